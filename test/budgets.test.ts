import { createRandom, randomNormal, range, sum } from "@varblind/numeric";
import { fromPredict, score, select } from "@varblind/varblind";
import { describe, expect, test } from "vitest";

function noise(rows, columns) {
  const random = createRandom(rows + columns);
  return range(rows).map(() => range(columns).map(() => randomNormal(random)));
}

describe("on many rows", () => {
  // V2, V5 and V7 each tell one bit of the class.
  const rows = noise(4000, 9).map((row, at) => row.map((x, column) => x + 8 * ((at >> [1, 4, 6].indexOf(column)) & 1)));
  const options = { label: rows.map((_, at) => at % 8), blinder: "local-median", target: 0.95 };

  test.each([false, true])(
    "a search finds the planted variables, and counts all rows (perGroup: %s)",
    async (perGroup) => {
      const [selection] = (await select(rows, { ...options, perGroup, search: { id: "local-search", effort: 0.1 } }))
        .selections;
      const [{ variables, matches }] = selection.solutions;
      const again = await score(rows, { ...options, target: undefined, keep: variables });
      expect([variables, matches]).toEqual([["V2", "V5", "V7"], again.selections[0].solutions[0].matches]);
    },
  );

  test("a working set has the totals of all rows, and nothing that is found in it counts", async () => {
    let seen = {};
    async function search(objective) {
      const set = objective.workingSet(await objective.misses([1, 4]));
      const before = objective.work;
      const { reached } = await set.evaluate([1, 4, 6]);
      set.prove({ cost: 3 });
      const { counts, totals } = set.quotas;
      seen = { reached, isSmall: counts.length < 1300, total: sum(counts), hasCost: objective.work > before };
      expect(totals).toEqual(objective.quotas.totals);
    }
    const [selection] = (await select(rows, { ...options, perGroup: true, search: { search } })).selections;
    expect(seen).toEqual({ reached: true, isSmall: true, total: 4000, hasCost: true });
    expect([selection.solutions[0].variables.length, selection.lowerBound]).toEqual([9, 1]);
  });
});

describe("a model that may be slow", () => {
  function counted(decide) {
    const asked = { rows: 0, calls: 0 };
    const rule = fromPredict((rows) => {
      asked.rows += rows.length;
      asked.calls++;
      return rows.map(decide);
    });
    return { rule, asked };
  }

  test("is asked for under twice the rows that an enumeration needs, for many subsets in a call", async () => {
    const { rule, asked } = counted((row) => row[3] + row[11] + row[20] > 0.5);
    const { selections, stats } = await select(noise(600, 24), { rule, target: 0.9, search: "exhaustive" });
    expect(selections[0].solutions.map(({ variables }) => variables)).toEqual([["V4", "V12", "V21"]]);
    expect(asked.rows).toBeLessThan(2 * stats.evaluations * 60);
    expect(asked.calls).toBeLessThan(stats.evaluations);
  });

  test("has a budget of rows, and the run says when that is used up and how long it will take", async () => {
    const { rule, asked } = counted((row) => sum(row) > 0);
    const estimates = [];
    const onProgress = ({ secondsLeft }) => secondsLeft !== undefined && estimates.push(secondsLeft);
    const { selections, warnings } = await select(noise(300, 30), { rule, target: 0.85, onProgress });
    expect(warnings.find(({ code }) => code === "row-budget-used").message).toContain(
      'search: {"id":"auto","effort":10}',
    );
    expect(asked.rows).toBeLessThan(800_000);
    expect(selections[0].solutions[0].variables.length).toBeLessThan(25);
    expect(estimates.length > 0 && estimates.every((seconds) => seconds >= 0 && seconds < 1000)).toBe(true);
  });
});
