import { createRandom, permutation, range } from "@varblind/numeric";
import { renderReport } from "@varblind/report";
import { fromPredict, score, select } from "@varblind/varblind";
import fc from "fast-check";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { BLINDERS, blobs, codesOf, failure, inTurn, open, WINE, withoutStats } from "./support.ts";

const wine = await open("wine");
const summary = ({ selections }) =>
  selections.map(({ solutions }) => [solutions[0].variables.length, solutions.length, solutions[0].matches]);

describe.each(["exhaustive", "auto"])("wine with the search %s", (search) => {
  test("and the mean", async () => {
    const result = await select(wine, { ...WINE, search });
    expect(result.groups.map(({ rows }) => rows)).toEqual([65, 62, 51]);
    expect(result.fit.inertia).toBeCloseTo(1270.749, 3);
    expect(summary(result)).toEqual([
      [3, 1, 161],
      [4, 1, 171],
      [10, 2, 178],
    ]);
    expect(result.selections[1]).toMatchObject({
      target: 0.95,
      reached: true,
      proved: true,
      complete: true,
      lowerBound: 4,
    });
    expect(result.selections[1].solutions[0].variables).toEqual([
      "flavanoids",
      "hue",
      "od280_od315_of_diluted_wines",
      "proline",
    ]);
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  });
  test("and the local mean", async () => {
    expect(summary(await select(wine, { ...WINE, search, blinder: "local-mean" }))).toEqual([
      [2, 7, 165],
      [3, 12, 174],
      [6, 2, 178],
    ]);
  });
});

test.each(
  Object.entries({
    median: 117,
    "trimmed-mean": 115,
    huber: 115,
    "local-median": 159,
    "local-huber": 158,
    regression: 157,
  }),
)("with %s, flavanoids and proline keep %i wines", async (blinder, matches) => {
  const [selection] = (await score(wine, { ...WINE, blinder, keep: ["proline", "flavanoids"] })).selections;
  expect(selection).toMatchObject({
    size: 2,
    proved: false,
    solutions: [{ variables: ["flavanoids", "proline"], matches }],
  });
});

const CENTERS = [
  [0, 0, 0, 0, 0],
  [3, 0, 1, 0, 0],
  [0, 3, 1, 1, 0],
];
const asRecords = (rows, order = range(5)) =>
  rows.map((row) => Object.fromEntries(order.map((at) => [`V${at + 1}`, row[at]])));

describe("properties", () => {
  const check = (property) =>
    fc.assert(fc.asyncProperty(fc.nat(), fc.constantFrom(...BLINDERS), property), { seed: 1, numRuns: 24 });

  test("all variables give 100%", () =>
    check(async (seed, blinder) => {
      const { selections } = await score(blobs(40, CENTERS, seed), { k: 3, blinder, keep: ["V1:V5"] });
      expect(selections[0].solutions[0].efficiency).toBe(1);
    }));

  test("with given centres, shuffling rows and columns changes no exhaustive answer", () =>
    check(async (seed, blinder) => {
      const rows = blobs(40, CENTERS, seed).map((row) => row.map(Math.round));
      const random = createRandom(seed);
      const answer = async (data) => {
        const { selections } = await select(data, {
          rule: { id: "centers", from: asRecords(CENTERS) },
          blinder,
          search: "exhaustive",
        });
        return selections.map(({ solutions }) =>
          solutions.map(({ variables, matches }) => `${variables.toSorted()} ${matches}`).sort(),
        );
      };
      const shuffled = permutation(random, rows.length).map((row) => rows[row]);
      expect(await answer(asRecords(shuffled, permutation(random, 5)))).toEqual(await answer(rows));
    }));

  test("the same seed gives the same result, and the input is never modified", () =>
    check(async (seed, blinder) => {
      const rows = Object.freeze(blobs(30, CENTERS, seed).map((row) => Float64Array.from(row)));
      const before = structuredClone(rows);
      const run = async () =>
        withoutStats(
          await select(rows, Object.freeze({ k: 3, blinder, seed, scale: "robust", search: "local-search" })),
        );
      expect(await run()).toEqual(await run());
      expect(rows).toEqual(before);
    }));
});

