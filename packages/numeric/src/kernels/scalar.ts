import { Shortlist } from "../neighbors/shortlist.ts";
import { median } from "../summaries.ts";
import { BLOCK, type Kernels } from "./kernels.ts";

/** The definition of the kernels, and what runs where WebAssembly is absent or forbidden. */
export function scalarKernels(floats: Float64Array, integers: Int32Array): Kernels {
  const shortlist = new Shortlist();
  return {
    shiftLeads(to, from, column, weights, sign, owners, blocks, groups) {
      for (let block = 0, lead = 0; block < blocks; block++) {
        const own = weights + integers[owners + block];
        for (let rival = 1; rival < groups; rival++) {
          const gain = sign * (floats[own] - floats[own + rival]);
          for (let row = block * BLOCK; row < (block + 1) * BLOCK; row++, lead++) {
            floats[to + lead] = floats[from + lead] + gain * floats[column + row];
          }
        }
      }
    },

    countMisses(from, column, weights, sign, owners, blocks, groups, counts, missed, limit) {
      let misses = 0;
      for (let block = 0; block < blocks && misses <= limit; block++) {
        const own = weights + integers[owners + block];
        for (let lane = 0, row = block * BLOCK; lane < BLOCK; lane++, row++) {
          const x = sign * floats[column + row];
          let lead = from + block * (groups - 1) * BLOCK + lane;
          let rival = 1;
          for (; rival < groups && floats[lead] + (floats[own] - floats[own + rival]) * x >= 0; rival++) lead += BLOCK;
          floats[missed + row] = rival < groups ? floats[counts + row] : 0;
          misses += floats[missed + row];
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
