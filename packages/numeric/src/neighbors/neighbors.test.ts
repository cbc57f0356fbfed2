import fc from "fast-check";
import { expect, test } from "vitest";
import { range } from "../lists.ts";
import { fromRows } from "../matrix.ts";
import { createRandom, randomBelow } from "../random.ts";
import { mean, median } from "../summaries.ts";
import { KdTree } from "./kd-tree.ts";
import { ORIGIN, PointCloud } from "./point-cloud.ts";
import { RowSummaries } from "./row-summaries.ts";
import { VoteCounter } from "./vote.ts";

/** Few levels make many ties. */
const clouds = fc
  .record({ seed: fc.nat(), rows: fc.integer({ min: 1, max: 600 }), levels: fc.constantFrom(2, 5, 1000) })
  .map(({ seed, rows, levels }) => {
    const random = createRandom(seed);
    return { random, points: range(rows).map(() => range(11).map(() => randomBelow(random, levels) / 10)) };
  });

test("the SIMD scan, the scalar scan and the k-d tree all find what sorting finds, ties included", () => {
  const property = fc.property(
    clouds,
    fc.subarray(range(11), { minLength: 1, maxLength: 11 }),
    ({ random, points }, columns) => {
      const count = 1 + randomBelow(random, Math.min(12, points.length));
      const query = Float64Array.from(points[0], (value) => value + 0.05 * randomBelow(random, 2));
      const distances = points.map((point) =>
        columns.reduce((total, column) => total + (point[column] - query[column]) ** 2, 0),
      );
      const radius = distances.toSorted((a, b) => a - b)[count - 1] * (1 + 1e-9);
      const expected = range(points.length).filter((row) => distances[row] <= radius);
      for (const simd of [true, false]) {
        const cloud = new PointCloud(fromRows(points), 1, simd);
        cloud.addTerms(columns, query, 0);
        expect([...cloud.rows.subarray(0, cloud.select(ORIGIN, count))]).toEqual(expected);
        const tree = new KdTree(fromRows(points), simd);
        for (const built of [[3, 5], columns]) tree.build(built);
        expect([...tree.rows.subarray(0, tree.nearest(query, 0, count))]).toEqual(expected);
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("a list of the nearest points gives what a scan gives with one more column or one less, or says that it cannot", () => {
  const decided = [0, 0];
  const property = fc.property(
    clouds,
    fc.subarray(range(11), { minLength: 2 }),
    fc.boolean(),
    ({ random, points }, columns, joins) => {
      const count = 1 + randomBelow(random, Math.min(9, points.length));
      const query = Float64Array.from(points[0], (value) => value + 0.05 * randomBelow(random, 2));
      const [column, ...others] = columns;
      const leastChange = joins ? 0 : -Math.max(...points.map((point) => (point[column] - query[column]) ** 2));
      for (const simd of [true, false]) {
        const cloud = new PointCloud(fromRows(points), 1, simd);
        cloud.addTerms(joins ? others : columns, query, 0);
        cloud.measure(0, ORIGIN);
        cloud.list(0, random() < 0.5);
        cloud.addTerm(column, query[column], joins ? 1 : -1);
        const listed = [...cloud.rows.subarray(0, cloud.selectListed(0, count, leastChange))];
        if (listed.length === 0) continue;
        decided[Number(simd)]++;
        cloud.addTerm(column, query[column], joins ? 1 : -1);
        expect(listed).toEqual([...cloud.rows.subarray(0, cloud.select(0, count))]);
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
  expect(Math.min(...decided)).toBeGreaterThan(60);
});

test("the median kernel gives what sorting each column gives", () => {
  const property = fc.property(clouds, ({ random, points }) => {
    const rows = range(points.length).filter((row) => row === 0 || random() < 0.8);
    const summaries = range(11).map((column) => (column === 3 ? mean : median));
    const summariser = new RowSummaries(fromRows(points), summaries);
    summariser.over(rows, rows.length, range(11));
    const expected = summaries.map((summary, column) =>
      summary(
        Float64Array.from(rows, (row) => points[row][column]),
        rows.length,
      ),
    );
    expect([...summariser.values.subarray(0, 11)]).toEqual(expected);
  });
  fc.assert(property, { seed: 1 });
});

test("a tied vote goes to the tied group with the nearest row, and then to the lowest", () => {
  const votes = new VoteCounter([0, 0, 1, 1, 2], 3);
  expect(votes.winner([0, 1, 2, 3, 4], 5, (point) => [3, 4, 2, 9, 1][point])).toBe(1);
  expect(votes.winner([2, 3, 0, 1], 4, () => 1)).toBe(0);
});