const RULES = [
  "kmeans",
  "trimmed-kmeans",
  "kmedoids",
  "hierarchical",
  "lda",
  "knn",
  "cart",
  "centroid",
  "ml-knn",
  "ml-cart",
];

test.each(RULES)("%s finds the planted variable with every blinder and every search", async (id) => {
  const rows = blobs(36, [
    [0, 0, 0],
    [0, 12, 0],
  ]);
  const rule = RULES.indexOf(id) < 4 ? { id, k: 2 } : id;
  for (const blinder of BLINDERS) {
    for (const search of ["auto", "exhaustive", "forward-backward", "local-search"]) {
      const { selections } = await select(rows, { rule, blinder, search, label: inTurn(36, ["a", "b"]), target: 1 });
      expect(selections[0].solutions[0].variables).toEqual(["V2"]);
    }
  }
});

test("ties beyond maxSolutions get a note, also where millions tie", async () => {
  const rows = blobs(60, [[0], [0], [3]]).map(([value]) => Array(25).fill(value));
  const result = await select(rows, { k: 2, size: 12, maxSolutions: 5, search: "exhaustive" });
  expect(result.selections[0]).toMatchObject({
    proved: true,
    complete: false,
    truncated: true,
    solutions: { length: 5 },
  });
  expect(codesOf(result)).toContain("more-solutions");
});

describe("warnings", () => {
  test("k was chosen", async () => {
    const result = await select(
      blobs(90, [
        [0, 0],
        [9, 0],
        [0, 9],
      ]),
      { scale: "range" },
    );
    expect([result.settings.rule.k, codesOf(result)]).toEqual([3, ["k-chosen"]]);
  });
  test("the baseline reaches the target", async () => {
    const rows = [...blobs(97, [[0, 0]]), ...blobs(3, [[30, 30]])];
    expect(codesOf(await select(rows, { k: 2, scale: "standard", target: 0.95 }))).toEqual(["baseline-reaches-target"]);
    expect(codesOf(await select(rows, { k: 2, scale: "standard", target: 0.95, perGroup: true }))).toEqual([]);
  });
  test("one unscaled variable dominates, where distances are used", async () => {
    const warnings = async (options) =>
      codesOf(await score(wine, { label: "class", keep: ["flavanoids", "proline"], ...options }));
    expect([await warnings({ rule: "knn" }), await warnings({ blinder: "local-mean" }), await warnings({})]).toEqual([
      ["dominant-variable"],
      ["dominant-variable"],
      [],
    ]);
  });
});

