import type { Result } from "@varblind/core";
import { messageWithFlags } from "@varblind/flags";
import { type Line, type MarkerTable, type Summary, shownText, summarise } from "@varblind/summary";
import { printable, worded } from "@varblind/wording";
import { hang, widthOf } from "./terminal.ts";

const SET_UP_INDENT = 10;
const ANSWER_INDENT = 16;

/** The result at a glance, in 80 columns. What it leaves out, it counts; `--json` has everything. */
export function formatResult(result: Result, spell = messageWithFlags): string {
  const { setUp, answers, ladder, markers, marksInSample, closing } = summarise(result);
  const format = (lines: readonly Line[], margin: string, indent: number): string[] =>
    lines.map((line) => hang(margin + line.label, shownText(line, marksInSample), indent));
  const blocks = [
    format(setUp, "", SET_UP_INDENT),
    ...answers.map(({ goal, headline, found }) => [
      hang(`${goal}:`, headline, 2),
      ...format(found && !found.isRepeat ? Object.values(found.lines).flat() : [], "  ", ANSWER_INDENT),
    ]),
    ladder ? formatLadder(ladder) : [],
    ...(markers?.tables.map(formatMarkers) ?? []),
    [...(markers ? [markers.legend] : []), ...closing].map((text) => hang("", spell(worded(text)), 0)),
    markers ? [hang("All markers:", markers.together, 2)] : [],
  ];
  return `${blocks.flatMap((lines) => (lines.length > 0 ? lines.join("\n") : [])).join("\n\n")}\n`;
}

/** A group keeps to one line, however wide that is. */
function formatMarkers({ goal, header, rows, remarks }: MarkerTable): string[] {
  const all = [header, ...rows].map((cells) => cells.map(printable));
  const widths = header.map((_, at) => Math.max(...all.map((cells) => widthOf(cells[at]))));
  const padded = (cell: string, at: number): string => {
    const space = " ".repeat(widths[at] - widthOf(cell));
    return at === header.length - 1 ? cell : at === 0 ? cell + space : space + cell;
  };
  const lines = all.map((cells) => `  ${cells.map(padded).join("  ")}`);
  return [`${goal}, for each group against the rest:`, ...lines, ...remarks.map((text) => hang("", text, 2))];
}

function formatLadder({ caption, header, rows }: NonNullable<Summary["ladder"]>): string[] {
  const last = header.length - 1;
  const line = (cells: readonly string[]): string => {
    const figures = cells.slice(0, last).map((cell, at) => cell.padStart(at === 0 ? 11 : 10));
    return `${figures.join("")}   ${printable(cells[last].replace(/^\S+/, (share) => share.padStart(5)))}`;
  };
  return [hang("Ladder:", caption, 2), line(header), ...rows.map(({ cells }) => line(cells))];
}
