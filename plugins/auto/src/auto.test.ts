import { Budget } from "@varblind/plugin";
import { select } from "@varblind/varblind";
import { expect, test } from "vitest";
import { onScoreTable, TRAP } from "../../../test/score-table.ts";
import { open } from "../../../test/support.ts";

test("where enumeration is cheap, it proves its answer and lists all ties", async () => {
  expect(await onScoreTable("abcdef", { ...TRAP, cf: 10 }, { target: 0.9 })).toMatchObject({
    solutions: ["cf", "de"],
    proved: true,
    complete: true,
  });
});

test("with next to no budget it claims no proof", async () => {
  const search = { id: "auto", effort: 1e-9 };
  expect(await onScoreTable("abcdefgh", { a: 5, ab: 7, abc: 9 }, { search, target: 0.9 })).toMatchObject({
    proved: false,
    lowerBound: 1,
  });
});

test("auto proves that lda needs 20 of wdbc's variables", async () => {
  const [selection] = (await select(await open("wdbc"), { label: "class", target: 1 })).selections;
  expect([selection.solutions[0].variables.length, selection.proved]).toEqual([20, true]);
});

test("a stage that gains nothing ends long before its budget", async () => {
  const work = async (patience) => {
    let spent = 0;
    async function search(objective) {
      const budget = new Budget(objective, 1000, patience);
      for (; !budget.isSpent; spent++) objective.spend(1);
    }
    await onScoreTable("ab", {}, { target: 0.9, search: { search } });
    return spent;
  };
  expect([await work(80), await work(Infinity)]).toEqual([80, 1000]);
});

test("every goal has its first answer before any is searched", async () => {
  const calls = [];
  const note = (step) => async (objective) => void calls.push(`${step} ${objective.goal.target}`);
  await onScoreTable("ab", {}, { target: [0.5, 0.9], search: { start: note("start"), search: note("search") } });
  expect(calls).toEqual(["start 0.5", "start 0.9", "search 0.5", "search 0.9"]);
});