describe("a stop gives the best so far, unproved", () => {
  /** Scores the four wine variables that reach 95%, does the `deed`, and never ends. */
  const endless = (deed = () => {}) => ({
    async search(objective) {
      await objective.evaluate([6, 10, 11, 12]);
      deed();
      await new Promise(() => {});
    },
  });
  const bestSoFar = [{ reached: true, proved: false, solutions: [{ matches: 171, variables: { length: 4 } }] }];
  // The clock stands still unless a test moves it, so that no stop and no grace depends on the machine's speed.
  beforeEach(() => void vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] }));
  afterEach(() => void vi.useRealTimers());

  test("at a time limit", async () => {
    const search = endless(() => vi.advanceTimersByTime(60_000));
    expect(await select(wine, { ...WINE, target: 0.95, search, timeLimit: 60 })).toMatchObject({
      stopped: "time-limit",
      selections: bestSoFar,
    });
  });
  test("at a signal", async () => {
    const stop = new AbortController();
    const search = endless(() => stop.abort());
    expect(await select(wine, { ...WINE, target: 0.95, search, signal: stop.signal })).toMatchObject({
      stopped: "aborted",
      selections: bestSoFar,
    });
  });
  test("in an enumeration of years, which gives way to the signal", async () => {
    const stop = new AbortController();
    const { selections } = await select(await open("sonar"), {
      label: "Class",
      size: 25,
      search: { search: (objective) => objective.enumerate(25) },
      signal: stop.signal,
      onProgress: ({ evaluations }) => evaluations > 1000 && stop.abort(),
    });
    expect(selections).toMatchObject([{ proved: false, solutions: { 0: { variables: { length: 25 } } } }]);
  });
  test("before the search starts, as all that is not forbidden", async () => {
    const { selections } = await select(wine, { ...WINE, target: 0.9, forbid: ["hue"], signal: AbortSignal.abort() });
    expect(selections).toMatchObject([{ reached: true, proved: false, solutions: [{ variables: { length: 12 } }] }]);
  });
  test("or an error, where the fit outlasts its grace", async () => {
    const rule = { fit: () => new Promise(() => vi.advanceTimersByTime(1000)) };
    await expect(select(wine, { rule, signal: AbortSignal.abort() })).rejects.toMatchObject(
      failure("aborted", "before any subset was scored"),
    );
  });
  test("and keeps the finished sizes where a model stops answering", async () => {
    const stop = new AbortController();
    const rule = fromPredict((rows) =>
      stop.signal.aborted ? new Promise(() => vi.advanceTimersByTime(1000)) : rows.map(([x]) => x > 1),
    );
    const onProgress = ({ goal }) => goal?.size === 3 && stop.abort();
    const result = await select(blobs(30, CENTERS), { rule, size: [1, 3], signal: stop.signal, onProgress });
    expect(result.selections).toMatchObject([
      { proved: true, solutions: [{ variables: ["V1"] }] },
      { reached: false, solutions: [] },
    ]);
    expect(renderReport(result)).toContain("There was no time for size 3.");
  });
});

test.each(
  [
    [[], {}, "bad-data", "has no rows"],
    [
      [
        [1, 2],
        [3, Number.NaN],
      ],
      {},
      "bad-data",
      'row 2, column "V2": NaN is not a finite number',
    ],
    [[{ a: 1 }, { a: Infinity }], {}, "bad-data", "Infinity is not a finite number"],
    [[[1], [1], [2]], { k: 3 }, "bad-option", "more than the 2 distinct rows"],
    [wine, { exclude: ["clas"] }, "unknown-column", 'Did you mean "class"?'],
    [wine, { targets: 1 }, "unknown-option", 'Did you mean "target"?'],
    [wine, { rule: "kmean" }, "unknown-id", 'Did you mean "kmeans"?'],
    [
      wine,
      { rule: { id: "kmeans", restart: 3 } },
      "unknown-option",
      'kmeans has no option "restart". Did you mean "restarts"?',
    ],
    [wine, { label: "class", k: 3 }, "unknown-option", "the labels are the groups"],
    [wine, { target: 95 }, "bad-option", "Did you mean 95%?"],
    [wine, { target: 0 }, "bad-option", "above 0"],
    [wine, { blinder: { id: "local-mean", neighbors: 1 } }, "bad-option", "rebuilt from itself"],
    [wine, { ...WINE, require: ["hue"], forbid: ["hue"] }, "contradiction", "both required and forbidden"],
    [wine, { ...WINE, require: ["hue", "ash"], size: 1 }, "contradiction", "no room for 2 required"],
    [wine, { ...WINE, costs: { hue: 1 } }, "bad-option", 'no cost for "alcohol"'],
    [wine, { ...WINE, search: "exact", blinder: "local-mean" }, "not-applicable", "a blinder of constants"],
    [await open("sonar"), { label: "Class", search: "exhaustive" }, "too-large", /would take .*\nUse `search: "auto"`/],
  ].map((row) => [row[3], ...row]),
)("bad input: %s", async (_, data, options, code, message) => {
  await expect(select(data, options)).rejects.toMatchObject(failure(code, message));
});
