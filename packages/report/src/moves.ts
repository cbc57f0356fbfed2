import type { GroupMove, Result } from "@varblind/core";
import { sum } from "@varblind/numeric";
import { formatCount, matchWords, percent, plural } from "@varblind/wording";
import { type Content, html, note, table } from "./html.ts";

const MOST_GROUPS_IN_MATRIX = 15;
const MOST_MOVES = 30;

/** The group that rows should get against the one that they got. `all` has the rows that match, too. */
export function movesTable({ groups, settings }: Result, all: readonly GroupMove[]): Content {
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
    const total = sum(own.map(({ rows }) => rows));
    return [name, total > 0 ? percent(rowsTo(name) / total) : "·", ...cells];
  });
  return table([origin, matchWords(settings).heading, ...targets.map((name) => `to ${name}`)], body, "numbers");
}
