import { score, select } from "@varblind/varblind";
import { describe, expect, test } from "vitest";
import { BLINDERS, fixture, keeping, LABELS, open } from "./support.ts";

// The expected values come from the NumPy baseline, by fixtures/make-scores.py.
const { scores } = fixture("scores");

describe.each(Object.keys(scores))("with the centres %s", async (centers) => {
  const [name] = centers.split(".");
  const table = await open(name);
  const options = {
    exclude: [LABELS[name]],
    scale: name === "digits" ? "none" : "standard",
    rule: { id: "centers", from: await open(centers) },
  };
  const names = table.columns.map((column) => column.name).filter((column) => column !== LABELS[name]);
  const { subsets, matches } = scores[centers];

  test.each(BLINDERS)("%s keeps as many rows as in NumPy", async (blinder) => {
    const searched = [];
    const search = async (objective) => {
      for (const subset of subsets) searched.push((await objective.evaluate(subset)).matches);
    };
    await select(table, { ...options, blinder, search: { search }, size: 1, maxSolutions: 1 });
    expect(searched).toEqual(matches[blinder]);
    const { selections } = await score(table, {
      ...options,
      blinder,
      ...keeping(subsets[2].map((column) => names[column])),
    });
    expect(selections[0].solutions[0].matches).toBe(matches[blinder][2]);
  });
});
