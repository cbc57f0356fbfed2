import type { GroupMove } from "@varblind/core";
import { groupBy, sum } from "@varblind/numeric";

export interface GroupShare {
  readonly name: string;
  readonly rows: number;
  readonly share: number;
}

/** For each group, the share of its rows that stay in it; weighted, if the moves are. */
export function sharesKept(moves: readonly GroupMove[]): GroupShare[] {
  const weightOf = (some: readonly GroupMove[]): number => sum(some.map(({ rows, weight = rows }) => weight));
  return [...groupBy(moves, ({ from }) => from)].map(([name, own]) => ({
    name,
    rows: sum(own.map(({ rows }) => rows)),
    share: weightOf(own.filter(({ to }) => to === name)) / weightOf(own),
  }));
}
