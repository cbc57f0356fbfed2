import { readFileSync } from "node:fs";
import { createRandom, randomNormal, range, sum } from "@varblind/numeric";
import { renderReport } from "@varblind/report";
import { applyModel, fromPredict, score, select } from "@varblind/varblind";
import { describe, expect, test } from "vitest";
import { withoutFastPaths } from "../packages/testkit/src/fast-path.ts";
import { cli, codesOf, failure, messageOf, open, scratch, withoutStats } from "./support.ts";

const LABELS = { label: "y", against: "labels" };

/** Classes in these shares. Column k + 1 lifts class k, and the other columns are noise. Some labels are wrong. */
function planted(rows, { shares = [0.5, 0.5], lift = 3, columns = 6, noise = 0, seed = 1 } = {}) {
  const random = createRandom(seed, "planted");
  return range(rows).map(() => {
    const draw = random();
    const group = shares.findIndex((_, at) => draw < sum(shares.slice(0, at + 1)));
    const cells = range(columns).map((at) => [`V${at + 1}`, lift * Number(at === group) + randomNormal(random)]);
    return { ...Object.fromEntries(cells), y: "abcd"[random() < noise ? (group + 1) % shares.length : group] };
  });
}

async function shareRight(model, rows) {
  return (await applyModel(model, rows)).filter((group, at) => group === rows[at].y).length / rows.length;
}

describe("on these rows", () => {
  // The rule says "high" where a + b > 0. Both columns have the mean 0, and the label follows a alone.
  const rows = [
    [1, 3],
    [1, -3],
    [2, 1],
    [-1, 3],
    [-1, -3],
    [-2, -1],
  ].map(([a, b]) => ({ a, b, y: a > 0 ? "high" : "low" }));
  const rule = fromPredict((batch) => batch.map(([a, b]) => (a + b > 0 ? "high" : "low")));
  const byHand = { ...LABELS, rule, blinder: "mean" };

  test("a subset can beat all variables", async () => {
    const { selections, accuracy, settings } = await select(rows, { ...byHand, target: 1 });
    expect([accuracy, settings.against]).toEqual([4 / 6, "labels"]);
    expect(selections[0]).toMatchObject({ proved: true, solutions: [{ variables: ["a"], matches: 6 }] });
    const [all] = (await score(rows, { ...byHand, keep: ["a", "b"] })).selections[0].solutions;
    expect(all).toMatchObject({ matches: 4, moves: [{ from: "high", to: "low", indices: [1] }, { indices: [3] }] });
  });

  test("a target out of reach gives the best subset, with a proof that none does better", async () => {
    const spoilt = rows.with(2, { ...rows[2], y: "low" });
    const result = await select(spoilt, { ...byHand, target: 1 });
    expect(result.selections[0]).toMatchObject({ reached: false, unreachable: true, solutions: [{ matches: 5 }] });
    expect(result.groups).toEqual([
      { name: "high", rows: 2 },
      { name: "low", rows: 4 },
    ]);
  });

  test("a class that a function gives only to blinded rows counts", async () => {
    const rare = fromPredict((batch) => batch.map(([a, b]) => (a === 2 && b === 0 ? "rare" : a > 0 ? "high" : "low")));
    const result = await score(rows.with(2, { ...rows[2], y: "rare" }), { ...byHand, rule: rare, keep: ["a"] });
    expect(result.selections[0].solutions[0].matches).toBe(6);
  });

  test.each([
    [{ against: "labels" }, "contradiction", "needs labels"],
    [{ ...LABELS, rule: "kmeans" }, "bad-label", "that learns the labels"],
    [{ ...LABELS, rule: fromPredict((batch) => batch.map(() => 0)) }, "bad-label", "does not predict the labels"],
    [{ ...LABELS, test: rows.map(({ a, b }) => ({ a, b })) }, "bad-label", 'Give them a column "y"'],
  ])("%j is refused", async (options, code, message) => {
    await expect(select(rows, options)).rejects.toMatchObject(failure(code, message));
  });

  test("with perGroup, subsets that lose a whole group are ranked by the next worst", async () => {
    // No single variable keeps all four. "wide" loses only D; "deep" loses C and D, and has more matches.
    const data = [..."AAAAAABBBBBBCD"].map((y, at) => ({ deep: at + 1, wide: at + 1, other: at + 1, y }));
    const kept = { deep: range(12), wide: [0, 1, 6, 7, 12], other: [0, 6, 12] };
    const lookUp = fromPredict((batch) =>
      batch.map((cells) => {
        const shown = cells.flatMap((cell, at) => (Number.isInteger(cell) ? at : []));
        const row = cells[shown[0]] - 1;
        return shown.length > 1 || Object.values(kept)[shown[0]]?.includes(row) ? data[row].y : "none";
      }),
    );
    const { selections } = await select(data, {
      label: "y",
      rule: lookUp,
      variables: Object.keys(kept),
      size: 1,
      perGroup: true,
    });
    expect(selections[0].solutions.map(({ variables }) => variables[0])).toEqual(["wide"]);
  });

  test("held-out and test rows count labels, also one that the training rows lack", async () => {
    const [training, test] = [planted(120, { noise: 0.2 }), planted(80, { noise: 0.2, seed: 2 })];
    test[0].y = "new";
    const { selections, model } = await select(training, { ...LABELS, size: 2, test, validate: 3, model: true });
    expect(selections[0].validation.test.efficiency).toBe(await shareRight(model, test));
    expect(selections[0].validation.efficiency).toBe(selections[0].validation.accuracy.subset);
  });
});

