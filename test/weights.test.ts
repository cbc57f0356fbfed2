import { createRandom, randomBelow, randomNormal, range, sum } from "@varblind/numeric";
import { renderReport } from "@varblind/report";
import { applyModel, score, select } from "@varblind/varblind";
import { describe, expect, test } from "vitest";
import { blobs, failure, messageOf, parse, within } from "./support.ts";

const CENTERS = [
  [0, 0, 0, 0, 0],
  [2, 1, 0, 1, 0],
  [0, 2, 2, 0, 1],
];
const ROWS = blobs(90, CENTERS);
const GIVEN = {
  id: "centers",
  from: CENTERS.map((center) => Object.fromEntries(center.map((x, at) => [`V${at + 1}`, x]))),
};
const LABEL = range(90).map((row) => "abc"[row % 3]);
const random = createRandom(1, "weights");
const WHOLE = range(90).map(() => randomBelow(random, 5));
const FRACTIONS = range(90).map(() => 10 ** (4 * random() - 2));
const shareWhere = (weights, test) => sum(weights.filter((_, row) => test(row))) / sum(weights);

describe("whole weights count as repeated rows", () => {
  const constants = range(5).map((at) => sum(ROWS.map((row) => row[at])) / 90);
  const blind = (rows, kept) => ({
    ...rows,
    values: rows.values.map((x, at) => (kept.includes(at % 5) ? x : constants[at % 5])),
  });
  const repeated = ROWS.flatMap((row, at) => range(WHOLE[at]).map(() => row));
  const shares = ({ baseline, selections }) => [
    baseline,
    selections.map(({ proved, lowerBound, solutions }) => [
      proved,
      lowerBound,
      solutions.map(({ variables, efficiency, groups = [] }) => [
        variables,
        efficiency,
        groups.map((one) => one.efficiency),
      ]),
    ]),
  ];

  test.each([{}, { size: [1, 3] }, { perGroup: true }, { perGroup: true, size: 2 }, { forGroup: "all", target: 0.6 }])(
    "%o",
    async (question) => {
      const weighted = await select(ROWS, { rule: GIVEN, rowWeights: WHOLE, ...question });
      const plain = await select(repeated, {
        rule: GIVEN,
        blinder: { fit: () => ({ constants, blind }) },
        ...question,
      });
      expect(shares(weighted)).toEqual(shares(plain));
      expect(weighted.groups.map(({ share }) => share)).toEqual(plain.groups.map(({ rows }) => rows / plain.rows));
      expect(weighted.rows).toBe(WHOLE.filter(Boolean).length);
      expect(weighted.effectiveRows).toBeCloseTo(sum(WHOLE) ** 2 / sum(WHOLE.map((weight) => weight ** 2)), 9);
    },
  );
});

test.each(
  ["lda", "cart", "knn", "random-forest"].flatMap((rule) =>
    ["mean", "regression", "local-mean", "group-regression"].map((blinder) => [rule, blinder]),
  ),
)(
  "%s with %s: the figures are those of the saved model, which is fitted without the weights",
  async (rule, blinder) => {
    const options = { rule, blinder, label: LABEL, model: true };
    const result = await select(ROWS, { ...options, size: 2, rowWeights: FRACTIONS });
    const [{ variables, matches, efficiency, accuracy, members }] = result.selections[0].solutions;
    const unweighted = await score(ROWS, { ...options, keep: variables });
    const groups = await applyModel(unweighted.model, ROWS);
    const keeps = (row) => groups[row] === unweighted.assignments[row];
    expect(result.stats.path).toBe((await select(ROWS, { ...options, size: 1 })).stats.path);
    expect([result.model.rule, result.model.blinder]).toEqual([unweighted.model.rule, unweighted.model.blinder]);
    expect([matches, result.model.training.matches]).toEqual(range(2).map(() => range(90).filter(keeps).length));
    expect(efficiency).toBeCloseTo(shareWhere(FRACTIONS, keeps), 9);
    expect(accuracy).toBeCloseTo(
      shareWhere(FRACTIONS, (row) => groups[row] === LABEL[row]),
      9,
    );

    const [alone] = (await score(ROWS, { ...options, keep: [variables[1]], rowWeights: FRACTIONS })).selections[0]
      .solutions;
    expect(members[0].contribution).toBe(matches - alone.matches);
    expect(members[0].share).toBeCloseTo(efficiency - alone.efficiency, 9);
    expect(result.warnings.map(({ code }) => code)).not.toContain("fast-path-disagrees");
  },
);

