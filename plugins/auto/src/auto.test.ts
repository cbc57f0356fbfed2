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
