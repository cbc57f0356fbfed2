import { Shortlist } from "../neighbors/shortlist.ts";
import { median } from "../summaries.ts";
import { BLOCK, type Kernels } from "./kernels.ts";

/** The definition of the kernels, and what runs where WebAssembly is absent or forbidden. */
export function scalarKernels(floats: Float64Array, integers: Int32Array): Kernels {
  const shortlist = new Shortlist();
  let shape = { groups: 0, blocks: 0 };
  let at = { columns: 0, weights: 0, owners: 0, counts: 0, missed: 0 };
  return {
    setLeadShape(groups, blocks) {
      shape = { groups, blocks };
    },

    setLeadRegions(columns, weights, owners, counts, missed) {
      at = { columns, weights, owners, counts, missed };
    },

    shiftLeads(to, from, column, sign, start, end) {
      const { groups, blocks } = shape;
      const x = at.columns + column * blocks * BLOCK;
      for (let block = start, lead = start * (groups - 1) * BLOCK; block < end; block++) {
        const own = at.weights + 2 * groups * column + integers[at.owners + block];
        for (let rival = 1; rival < groups; rival++) {
          const gain = sign * (floats[own] - floats[own + rival]);
          for (let row = block * BLOCK; row < (block + 1) * BLOCK; row++, lead++) {
            floats[to + lead] = floats[from + lead] + gain * floats[x + row];
          }
        }
      }
    },

    countMisses(from, column, sign, start, end, limit) {
      const { groups, blocks } = shape;
      let misses = 0;
      for (let block = start; block < end && misses <= limit; block++) {
        const own = at.weights + 2 * groups * column + integers[at.owners + block];
        for (let lane = 0, row = block * BLOCK; lane < BLOCK; lane++, row++) {
          const x = sign * floats[at.columns + column * blocks * BLOCK + row];
          let lead = from + block * (groups - 1) * BLOCK + lane;
          let rival = 1;
          for (; rival < groups && floats[lead] + (floats[own] - floats[own + rival]) * x >= 0; rival++) lead += BLOCK;
          floats[at.missed + row] = rival < groups ? floats[at.counts + row] : 0;
          misses += floats[at.missed + row];
        }
      }
      return misses;
    },

    addSquares(to, from, column, value, sign, blocks) {
      for (let point = 0; point < blocks * BLOCK; point++) {
        const difference = floats[column + point] - value;
        floats[to + point] = floats[from + point] + sign * (difference * difference);
      }
    },

    selectNearest(distances, points, count, scratch, rows) {
      shortlist.reset(count);
      for (let point = 0; point < points; point++) {
        if (floats[distances + point] <= shortlist.radius) shortlist.offer(point, floats[distances + point]);
      }
      for (let at = 0; at < count; at++) floats[scratch + at] = shortlist.smallest[at];
      return shortlist.drain(integers, rows);
    },

    medianOfRows(to, values, blocks, rows, count, scratch) {
      const gathered = floats.subarray(scratch, scratch + count);
      for (let column = 0; column < blocks * BLOCK; column++) {
        for (let at = 0; at < count; at++)
          gathered[at] = floats[values + integers[rows + at] * blocks * BLOCK + column];
        floats[to + column] = median(gathered, count);
      }
    },
  };
}
