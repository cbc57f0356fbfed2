import { createRandom, randomNormal } from "@varblind/numeric";
import { Matrix, pseudoInverse } from "ml-matrix";
import { expect, test, vi } from "vitest";
import { decompose } from "./eigen.ts";
import { precisionOf } from "./precision.ts";

// The first column is constant, the second is the sum of two others but for `gap`, and the first two rows are alike.
test.for([
  { rows: 400, columns: 255, shrinkage: 0, gap: 0, isFactored: true },
  { rows: 400, columns: 255, shrinkage: 0.1, gap: 0, isFactored: true },
  { rows: 255, columns: 300, shrinkage: 0, gap: 0, isFactored: true },
  { rows: 255, columns: 300, shrinkage: 0.1, gap: 0, isFactored: true },
  { rows: 400, columns: 255, shrinkage: 0, gap: 5e-5, isFactored: false },
])("$rows × $columns, shrinkage $shrinkage, gap $gap: as by singular values", async (given) => {
  const { rows, columns, shrinkage, gap } = given;
  const random = createRandom(1, "lda");
  const normals = (count) => Float64Array.from({ length: count }, () => randomNormal(random) / Math.sqrt(rows));
  const values = normals(rows * columns);
  for (let at = 0; at < values.length; at += columns)
    values.set([0, values[at + 2] + values[at + 3] + gap * values[at + 1]], at);
  values.copyWithin(columns, 0, columns);
  const vector = normals(columns);
  const decomposing = vi.fn(async (square) => decompose(square));
  const precision = await precisionOf({ rows, columns, values }, shrinkage, decomposing, async () => {});

  const z = Matrix.from1DArray(rows, columns, values);
  const covariance = z
    .transpose()
    .mmul(z)
    .mul(1 - shrinkage)
    .add(Matrix.eye(columns).mul(shrinkage));
  const expected = pseudoInverse(covariance, 1e-8).mmul(Matrix.columnVector(vector)).to1DArray();
  expect([...precision(vector)]).toEqual(expected.map((value) => expect.closeTo(value, 6)));
  expect(decomposing.mock.calls.length === 0).toBe(given.isFactored);
});
