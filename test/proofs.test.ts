import { createRandom, randomBelow, range, sum, toRows } from "@varblind/numeric";
import { Budget } from "@varblind/plugin";
import { select } from "@varblind/varblind";
import { expect, test } from "vitest";
import { boundByRowSets } from "../plugins/exact/src/row-sets.ts";
import { solve } from "../plugins/exact/src/solver.ts";
import { open, WINE } from "./support.ts";

/**
 * Small whole numbers, so that scores tie all the time, and the brute force below is exact.
 * Some problems have a far cell or a far group, and some have costs of 15 digits.
 */
function randomProblem(seed, kind) {
  const random = createRandom(seed, "problem");
  const pick = (...choices) => choices[randomBelow(random, choices.length)];
  const isWide = kind === "on wide tables";
  const [columns, groups] = [isWide ? 10 : 3 + randomBelow(random, 6), 2 + randomBelow(random, 2)];
  const names = range(columns).map((at) => `V${at + 1}`);
  const draw = (count) => range(count).map(() => names.map(() => randomBelow(random, 5) - 2));
  const isConstrained = random() < 0.5;
  const prices = pick([0, 0.1, 0.2, 0.3, 1, 2.5], [1 / 3], [1 / 3, 2 / 3, 1, 4 / 3], [1 / 7, 2 / 7, 3 / 7, 2 / 3]);
  const question = {
    ...pick({ target: [0.7, 0.9, 1] }, { target: [1, 0.8] }, { size: [2, columns - 1] }),
    perGroup: random() < 0.3,
    require: isConstrained ? pick([], ["V1"]) : [],
    forbid: isConstrained ? pick([], ["V3"]) : [],
    costs:
      isConstrained && random() < 0.6
        ? Object.fromEntries(names.map((name) => [name, Number(pick(...prices).toPrecision(15))]))
        : undefined,
  };
  const rows = draw(isWide ? 7 : 2 * (5 + randomBelow(random, 10)) + 1);
  const far = pick(
    { rows: 0 },
    { rows: 0 },
    { rows: 1, by: 1e12 },
    { rows: 4, by: 1e6 },
    { rows: rows.length - 4, by: 1e6 },
  );
  const column = randomBelow(random, columns);
  for (const row of rows.slice(0, far.rows)) row[column] += far.by;
  const weights = draw(groups);
  const tree = [];
  const grow = (depth) => {
    const at = tree.push({ group: randomBelow(random, groups) }) - 1;
    if (depth > 0 && random() < 0.9) {
      const split = { column: randomBelow(random, columns), threshold: randomBelow(random, 4) - 2 };
      tree[at] = { ...split, left: grow(depth - 1), right: grow(depth - 1) };
    }
    return at;
  };
  grow(4);
  const problem = { names, rows, weights, question, tree: kind === "on trees" ? tree : undefined };
  if (seed % 3 === 0) {
    // Against noisy labels, all variables miss some rows too.
    const label = rows.map((row) => (random() < 0.15 ? randomBelow(random, groups) : groupIn(problem, row)));
    Object.assign(question, { against: "labels", label });
  }
  if (seed % 5 < 2) {
    // From 0.01 to 100: in hundredths, whose sums often tie, or with all their digits.
    const weigh = seed % 5 === 0 ? () => pick(0.01, 0.1, 0.2, 0.3, 1, 7.77, 100) : () => 10 ** (4 * random() - 2);
    question.rowWeights = rows.map((_, row) => (row === 3 ? 0 : weigh()));
  }
  return problem;
}

function groupIn({ tree, weights }, row) {
  if (tree) return leafOf(tree, row);
  const scores = weights.map((group) => sum(group.map((weight, column) => weight * row[column])));
  return scores.indexOf(Math.max(...scores));
}

function leafOf(tree, row, node = tree[0]) {
  return "group" in node
    ? node.group
    : leafOf(tree, row, tree[row[node.column] <= node.threshold ? node.left : node.right]);
}

/** The method, written out with the median blinder. It shares no code with the library. */
function bruteForce(problem) {
  const { names, rows, weights, question } = problem;
  const medians = names.map((_, column) => rows.map((row) => row[column]).sort((a, b) => a - b)[rows.length >> 1]);
  const wanted = (row) => question.label?.[rows.indexOf(row)] ?? groupIn(problem, row);
  const weightOf = (some) => sum(some.map((row) => question.rowWeights?.[rows.indexOf(row)] ?? 1));
  const counted = rows.filter((row) => weightOf([row]) > 0);
  const pools = question.perGroup
    ? range(weights.length)
        .map((group) => counted.filter((row) => wanted(row) === group))
        .filter((pool) => pool.length)
    : [counted];
  return range(2 ** names.length)
    .map((bits) => names.filter((_, column) => (bits >> column) & 1))
    .filter(
      (kept) =>
        kept.length > 0 &&
        question.require.every((name) => kept.includes(name)) &&
        !question.forbid.some((name) => kept.includes(name)),
    )
    .map((kept) => {
      const blind = (row) => row.map((value, column) => (kept.includes(names[column]) ? value : medians[column]));
      const matching = pools.map((pool) => pool.filter((row) => groupIn(problem, blind(row)) === wanted(row)));
      const cost = Number(sum(kept.map((name) => question.costs?.[name] ?? 1)).toFixed(9));
      const shares = matching.map((own, at) => weightOf(own) / weightOf(pools[at]));
      const above = shares.filter((share) => share > 0);
      return {
        key: kept.join(),
        size: kept.length,
        cost,
        matches: matching.flat().length,
        efficiency: weightOf(matching.flat()) / weightOf(counted),
        worst: Math.min(...shares),
        // The fewer groups at zero the better, and then the worst of the others.
        rank: 2 * above.length + Math.min(1, ...above),
      };
    });
}

