import { argMax, range, sum } from "../lists.ts";
import { NearestPoints } from "../neighbors/nearest-points.ts";
import { mean, median, type Summary } from "../summaries.ts";
import { BLOCK, type Kernels, SPLIT, TERM } from "./kernels.ts";

/** The definition of the kernels, and what runs where WebAssembly is absent or forbidden. */
export function scalarKernels(floats: Float64Array, integers: Int32Array): Kernels {
  const nearest = new NearestPoints();
  let shape = { groups: 0, blocks: 0 };
  let at = { columns: 0, weights: 0, owners: 0, counts: 0, missed: 0 };
  let mixture = { count: 0, groups: 0, stride: 0, constants: 0 };
  let search = { terms: 0, smallest: 0, points: 0 };

  function withSquares(start: number, terms: number, point: number): number {
    let total = start;
    for (let term = search.terms; term < search.terms + terms * TERM; term += TERM) {
      const difference = floats[integers[2 * term] + point] - floats[term + 1];
      total += floats[term + 2] * (difference * difference);
    }
    return total;
  }

  function offer(point: number, distance: number): void {
    if (distance <= nearest.radius && distance < Infinity) nearest.offer(point, distance);
  }

  function summarise(summary: Summary, to: number, values: number, blocks: number, rows: number, count: number): void {
    const gathered = new Float64Array(count);
    for (let column = 0; column < blocks * BLOCK; column++) {
      for (let at = 0; at < count; at++) gathered[at] = floats[values + integers[rows + at] * blocks * BLOCK + column];
      floats[to + column] = summary(gathered, count);
    }
  }

  const singles = new Float32Array(floats.buffer);

  return {
    addSingles(to, a, b, length) {
      for (let at = 0; at < length; at++) singles[to + at] = singles[a + at] + singles[b + at];
    },
    countNegative(a, b, c, counts, blocks, depth, limit) {
      for (let block = 0, total = 0; block < blocks; block++) {
        for (let row = 0; row < BLOCK; row++) {
          let lowest = 0;
          for (let at = block * depth * BLOCK + row; at < (block + 1) * depth * BLOCK; at += BLOCK)
            lowest = Math.min(lowest, Math.fround(singles[a + at] + singles[b + at]) + singles[c + at]);
          if (lowest < 0) total += singles[counts + block * BLOCK + row];
        }
        if (total > limit) return -1 - block;
      }
      return blocks;
    },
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
          const isInverted = integers[at.owners + blocks + block] !== 0;
          floats[at.missed + row] = rival < groups !== isInverted ? floats[at.counts + row] : 0;
          misses += floats[at.missed + row];
        }
      }
      return misses;
    },

    sumSmoothMisses(from, column, sign, width) {
      const { groups, blocks } = shape;
      // Even and odd rows are summed apart, as in the two lanes, since the last digits can steer a walk.
      const totals = [0, 0];
      for (let row = 0; row < blocks * BLOCK; row++) {
        const block = Math.floor(row / BLOCK);
        const own = at.weights + 2 * groups * column + integers[at.owners + block];
        const x = floats[at.columns + column * blocks * BLOCK + row];
        let least = Infinity;
        for (
          let rival = 1, lead = from + block * (groups - 1) * BLOCK + (row % BLOCK);
          rival < groups;
          rival++, lead += BLOCK
        )
          least = Math.min(least, floats[lead] + sign * (floats[own] - floats[own + rival]) * x);
        const within = Math.max(
          -1,
          Math.min(1, least * ((integers[at.owners + blocks + block] === 0 ? 1 : -1) / width)),
        );
        totals[row % 2] += floats[at.counts + row] * (0.5 + within * (-0.75 + 0.25 * (within * within)));
      }
      return totals[0] + totals[1];
    },
    findLeastLeads(to, from) {
      const length = (shape.groups - 1) * BLOCK;
      for (let row = 0; row < shape.blocks * BLOCK; row++) {
        const first = from + Math.floor(row / BLOCK) * length + (row % BLOCK);
        floats[to + row] = Infinity;
        for (let at = first; at < first + length; at += BLOCK)
          floats[to + row] = Math.min(floats[to + row], floats[at]);
      }
    },

    combineColumns(to, terms, count, start, end) {
      for (let row = start * BLOCK; row < end * BLOCK; row++) {
        let total = 0;
        for (let term = terms; term < terms + count * TERM; term += TERM)
          total += floats[term + 2] * floats[integers[2 * term] + row];
        floats[to + row] = total;
      }
    },

    descendTree(to, splits, _scratch, start, end) {
      let isNear = 0;
      for (let row = start; row < end; row++) {
        let child = 0;
        while (child >= 0) {
          const split = splits + child * SPLIT;
          const excess = floats[integers[2 * split] + row] - floats[split + 2];
          if (Math.abs(excess) < floats[split + 3]) isNear = 1;
          child = integers[2 * split + 2 + +(excess > 0)];
        }
        integers[to + row] = ~child;
      }
      return isNear;
    },

    setMixture(count, groups, stride, constants) {
      mixture = { count, groups, stride, constants };
    },

    assignByMixture(to, figures, start, end, error) {
      const { count, groups, stride, constants } = mixture;
      let isNear = 0;
      for (let row = start * BLOCK; row < end * BLOCK; row++) {
        const logs = range(count).map((at) => floats[figures + at * stride + row] + floats[constants + at]);
        const most = logs[argMax(logs)];
        const shares = logs.map((log) => Math.exp(log - most));
        const scores = range(groups).map(
          (group) =>
            floats[figures + (count + group) * stride + row] +
            sum(shares.map((share, at) => share * floats[constants + (1 + group) * count + at])) / sum(shares),
        );
        const winner = argMax(scores);
        const least = scores[winner] - error - 1e-9 * Math.abs(scores[winner]);
        integers[to + row] = winner;
        if (scores.some((score, group) => group !== winner && score >= least)) isNear = 1;
      }
      return isNear;
    },

    gatherRows(to, matrix, blocks, rows, factors, count) {
      for (let column = 0; column < blocks * BLOCK; column++) {
        let total = 0;
        for (let at = 0; at < count; at++)
          total += floats[factors + at] * floats[matrix + integers[rows + at] * blocks * BLOCK + column];
        floats[to + column] = total;
      }
    },

    scatterRow(from, matrix, blocks, rows, factors, count) {
      for (let at = 0; at < count; at++) {
        const target = matrix + integers[rows + at] * blocks * BLOCK;
        for (let column = 0; column < blocks * BLOCK; column++)
          floats[target + column] += floats[factors + at] * floats[from + column];
      }
    },

    setSearchRegions(terms, smallest, points) {
      search = { terms, smallest, points };
    },

    sumSquares(to, from, terms, blocks) {
      for (let point = 0; point < blocks * BLOCK; point++)
        floats[to + point] = withSquares(floats[from + point], terms, point);
    },

    selectNearest(to, from, terms, blocks, count) {
      this.sumSquares(to, from, terms, blocks);
      nearest.reset(count);
      for (let point = 0; point < blocks * BLOCK; point++) offer(point, floats[to + point]);
      return this.endSearch();
    },

    listNearest(list, sums, blocks, capacity, isShort) {
      const all = floats.subarray(sums, sums + blocks * BLOCK);
      nearest.reset(isShort ? 20 : 50);
      for (const [point, distance] of all.entries()) offer(point, distance);
      const length = nearest.writeTo(integers, search.points);
      floats[list] = nearest.radius;
      integers[2 * list + 2] = length > capacity ? 0 : length;
      for (let at = 0; at < integers[2 * list + 2]; at++) {
        floats[list + 2 + at] = all[integers[search.points + at]];
        integers[2 * (list + 2 + capacity) + at] = integers[search.points + at];
      }
    },
    selectListed(list, capacity, terms, count, leastChange) {
      nearest.reset(count);
      for (let at = 0; at < integers[2 * list + 2]; at++) {
        const point = integers[2 * (list + 2 + capacity) + at];
        offer(point, withSquares(floats[list + 2 + at], terms, point));
      }
      return nearest.radius * (1 + 1e-9) < floats[list] + leastChange ? this.endSearch() : 0;
    },
    startSearch: (count) => nearest.reset(count),

    searchLeaf(terms, start, end) {
      for (let point = start * BLOCK; point < end * BLOCK; point++) offer(point, withSquares(0, terms, point));
      return nearest.radius;
    },

    endSearch() {
      floats.set(nearest.smallest, search.smallest);
      return nearest.writeTo(integers, search.points);
    },

    medianOfRows: (to, values, blocks, rows, count) => summarise(median, to, values, blocks, rows, count),
    meanOfRows: (to, values, blocks, rows, count) => summarise(mean, to, values, blocks, rows, count),
  };
}
