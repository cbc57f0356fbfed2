import type { Result, Selection } from "@varblind/core";
import type { Summary } from "@varblind/summary";
import { type Content, note, section, table } from "./html.ts";
import { movesTable } from "./moves.ts";

export function ladderSection({ ladder }: Summary): Content {
  if (!ladder) return undefined;
  const body = ladder.rows.map(({ cells }) => [...cells.slice(0, -2), cells.slice(-2).join(" ")]);
  return section(
    "What each size reaches",
    table(ladder.header, body, "ladder"),
    note(`The share of ${ladder.caption}.`),
  );
}

export function heldOutSection(result: Result, { heldOutMoves }: Selection): Content {
  const rows = result.settings.forNewRows ? "held-out" : "calibration";
  return heldOutMoves && section(`Where the ${rows} rows go`, movesTable(result, heldOutMoves));
}
