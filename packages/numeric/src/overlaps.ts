/** How many rows a numbered group shares with a named one. */
export interface Overlap {
  readonly group: number;
  readonly name: string;
  readonly rows: number;
}

/** Gives each name to one group, the largest overlap first and in a tie the earliest. A group left over gets none. */
export function namesByOverlap(overlaps: readonly Overlap[]): (string | undefined)[] {
  const names: string[] = [];
  const taken = new Set<string>();
  for (const { group, name } of overlaps.toSorted((a, b) => b.rows - a.rows)) {
    if (names[group] !== undefined || taken.has(name)) continue;
    names[group] = name;
    taken.add(name);
  }
  return names;
}