/** The heavy rows, a fifth of all, have three quarters of the weight, and only they need b. */
function population(rows, seed) {
  const draw = createRandom(seed, "population");
  return range(rows).map(() => {
    const isHeavy = draw() < 0.2;
    return {
      a: randomNormal(draw),
      b: (isHeavy ? 1.5 : 0.05) * randomNormal(draw),
      c: randomNormal(draw),
      w: isHeavy ? 12 : 1,
    };
  });
}
const SUM_RULE = {
  id: "linear",
  from: [
    { group: "low", intercept: 0, a: 0, b: 0, c: 0 },
    { group: "high", intercept: 0, a: 1, b: 1, c: 0 },
  ],
};
const ON_POPULATION = { rule: SUM_RULE, blinder: "mean", rowWeights: "w" };
/** Under a alone, a row keeps the sign of a + b with the chance 1 − atan(s.d. of b) / π. */
const TRUTH = 1 - (0.75 * Math.atan(1.5) + 0.25 * Math.atan(0.05)) / Math.PI;

describe("new rows", () => {
  const rows = population(1500, 1);
  const holds = ([low, high], truth) => low < truth && truth < high && high - low > 0.06 && high < 0.87;

  test("expectation, folds and test rows are weighted, with intervals by the effective rows", async () => {
    const { selections } = await select(rows, {
      ...ON_POPULATION,
      size: 1,
      require: ["a"],
      forNewRows: true,
      validate: 5,
      test: population(1500, 2),
    });
    const [{ expected, validation }] = selections;
    for (const { interval } of [expected, validation, validation.test])
      expect(holds(interval, TRUTH), `${interval}`).toBe(true);
    expect(validation.rows).toBe(1500);
  });

  test("a guarantee is tested on rows that are drawn by their weights", async () => {
    const result = await select(rows, { ...ON_POPULATION, size: 1, require: ["a"], confidence: 0.99 });
    const { guarantee } = result.selections[0];
    // Of 500 rows, the heavy 100 and a twelfth of the others.
    expect(Math.abs(guarantee.rows - 133)).toBeLessThan(30);
    expect(guarantee.atLeast).toBeLessThan(TRUTH);
    expect(renderReport(result)).toContain("drawn by their weights");
  });

  test("a group's recall is weighted", async () => {
    const { selections } = await select(rows, {
      ...ON_POPULATION,
      size: 1,
      require: ["a"],
      forGroup: "high",
      forNewRows: true,
    });
    expect(holds(selections[0].expected.recall.interval, TRUTH)).toBe(true);
  });

  test("resamples keep the weights", async () => {
    const { selections } = await select(rows, { ...ON_POPULATION, target: 0.85, bootstrap: 5 });
    expect(selections[0].bootstrap.frequencies).toEqual(["a", "b"].map((variable) => ({ variable, frequency: 1 })));
  });

  test("other rows need weights too", () =>
    expect(select(rows, { ...ON_POPULATION, test: rows.map(({ w, ...row }) => row) })).rejects.toMatchObject(
      failure("unknown-column", "have no weights"),
    ));
});

test.each([
  ["-1", 'line 3, column "w": the weight is -1, which is negative'],
  ["", 'line 3, column "w": the weight is missing'],
  ["heavy", 'line 3, column "w": "heavy" is not a number'],
])("the weight %j is an error", async (cell, message) => {
  const table = await parse(`a,b,w\n1,2,1\n2,3,${cell}\n5,1,2\n7,7,1\n`);
  await expect(select(table, { k: 2, rowWeights: "w" })).rejects.toMatchObject(failure("bad-data", message));
});

test("the text says that it is weighted, and gives the effective rows", () => {
  const { stdout, stderr } = within("surveys").run("select respid.csv --label segment --row-weights wt --size 2");
  // (Σw)² / Σw² is 233.8 by pandas.
  expect(stdout).toContain('weighted by "wt", which leaves 234 effective rows');
  expect(stdout).toMatch(/of 300 rows \([\d.]+% weighted\)/);
  expect(stderr).not.toContain("--row-weights");
});

test("a body's weight is a variable", async () => {
  const result = await select(
    ROWS.map(([a, b]) => ({ a, weight: 70 + b })),
    { k: 2 },
  );
  expect([result.variables, messageOf(result, "weights-unused")]).toEqual([["a", "weight"], undefined]);
});
