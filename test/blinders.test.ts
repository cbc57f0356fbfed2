import { range } from "@varblind/numeric";
import { applyModel, score, select } from "@varblind/varblind";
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

test.each(["wine", "digits", "vehicle"])(
  "on %s, group-regression equals NumPy with a constant and a doubled column kept",
  async (name) => {
    const table = await open(name);
    const { columns, rows } = table;
    const numbers = columns.filter((column) => column.name !== LABELS[name]).map((column) => column.numbers);
    // A full tree gives every row its label.
    const label = (await select(table, { label: LABELS[name], rule: { id: "cart", complexity: 0 }, size: 1 }))
      .assignments;
    const data = range(rows).map((row) => [...numbers.map((own) => own[row]), 7, 2 * numbers[2][row]]);
    const options = { label, rule: "centroid", blinder: "group-regression" };
    const { awkward } = fixture("scores").fits[name];
    const searched = [];
    const search = async (objective) => {
      for (const { subset } of awkward) searched.push({ subset, matches: (await objective.evaluate(subset)).matches });
    };
    const { stats } = await select(data, { ...options, search: { search }, size: 1, maxSolutions: 1 });
    expect([stats.path, searched]).toEqual(["linear-group-regression", awkward]);

    // The saved model holds only what its subset needs, and gives the same.
    const { subset, matches } = awkward[2];
    const kept = keeping(subset.map((column) => `V${column + 1}`));
    const { assignments, model } = await score(data, { ...options, ...kept, model: true });
    const applied = await applyModel(JSON.parse(JSON.stringify(model)), data);
    expect(applied.filter((group, row) => group === assignments[row])).toHaveLength(matches);
    expect(model.blinder.state.vectors[0].length).toBeLessThanOrEqual(subset.length);
  },
);