async function compare(seed, search, kind) {
  const problem = randomProblem(seed, kind);
  const { tree, weights } = problem;
  if (tree && new Set(problem.rows.map((row) => leafOf(tree, row))).size < 2) return 1;
  const assign = (matrix) => toRows(matrix).map((row) => leafOf(tree, row));
  const names = weights.map((_, group) => String(group));
  const from = problem.weights.map((group, at) => ({
    group: names[at],
    intercept: 0,
    ...Object.fromEntries(problem.names.map((name, at) => [name, group[at]])),
  }));
  const { selections, stats } = await select(problem.rows, {
    ...problem.question,
    rule: tree ? { fit: () => ({ groups: weights.length, names, assign, tree }) } : { id: "linear", from },
    blinder: "median",
    search,
    maxSolutions: 300,
  });
  const all = bruteForce(problem);
  const where = `seed ${seed}`;
  expect(stats.path, where).toBe(tree ? "tree" : "linear");
  for (const {
    target,
    size,
    reached,
    proved,
    complete,
    unreachable,
    lowerBound,
    costLowerBound,
    solutions,
  } of selections) {
    const listed = solutions.map(({ variables }) => all.find(({ key }) => key === variables.join()));
    expect(
      listed.map((subset) => subset?.matches),
      where,
    ).toEqual(solutions.map(({ matches }) => matches));
    for (const [at, { efficiency }] of solutions.entries())
      expect(efficiency, where).toBeCloseTo(listed[at].efficiency, 9);
    const eligible = all.filter((subset) => (size ? subset.size === size : subset.worst >= target - 1e-12));
    const merit = (subset) => (size ? subset.rank : -subset.cost);
    const best = eligible.filter((subset) => merit(subset) >= Math.max(...eligible.map(merit)) - 1e-12);
    expect(reached, where).toBe(eligible.includes(listed[0]));
    if (unreachable) expect(eligible, where).toEqual([]);
    if (proved) expect(best, where).toContain(listed[0]);
    if (complete) expect(listed.map(({ key }) => key).sort(), where).toEqual(best.map(({ key }) => key).sort());
    if (target && best.length > 0) expect(lowerBound ?? costLowerBound, where).toBeLessThanOrEqual(best[0].cost + 1e-9);
  }
  return selections.filter(({ proved, unreachable }) => proved || unreachable).length / selections.length;
}

/** It finds no subset, so nothing but the truth caps its bound. */
const ROW_SETS_ALONE = {
  name: "row sets",
  search: (objective, context) => boundByRowSets(objective, context, Budget.usual(objective, 1), solve),
};

test("row sets bound what a target below 100% needs", async () => {
  // Each of four rows needs three variables of its own. One may miss, so one of two pairs is kept: six variables.
  const rows = range(4).map((row) => range(12).map((column) => Number(Math.floor(column / 3) === row)));
  const weightsOf = (intercept, weight) => ({
    intercept,
    ...Object.fromEntries(range(12).map((at) => [`V${at + 1}`, weight])),
  });
  const rule = { id: "linear", from: [weightsOf(2.9, 0), weightsOf(0, 1)] };
  const { selections } = await select(rows, { rule, blinder: "median", search: ROW_SETS_ALONE, target: 0.75 });
  expect(selections[0].lowerBound).toBe(6);
});

const RUNS = Number(process.env.RUNS ?? 200);

test.each([
  ["exhaustive", 1],
  ["auto", 1],
  ["exact", 0.95],
  ["branch-and-bound", 1],
  [{ id: "branch-and-bound", effort: 1e-5 }, 0],
  ["branch-and-bound", 1, "on trees"],
  [{ id: "branch-and-bound", effort: 3e-5 }, 0, "on trees"],
  [{ id: "auto", effort: 1e-4 }, 0.1],
  [ROW_SETS_ALONE, 0, "on wide tables"],
  ["auto", 1, "on wide tables"],
  ["local-search", 0],
  [{ id: "forward-backward", permutations: 3 }, 0],
])("every proof and bound of %j agrees with brute force (%#)", async (search, leastProved, kind) => {
  let proved = 0;
  for (const seed of range(RUNS)) proved += await compare(seed, search, kind);
  expect(proved / RUNS).toBeGreaterThanOrEqual(leastProved);
});

test("a target that the constraints make unreachable gives the nearest subset", async () => {
  const [selection] = (await select(await open("wine"), { ...WINE, target: 1, forbid: ["alcohol:hue"] })).selections;
  expect(selection).toMatchObject({
    reached: false,
    proved: false,
    unreachable: true,
    solutions: [{ variables: ["od280_od315_of_diluted_wines", "proline"] }],
  });
});

test("windows and bundles are kept as one variable", async () => {
  const rows = range(20).map((row) => [0, 0, 0, row % 2, 0, row >> 4]);
  const options = { rule: "cart", label: rows.map((row) => row[3]), target: 1 };
  const first = async (extra) => (await select(rows, { ...options, ...extra })).selections[0].solutions[0];
  expect(await first({ window: 2 })).toMatchObject({ variables: ["V3:V4"], columns: ["V3", "V4"] });
  expect(await first({ bundle: { pair: ["V1", "V4"] } })).toMatchObject({ variables: ["pair"], columns: ["V1", "V4"] });
});
