import { select } from "@varblind/varblind";
import { expect, test } from "vitest";
import { onScoreTable, TRAP } from "../../../test/score-table.ts";
import { open } from "../../../test/support.ts";

const search = "local-search";

test("it gets out of the trap that adding the best variable leads into", async () => {
  expect((await onScoreTable("abcdef", TRAP, { search, target: 0.9 })).solutions).toEqual(["de"]);
});

test("it finds the ties next to its answer", async () => {
  expect((await onScoreTable("abcde", { a: 5, ab: 9, ac: 9, bd: 9 }, { search, target: 0.9 })).solutions).toEqual([
    "ab",
    "ac",
    "bd",
  ]);
});

test("local search gets below forward-backward's 27 on sonar", async () => {
  const options = {
    exclude: ["Class"],
    scale: "standard",
    rule: { id: "centers", from: await open("sonar.k3") },
    target: 1,
  };
  const { selections } = await select(await open("sonar"), { ...options, search: { id: "local-search", effort: 0.3 } });
  expect(selections[0].solutions[0].variables.length).toBeLessThanOrEqual(24);
});
