import {
  type Blinding,
  complement,
  expectColumns,
  type Matrix,
  mean,
  type NeighborFinder,
  type NeighborIndex,
  neighborWork,
  range,
  rowOf,
  summaryWork,
  toRows,
} from "@varblind/plugin";
import type { Neighborhoods } from "./neighborhoods.ts";

/** So many neighbours beyond r mean that rows repeat on the kept columns, and that their guess is worth keeping. */
const MANY_TIES = 16;
const MOST_REMEMBERED_CELLS = 1 << 21;

export interface LocalState {
  readonly rows: number[][];
  readonly indicators: readonly boolean[];
  readonly neighbors: number;
}

/** What is kept between calls with the same subset, since the core asks for a subset's rows in chunks. */
interface SubsetCache {
  readonly key: string;
  readonly blinded: readonly number[];
  readonly find: NeighborFinder;
  readonly remembered: Map<string, Float64Array>;
}

/** Replaces each blinded value by a summary over the row's nearest fitted rows, nearest on the kept columns. */
export function localBlinding(neighborhoods: Neighborhoods, neighbors: number, index: NeighborIndex): Blinding {
  const { data, summaries, indicators } = neighborhoods;
  const { columns } = data;
  const guessWork = summaryWork(summaries, neighbors);
  let cache: SubsetCache | undefined;

  function cacheFor(kept: readonly number[]): SubsetCache {
    const key = kept.join();
    if (cache?.key === key) return cache;
    const find = kept.length === 0 ? () => range(data.rows) : index.on(kept);
    cache = { key, blinded: complement(kept, columns), find, remembered: new Map() };
    return cache;
  }

  function blind(rows: Matrix, kept: readonly number[]): Matrix {
    expectColumns(rows, columns);
    const { blinded, find, remembered } = cacheFor(kept);
    const result = { ...rows, values: rows.values.slice() };
    const keyOf = (row: number): string => kept.map((column) => rows.values[row * columns + column]).join();
    for (let row = 0; row < rows.rows && blinded.length > 0; row++) {
      const known = remembered.size > 0 ? remembered.get(keyOf(row)) : undefined;
      if (known) {
        result.values.set(known, row * columns);
        continue;
      }
      const nearest = find(rows, row, neighbors);
      neighborhoods.guess(nearest, blinded, result.values, row * columns);
      if (nearest.length >= neighbors + MANY_TIES && remembered.size * columns < MOST_REMEMBERED_CELLS) {
        remembered.set(keyOf(row), rowOf(result, row).slice());
      }
    }
    return result;
  }

  return {
    blind,
    local: { neighbors, summaries: summaries.every((summary) => summary === mean) ? undefined : summaries },
    usesDistances: true,
    chosen: { neighbors },
    work: (kept) => neighborWork(data.rows, kept) + (1 - kept / columns) * guessWork,
    get state(): LocalState {
      return { rows: toRows(data), indicators, neighbors };
    },
  };
}