describe("a size, for new rows", () => {
  const population = { shares: [0.45, 0.35, 0.2], noise: 0.1 };
  const fresh = planted(20_000, { ...population, seed: 99 });

  test("finds the planted variables, and what it expects holds for the saved model", async () => {
    const result = await select(planted(600, population), { ...LABELS, size: 3, forNewRows: true, model: true });
    const [{ solutions, expected, heldOutMoves }] = result.selections;
    expect([result.settings.rule.id, result.settings.blinder.id]).toEqual(["logistic", "regression"]);
    expect(solutions[0].variables).toEqual(["V1", "V2", "V3"]);
    const truth = await shareRight(result.model, fresh);
    expect(truth).toBeGreaterThan(expected.interval[0]);
    expect(truth).toBeLessThan(expected.interval[1]);
    expect(result.ladder.map(({ size }) => size)).toEqual([1, 2, 3, 4, 5, 6]);
    expect(sum(heldOutMoves.map(({ rows }) => rows))).toBe(600);
    const right = heldOutMoves.filter(({ from, to }) => from === to);
    expect(sum(right.map(({ rows }) => rows)) / 600).toBeCloseTo(expected.efficiency, 12);
    const shares = right.map(({ from, rows }) => rows / result.groups.find(({ name }) => name === from).rows);
    expect(result.ladder[2].worstGroup.efficiency).toBeCloseTo(Math.min(...shares), 12);
  });

  test.each(["mean", "regression", "group-regression"])("the folds' fast path changes nothing: %s", async (blinder) => {
    const options = { ...LABELS, blinder, size: 3, forNewRows: true };
    const [fast, plain] = [undefined, withoutFastPaths()].map((container) =>
      select(planted(150, population), { ...options, container }),
    );
    expect(withoutStats(await fast)).toEqual(withoutStats(await plain));
  });

  test("the bound is Clopper and Pearson's, and several sizes share the risk", async () => {
    // The rule is right on exactly 90 of the 100 calibration rows.
    const calibration = range(100).map((at) => ({ V1: 9 + at / 100, V2: -9, V3: at / 100, y: at < 90 ? "a" : "b" }));
    const options = { ...LABELS, confidence: 0.9, calibration };
    const bounds = async (size) =>
      (await select(planted(100, { columns: 3 }), { ...options, size })).selections.map(({ guarantee }) => guarantee);
    // From SciPy: beta.ppf(0.1, 90, 11) and beta.ppf(0.05, 90, 11).
    expect(await bounds(2)).toMatchObject([{ rows: 100, matches: 90, atLeast: expect.closeTo(0.8501174, 6) }]);
    expect((await bounds([1, 3])).map(({ atLeast }) => atLeast)).toEqual(
      [0, 1].map(() => expect.closeTo(0.8362824, 6)),
    );
  });

  test("the bound for a size holds as often as it says, and is not empty", async () => {
    const margins = [];
    for (const seed of range(30)) {
      const rows = planted(240, { ...population, seed });
      const { selections, model } = await select(rows, { ...LABELS, size: 2, confidence: 0.8, model: true, seed });
      margins.push((await shareRight(model, fresh.slice(0, 4000))) - selections[0].guarantee.atLeast);
    }
    // Of 30, six may fail on average, and over ten only one time in forty.
    expect(margins.filter((margin) => margin < 0).length).toBeLessThanOrEqual(10);
    expect(sum(margins) / 30).toBeLessThan(0.08);
  });

  test("against the rule, the size is kept whatever the costs, and all variables are certain", async () => {
    const costs = { V1: 9, V2: 1, V3: 1, V4: 1, V5: 1, V6: 1 };
    const { selections } = await select(planted(150), { label: "y", size: [2, 6], confidence: 0.9, costs });
    expect(selections.map(({ solutions }) => solutions[0].variables.length)).toEqual([2, 6]);
    expect([selections[0].solutions[0].variables, selections[1].guarantee.atLeast]).toEqual([["V1", "V2"], 1]);
  });
});

