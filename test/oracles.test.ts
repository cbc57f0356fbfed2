import { forwardBackward } from "@varblind/forward-backward";
import { fromRows, mean, range, sampleVariance } from "@varblind/numeric";
import { score, select } from "@varblind/varblind";
import { describe, expect, test } from "vitest";
import { agglomerate, cut } from "../plugins/hierarchical/src/dendrogram.ts";
import { BLINDERS, fixture, LABELS, open } from "./support.ts";

// The expected values come from R, scikit-learn and the NumPy baseline, by the scripts in fixtures/.
const { scores, fits } = fixture("scores");
const byR = fixture("rules");

describe.each(Object.keys(scores))("with the centres %s", async (centers) => {
  const [name] = centers.split(".");
  const table = await open(name);
  const options = {
    exclude: [LABELS[name]],
    scale: name === "digits" ? "none" : "standard",
    rule: { id: "centers", from: await open(centers) },
  };
  const names = table.columns.map((column) => column.name).filter((column) => column !== LABELS[name]);
  const { subsets, matches, runs } = scores[centers];

  test.each(BLINDERS)("%s keeps as many rows as in NumPy", async (blinder) => {
    const searched = [];
    const search = async (objective) => {
      for (const subset of subsets) searched.push((await objective.evaluate(subset)).matches);
    };
    await select(table, { ...options, blinder, search: { search }, size: 1, maxSolutions: 1 });
    expect(searched).toEqual(matches[blinder]);
    const { selections } = await score(table, { ...options, blinder, keep: subsets[2].map((column) => names[column]) });
    expect(selections[0].solutions[0].matches).toBe(matches[blinder][2]);
  });

  test("forward-backward takes NumPy's steps for the same order", async () => {
    const found = [];
    const search = async (objective) => {
      for (const { order } of runs)
        found.push(
          (
            await forwardBackward(
              objective,
              range(order.length).map((variable) => order.indexOf(variable)),
            )
          ).sort((a, b) => a - b),
        );
    };
    await select(table, { ...options, search: { search }, target: 0.93 });
    expect(found).toEqual(runs.map(({ subset }) => subset));
  });
});

describe.each(Object.keys(byR))("on %s, standardised", async (name) => {
  const table = await open(name);
  const expected = byR[name];
  const label = LABELS[name];
  const measured = table.columns.filter((column) => column.name !== label);
  const fitted = (rule, extra) => score(table, { rule, scale: "standard", keep: [measured[1].name], ...extra });
  const cluster = async (rule) => (await fitted({ k: expected.k, ...rule }, { exclude: [label] })).fit;

  test("lda assigns as MASS::lda, and centroid as NearestCentroid", async () => {
    expect((await fitted("lda", { label })).assignments.join()).toBe(expected.lda);
    expect((await fitted("centroid", { label })).assignments.join()).toBe(fits[name].centroid);
  });

  test.each(table.rows > 200 ? ["knn"] : ["knn", "ml-knn"])("%s votes as class::knn, apart from ties", async (rule) => {
    const votes = expected.knn.split(",");
    expect(votes.filter(Boolean).length).toBeGreaterThan(0.85 * votes.length);
    expect((await fitted(rule, { label })).assignments.map((group, row) => votes[row] && group)).toEqual(votes);
  });

  test.each(Object.keys(expected.cuts))("the %s tree is cut as by hclust", async (linkage) => {
    const columns = measured.map(({ numbers }) => [mean(numbers), Math.sqrt(sampleVariance(numbers)) || 1, numbers]);
    const data = fromRows(
      range(table.rows).map((row) => columns.map(([center, sd, numbers]) => (numbers[row] - center) / sd)),
    );
    const groups = cut(await agglomerate(data, linkage, async () => {}), expected.k);
    expect(groups.map((group) => group + 1).join()).toBe(expected.cuts[linkage]);
  });

  test("the clusterings cost at most 0.5% more than scikit-learn's, trimkmeans' and pam's", async () => {
    expect((await cluster({ id: "kmeans" })).inertia / fits[name].inertia).toBeLessThan(1.005);
    expect((await cluster({ id: "trimmed-kmeans" })).inertia / expected.trimmedInertia).toBeLessThan(1.005);
    for (const [metric, cost] of Object.entries(expected.pamCost)) {
      expect((await cluster({ id: "kmedoids", metric })).cost / cost).toBeLessThan(1.005);
    }
  });

  test("cart's accuracy in the same ten folds is within 3 points of rpart's", async () => {
    const classes = table.columns.find((column) => column.name === label);
    const records = range(table.rows).map((row) => ({
      ...measured.map(({ numbers }) => numbers[row]),
      label: classes.codes?.[row] || classes.numbers[row],
    }));
    let correct = 0;
    for (const fold of range(10)) {
      const [training, test] = [false, true].map((isHeld) =>
        records.filter((_, row) => (row % 10 === fold) === isHeld),
      );
      const { selections } = await score(training, { rule: "cart", label: "label", keep: ["1"], test });
      correct += selections[0].validation.accuracy.all * test.length;
    }
    expect(correct / table.rows).toBeGreaterThan(expected.rpartAccuracy - 0.03);
  });
});

test.each(["iris", "wine", "wdbc"])("on %s, a tree of one split is the one that ml-cart grows", async (name) => {
  const table = await open(name);
  const fitted = async (rule) =>
    (await score(table, { rule, label: LABELS[name], keep: [table.columns[1].name] })).accuracy;
  expect(await fitted({ id: "cart", maxDepth: 1, complexity: 0 })).toBe(await fitted({ id: "ml-cart", maxDepth: 1 }));
});
