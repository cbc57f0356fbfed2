import { range } from "@varblind/numeric";
import { expect, test } from "vitest";
import { tinyCluster } from "./clusters.ts";

test("a tiny cluster is blamed on its row's rare level, and not on a gap in that row", () => {
  const rows = range(11);
  const endingWith = (last) => Float64Array.from(rows, (row) => (row < 10 ? 0 : last));
  const features = [
    { name: "colour", levels: ["red"], values: endingWith(Number.NaN) },
    { name: "shape", levels: ["round", "square"], values: endingWith(1) },
  ];
  const fitted = { predicted: Int32Array.from(endingWith(1)), names: ["1", "2"], counted: rows, areNumbered: true };
  const { message } = tinyCluster(
    { fitted, dataset: { rows: 11, features } },
    { placeOfRow: (row) => `row ${row + 1}`, positions: rows },
    {},
  );
  expect(message).toContain('In row 11, "shape" is "square".');
});