describe("a target, for new rows", () => {
  test("the walk starts below all variables where those do worse", async () => {
    // With 150 columns of noise and 200 rows, all variables get about 85% right, and two 98%.
    const population = { columns: 150 };
    const options = { ...LABELS, rule: "lda", blinder: "regression", target: 0.92, confidence: 0.9, model: true };
    const { selections, ladder, model } = await select(planted(300, population), options);
    expect(ladder.at(-1).efficiency).toBeLessThan(0.92);
    expect(selections[0].reached).toBe(true);
    expect(await shareRight(model, planted(2000, { ...population, seed: 5 }))).toBeGreaterThan(0.92);
  });

  test.each([{ confidence: 0.9 }, { forNewRows: true }])("all variables get no free pass: %j", async (how) => {
    const result = await select(planted(300, { noise: 0.25 }), { ...LABELS, ...how, target: 0.9 });
    expect(result.selections[0]).toMatchObject({ reached: false });
    expect(result.selections[0].guarantee).toBeUndefined();
    expect(codesOf(result)).toContain("target-not-reached");
  });
});

test("a rare group that is lost is named, and group-regression keeps it", async () => {
  // The rare group lies between the others, where one line through all three cannot find it.
  const random = createRandom(1);
  const rows = range(400).map((at) => {
    const y = at % 20 === 0 ? "rare" : "ab"[at % 2];
    return {
      x: { a: -8, rare: 0, b: 8 }[y] + randomNormal(random),
      z: 30 * Number(y === "rare") + randomNormal(random),
      y,
    };
  });
  const scored = (blinder) => score(rows, { ...LABELS, rule: "lda", keep: ["x"], blinder });
  expect(messageOf(await scored("regression"), "group-lost")).toMatch(/"rare" \(0\.0% of 20 rows\).*group-regression/);
  expect((await scored("group-regression")).selections[0].solutions[0].efficiency).toBe(1);
  const searched = await select(rows, { ...LABELS, rule: "lda", size: 1, forNewRows: true });
  expect(messageOf(searched, "group-lost")).toMatch(/held-out rows get their label: "rare".*perGroup/);
});

describe("the text", () => {
  const wine = "select docs/examples/wine.csv --label class";
  const flat = (text) => text.replace(/\s+/g, " ");

  test("speaks of labels, and prints the ladder", () => {
    const path = scratch();
    const { stdout } = cli(`${wine} --against labels --size 4 --for-new-rows --report ${path("r.html")}`);
    expect(flat(stdout)).toMatch(
      /Size 4: 4 variables; about [\d.]+% of new rows are expected to get their label \(95%/,
    );
    expect(stdout.match(/^ +\d+ +[\d.]+% +[\d.]+% in "\S+"$/gm).map(Number.parseFloat)).toEqual([
      1, 2, 3, 4, 5, 6, 7, 8, 13,
    ]);
    const report = readFileSync(path("r.html"), "utf8");
    expect(report).toContain("Where the held-out rows go");
    for (const text of [stdout, report]) expect(text).not.toMatch(/(keeps?|kept|lose) (their|its) group|Same group/);
  });

  test("rounds a bound down", () => {
    const args = `${wine} --against labels --size 3 --confidence 90%`;
    const { atLeast } = JSON.parse(cli(`${args} --json`).stdout).selections[0].guarantee;
    const printed = Number(/at least ([\d.]+)% of new rows get their label/.exec(flat(cli(args).stdout))[1]) / 100;
    expect(atLeast - printed).toBeGreaterThanOrEqual(0);
    expect(atLeast - printed).toBeLessThan(0.001);
  });

  test("a plain run names the flag", () => {
    expect(cli(`${wine} --size 2`).stdout).toContain("add --against labels");
  });

  test("where only all variables pass, it says what a short list reaches", async () => {
    const result = await select(await open("sonar"), {
      label: "Class",
      blinder: "mean",
      target: 0.967,
      seed: 2,
      confidence: 0.9,
    });
    expect(result.selections[0].solutions[0].variables).toHaveLength(60);
    const [, size, share] = /with (\d+) variables?, ([\d.]+)% of the held-out rows/.exec(renderReport(result));
    expect(Number(size)).toBeLessThanOrEqual(30);
    expect(100 * result.ladder.find((rung) => rung.size === Number(size)).efficiency).toBeCloseTo(Number(share), 0);
  });
});

test("on 40 rows of 250 variables, a list of four holds most of the four planted ones", async () => {
  const random = createRandom(1, "few rows");
  let found = 0;
  for (const _ of range(12)) {
    const classes = range(40).map((row) => row % 2);
    const rows = classes.map((own) => range(250).map((at) => randomNormal(random) + (at < 4 ? 1.5 * own : 0)));
    const { selections } = await select(rows, {
      label: classes.map(String),
      against: "labels",
      size: 4,
      forNewRows: true,
    });
    found += selections[0].solutions[0].variables.filter((name) => Number(name.slice(1)) <= 4).length;
  }
  // Forward regression alone finds about half of them.
  expect(found / 48).toBeGreaterThan(0.68);
});
