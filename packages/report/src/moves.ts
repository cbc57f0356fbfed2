import type { GroupMove, Result } from "@varblind/core";
import { type GroupShare, sharesKept } from "@varblind/summary";
import { formatCount, matchWords, percent, plural } from "@varblind/wording";
import { type Content, html, note, table } from "./html.ts";

const MOST_GROUPS_IN_MATRIX = 15;
const MOST_MOVES = 30;

/** The group that rows should get against the one that they got. `all` has the rows that match, too. */
export function movesTable(
  { groups, settings }: Result,
  all: readonly GroupMove[],
  kept: readonly Pick<GroupShare, "name" | "share">[] = sharesKept(all),
): Content {
  const origin = settings.against === "labels" ? "Label" : "From";
  const count = (rows: number): string => formatCount(Math.round(rows));
  if (groups.length > MOST_GROUPS_IN_MATRIX) {
    const moved = all.filter(({ from, to }) => from !== to).toSorted((a, b) => b.rows - a.rows);
    const body = moved.slice(0, MOST_MOVES).map(({ from, to, rows }) => [from, to, count(rows)]);
    const rest = moved.length - body.length;
    return [table([origin, "To", "Rows"], body), rest > 0 && note(`And ${plural(rest, "smaller move")}.`)];
  }
  const namesWith = (side: "from" | "to"): string[] => [
    ...new Set([...groups.map(({ name }) => name), ...all.map((move) => move[side])]),
  ];
  const targets = namesWith("to");
  const body = namesWith("from").map((name) => {
    const own = all.filter(({ from }) => from === name);
    const rowsTo = (to: string): number => own.find((move) => move.to === to)?.rows ?? 0;
    const cells = targets.map((to) => {
      if (to === name) return html`<span class="note">${count(rowsTo(to))}</span>`;
      return rowsTo(to) >= 0.5 ? html`<strong>${count(rowsTo(to))}</strong>` : "·";
    });
    const { share = 0 } = kept.find((group) => group.name === name) ?? {};
    return [name, own.some(({ rows }) => rows > 0) ? percent(share) : "·", ...cells];
  });
  return table(
    [
      origin,
      matchWords(settings).heading + (settings.rowWeights ? ", weighted" : ""),
      ...targets.map((name) => `to ${name}`),
    ],
    body,
    "numbers",
  );
}
