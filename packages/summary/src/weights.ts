// What is worded in another way where the rows have weights.

import type { Result } from "@varblind/core";
import { percent, plural, quote } from "@varblind/wording";

/** `weighted by "wt", which leaves 212 effective rows`; nothing without weights. */
export function weighting({ settings, effectiveRows }: Result): string | undefined {
  if (effectiveRows === undefined) return undefined;
  return `weighted by ${quote(settings.rowWeights)}, which leaves ${plural(Math.round(effectiveRows), "effective row")}`;
}

/** "95.2%", or "95.2% weighted". */
export function shareText({ settings }: Pick<Result, "settings">, share: number): string {
  return percent(share) + (settings.rowWeights === undefined ? "" : " weighted");
}

/** What ends a claim about weighted rows. */
export function weightedTail({ rowWeights }: Result["settings"]): string {
  return rowWeights === undefined ? "" : ", weighted";
}

/** "65 rows", or "65 rows or 23.6% weighted". */
export function groupSize({ rows, share }: Result["groups"][number]): string {
  return plural(rows, "row") + (share === undefined ? "" : ` or ${percent(share)} weighted`);
}
