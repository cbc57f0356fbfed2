import { ladderCaption, type Result, rungsToShow, type Selection } from "@varblind/core";
import { formatCount, percent, quote } from "@varblind/wording";
import { type Content, note, section, table } from "./html.ts";
import { movesTable } from "./moves.ts";

/** About ten sizes, each with its held-out figure and its worst group. */
export function ladderSection(result: Result): Content {
  const rungs = rungsToShow(result);
  if (rungs.length === 0) return undefined;
  const costs = rungs[0].cost === undefined ? [] : ["Cost"];
  const body = rungs.map(({ size, cost, efficiency, worstGroup }) => [
    formatCount(size),
    ...costs.map(() => cost),
    percent(efficiency),
    `${percent(worstGroup.efficiency)} in ${quote(worstGroup.name)}`,
  ]);
  const ladder = table(["Variables", ...costs, "All rows", "Worst group"], body, "ladder");
  return section("What each size reaches", ladder, note(`The share of ${ladderCaption(result)}.`));
}

export function heldOutSection(result: Result, { heldOutMoves }: Selection): Content {
  const rows = result.settings.forNewRows ? "held-out" : "calibration";
  return heldOutMoves && section(`Where the ${rows} rows go`, movesTable(result, heldOutMoves));
}
