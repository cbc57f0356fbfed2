import { messageWithFlags } from "@varblind/flags";
import { isNote, printable, printableLines, type Warning } from "@varblind/wording";
import { eastAsianWidth } from "get-east-asian-width";

const WIDTH = 80;

/** The columns that text takes on a terminal. The package string-width would add 50 ms to every start. */
export function widthOf(text: string): number {
  const visible = [...text.replace(/[\p{M}\p{Cf}]/gu, "")];
  return visible.reduce((width, letter) => width + eastAsianWidth(letter.codePointAt(0) as number), 0);
}

/**
 * A `head`, with text beside it that wraps at the `indent`. A list is joined by commas and breaks only between its
 * items. No name is ever cut, and none can move the cursor.
 */
export function hang(head: string, body: string | readonly string[], indent: number): string {
  const items = typeof body === "string" ? [body] : body.map((item, at) => (at < body.length - 1 ? `${item},` : item));
  const pieces = items
    .map(printable)
    .flatMap((item) => (typeof body === "string" || indent + widthOf(item) > WIDTH ? item.split(" ") : [item]))
    .filter(Boolean);
  const lines = [printable(head)];
  let used = widthOf(lines[0]);
  let isFresh = true;
  for (const piece of pieces) {
    const gap = isFresh ? Math.max(head ? 1 : 0, indent - used) : 1;
    const fits = used + gap + widthOf(piece) <= WIDTH || (isFresh && used <= indent);
    if (fits) lines[lines.length - 1] += " ".repeat(gap) + piece;
    else lines.push(" ".repeat(indent) + piece);
    used = (fits ? used + gap : indent) + widthOf(piece);
    isFresh = false;
  }
  return lines.join("\n");
}

export function printWarning(warning: Warning): void {
  printAside(isNote(warning.code) ? "Note:" : "Warning:", messageWithFlags(warning));
}

export function printNote(message: string): void {
  printAside("Note:", message);
}

function printAside(head: string, message: string): void {
  process.stderr.write(`${process.stderr.isTTY ? hang(head, message, 2) : `${head} ${printable(message)}`}\n`);
}

/** JSON escapes only some of the control characters. `printable` escapes the rest, in the same notation. */
export function printJson(value: unknown): void {
  process.stdout.write(`${printableLines(JSON.stringify(value, null, 2))}\n`);
}
