import { expect, test } from "vitest";
import { range } from "../lists.ts";
import { createRandom, randomBelow, randomNormal } from "../random.ts";
import { createHeap } from "./heap.ts";
import { BLOCK } from "./kernels.ts";

// The other kernels are held to their twins through the paths that use them. These only steer a search or bound it.

const BLOCKS = 5;
const ROWS = BLOCKS * BLOCK;
const onBoth = (work) => range(10).map((seed) => [true, false].map((simd) => work(simd, createRandom(seed), 2 + seed)));

test("smooth misses and least leads are the same without WebAssembly, to the last bit", () => {
  const pairs = onBoth((simd, random, groups) => {
    const sizes = { columns: ROWS, weights: 2 * groups, leads: ROWS * (groups - 1), counts: ROWS };
    const { floats, integers, at, kernels } = createHeap({ ...sizes, owners: BLOCKS, missed: ROWS, least: ROWS }, simd);
    for (const [region, size] of Object.entries(sizes))
      floats.set(
        range(size).map(() => randomNormal(random)),
        at[region],
      );
    floats.copyWithin(at.weights + groups, at.weights, at.weights + groups);
    const owners = range(BLOCKS).map(() => randomBelow(random, groups));
    integers.set([...owners, ...owners.map(() => -randomBelow(random, 2))], 2 * at.owners);
    kernels.setLeadShape(groups, BLOCKS);
    kernels.setLeadRegions(at.columns, at.weights, 2 * at.owners, at.counts, at.missed);
    kernels.findLeastLeads(at.least, at.leads);
    return [kernels.sumSmoothMisses(at.leads, 0, -1, 1.5), ...floats.subarray(at.least, at.least + ROWS)];
  });
  for (const [simd, scalar] of pairs) expect(scalar).toEqual(simd);
  expect(new Set(pairs.flat(2)).size).toBe(10 * (1 + ROWS));
});

test("the bound of branch and bound stops at the same block without WebAssembly", () => {
  const pairs = onBoth((simd, random, depth) => {
    const length = ROWS * depth;
    const { singles, at, kernels } = createHeap({ a: length, b: length, c: length, sum: length, counts: ROWS }, simd);
    const [a, b, c, sum, counts] = Object.values(at).map((start) => 2 * start);
    for (const start of [a, b, c])
      singles.set(
        range(length).map(() => 1 + randomNormal(random)),
        start,
      );
    singles.set(
      range(ROWS).map(() => 1 + randomBelow(random, 3)),
      counts,
    );
    kernels.addSingles(sum, a, b, length);
    return range(30).map((limit) => kernels.countNegative(sum, b, c, counts, BLOCKS, depth, limit));
  });
  for (const [simd, scalar] of pairs) expect(scalar).toEqual(simd);
  expect(new Set(pairs.flat(2))).toEqual(new Set([-1, -2, -3, -4, -5, BLOCKS]));
});
