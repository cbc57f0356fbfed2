import type { Result, Selection } from "@varblind/core";
import type { Summary } from "@varblind/summary";
import { type Content, folded, note, section, table } from "./html.ts";
import { movesTable } from "./moves.ts";

export function ladderSection({ ladder }: Summary): Content {
  if (!ladder) return undefined;
  const body = ladder.rows.map(({ cells, variables, isLong }) => [
    ...cells,
    isLong ? folded("Show them", variables.join(", ")) : variables.join(", "),
  ]);
  return section(
    "What each size reaches",
    table([...ladder.header, "Which"], body, "ladder"),
    note(`The share of ${ladder.caption}.`),
  );
}

export function heldOutSection(result: Result, { heldOutMoves }: Selection): Content {
  const rows = result.settings.forNewRows ? "held-out" : "calibration";
  return heldOutMoves && section(`Where the ${rows} rows go`, movesTable(result, heldOutMoves));
}
