import { createCounting, Pacer } from "@varblind/core";
import { fromRows, range } from "@varblind/numeric";
import { expect, test } from "vitest";
import { fixture, LABELS, open } from "../../../../test/support.ts";
import { Stepwise } from "./stepwise.ts";

async function stepwiseOn(name, archive = {}) {
  const { columns, rows } = await open(name);
  const { numbers, codes } = columns.find((column) => column.name === LABELS[name]);
  const labels = range(rows).map((row) => `${numbers[row]} ${codes?.[row]}`);
  const classes = [...new Set(labels)];
  const variables = columns.filter((column) => column.name !== LABELS[name]);
  const all = range(variables.length);
  return new Stepwise(
    range(rows),
    {
      fittedRows: fromRows(range(rows).map((row) => variables.map((column) => column.numbers[row]))),
      counting: createCounting(Int32Array.from(labels, (label) => classes.indexOf(label))),
      columnsOf: all.map((column) => [column]),
    },
    { candidates: all, required: [], hasEqualCosts: true, ...archive },
    new Pacer(new AbortController().signal),
  );
}

// The expected orders come from NumPy, by fixtures/make-scores.py. digits has constant columns.
test.each(Object.entries(fixture("scores").fits))("the order on %s is NumPy's", async (name, expected) => {
  const stepwise = await stepwiseOn(name);
  expect(await stepwise.byRegression(expected.forwardRegression.length, 1 / 3)).toEqual(expected.forwardRegression);
});

test("required variables come first, and a gain counts for its cost", async () => {
  const archive = {
    required: [0],
    candidates: [1, 2, 3],
    hasEqualCosts: false,
    costOf: ([one]) => (one === 1 ? 1 : 1e6),
  };
  expect(await (await stepwiseOn("iris", archive)).byRegression(2, 0)).toEqual([0, 1]);
  expect(await (await stepwiseOn("iris", { ...archive, hasEqualCosts: true })).byRegression(2, 0)).toEqual([0, 2]);
});
