import { createRandom, randomBelow, range, sum } from "@varblind/numeric";
import { applyModel, score, select } from "@varblind/varblind";
import fc from "fast-check";
import { expect, test } from "vitest";
import { blobs, codesOf, inTurn } from "./support.ts";

const NEAR = [
  [0, 0, 0],
  [2, 0, 0],
  [0, 2, 1],
];

/** Three near classes, with one far cell, or with a far fourth class that may outnumber them. */
function withFarValues(seed, kind) {
  const random = createRandom(seed, "far");
  const rows = blobs(60, NEAR, seed);
  const labels = inTurn(60, ["a", "b", "c"]);
  if (kind === "cell") {
    const row = [0, 31][randomBelow(random, 2)];
    rows[row][randomBelow(random, 3)] = (random() < 0.5 ? -1 : 1) * 10 ** (5 + randomBelow(random, 8));
    labels[row] = random() < 0.5 ? "far" : labels[row];
    return { rows, labels };
  }
  const distance = 10 ** (4 + randomBelow(random, 3));
  const far = blobs([5, 30, 90][randomBelow(random, 3)], [[distance, random() < 0.5 ? distance : 0, 0]], seed + 1);
  return { rows: [...far, ...rows], labels: [...far.map(() => "far"), ...labels] };
}

const meanOf = (rows) => rows[0].map((_, column) => sum(rows.map((row) => row[column])) / rows.length);

/** By direct distances. Two are compared as Σ (b − a)(2x − a − b), so that what they share cannot drown the rest. */
function nearest(row, centers) {
  const isNearer = (b, a) => sum(row.map((x, at) => (b[at] - a[at]) * (x - a[at] + (x - b[at])))) > 0;
  return centers.reduce((best, center, at) => (isNearer(center, centers[best]) ? at : best), 0);
}

const check = (property) =>
  fc.assert(fc.asyncProperty(fc.nat(), fc.constantFrom("cell", "group"), property), { seed: 1, numRuns: 60 });

test("centroid assigns as direct distances do, and its fast paths hold", () =>
  check(async (seed, kind) => {
    const { rows, labels } = withFarValues(seed, kind);
    const classes = [...new Set(labels)].sort();
    const centers = classes.map((name) => meanOf(rows.filter((_, row) => labels[row] === name)));
    const blinder = ["mean", "median", "local-mean", "regression"][seed % 4];
    const result = await select(rows, { rule: "centroid", label: labels, blinder, size: [1, 2] });
    expect(result.assignments).toEqual(rows.map((row) => classes[nearest(row, centers)]));
    expect(codesOf(result)).not.toContain("fast-path-disagrees");
  }));

test("kmeans leaves every row with its nearest cluster mean", () =>
  check(async (seed, kind) => {
    const { rows } = withFarValues(seed, kind);
    const { assignments, groups } = await score(rows, { k: 4, keep: ["V1"] });
    const centers = groups.map(({ name }) => meanOf(rows.filter((_, row) => assignments[row] === name)));
    expect(assignments).toEqual(rows.map((row) => groups[nearest(row, centers)].name));
  }));

test("lda tells the near classes apart whether the far one is at 1e3 or at 1e6", async () => {
  const assignments = async (distance) => {
    const rows = [...blobs(20, [[distance, 0, 0]], 2), ...blobs(90, NEAR)];
    return (await score(rows, { label: [...inTurn(20, ["far"]), ...inTurn(90, ["a", "b", "c"])], keep: ["V1"] }))
      .assignments;
  };
  const near = await assignments(1e3);
  expect([new Set(near).size, await assignments(1e6)]).toEqual([4, near]);
});

test("a group that the rule leaves empty gets a warning", async () => {
  const from = [0, 5, 100].map((V1, at) => ({ group: "abc"[at], V1 }));
  const { warnings } = await score(blobs(20, [[0], [5]]), { rule: { id: "centers", from }, keep: ["V1"] });
  expect(warnings).toContainEqual(
    expect.objectContaining({ code: "empty-group", message: expect.stringContaining('no row in the group "c"') }),
  );
});

test("a saved model keeps the tolerance that it holds", async () => {
  const rows = range(20).map((row) => [row % 2]);
  const { model } = await select(rows, {
    rule: "centroid",
    label: inTurn(20, ["a", "b"]),
    variables: ["V1"],
    model: true,
  });
  const coarse = { ...model, rule: { ...model.rule, state: { ...model.rule.state, tie: 0.2 } } };
  expect([await applyModel(model, [[0.6]]), await applyModel(coarse, [[0.6]])]).toEqual([["b"], ["a"]]);
});
