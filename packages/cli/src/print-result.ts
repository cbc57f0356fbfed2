import type { Result } from "@varblind/core";
import { messageWithFlags } from "@varblind/flags";
import { type Line, type Summary, shownText, summarise } from "@varblind/summary";
import { printable, worded } from "@varblind/wording";
import { hang } from "./terminal.ts";

const SET_UP_INDENT = 10;
const ANSWER_INDENT = 16;

/** The result at a glance, in 80 columns. What it leaves out, it counts; `--json` has everything. */
export function formatResult(result: Result, spell = messageWithFlags): string {
  const { setUp, answers, ladder, marksInSample, closing } = summarise(result);
  const format = (lines: readonly Line[], margin: string, indent: number): string[] =>
    lines.map((line) => hang(margin + line.label, shownText(line, marksInSample), indent));
  const blocks = [
    format(setUp, "", SET_UP_INDENT),
    ...answers.map(({ goal, headline, found }) => [
      hang(`${goal}:`, headline, 2),
      ...format(found && !found.isRepeat ? Object.values(found.lines).flat() : [], "  ", ANSWER_INDENT),
    ]),
    ladder ? formatLadder(ladder) : [],
    closing.map((text) => hang("", spell(worded(text)), 0)),
  ];
  return `${blocks.flatMap((lines) => (lines.length > 0 ? lines.join("\n") : [])).join("\n\n")}\n`;
}

function formatLadder({ caption, header, rows }: NonNullable<Summary["ladder"]>): string[] {
  const last = header.length - 1;
  const line = (cells: readonly string[]): string => {
    const figures = cells.slice(0, last).map((cell, at) => cell.padStart(at === 0 ? 11 : 10));
    return `${figures.join("")}   ${printable([cells[last].padStart(5), ...cells.slice(last + 1)].join(" "))}`;
  };
  return [hang("Ladder:", caption, 2), line(header), ...rows.map(({ cells }) => line(cells))];
}
