import { checkSize, type Table } from "@varblind/core";
import { readColumns } from "./columns.ts";
import { detectDelimiter } from "./delimiter.ts";
import { readGrid } from "./grid.ts";
import { findLayout } from "./layout.ts";
import type { Reading } from "./options.ts";
import { type Row, rowsOf, SPACES, splitRows, WIDE_SPACES } from "./rows.ts";
import { blocksOf, checkLineLengths, type Text } from "./text.ts";

/** The head is so many lines that are no comments, or fewer where they are very long. */
const HEAD_LINES = 120;
const HEAD_LENGTH = 2_000_000;
const LEAST_HEAD_LINES = 8;

/** CSV and its kin. */
export async function readDelimited(text: Text, reading: Reading): Promise<Omit<Table, "warnings">> {
  checkLineLengths(text, reading);
  const skip = reading.skip ?? 0;
  const head = await headOf(blocksFrom(text, skip + 1));
  const declared = /^"?sep=(.)"?[,;\t ]*$/i.exec(head[0] ?? "")?.[1];
  if (declared) head[0] = "";
  const found =
    reading.delimiter ?? declared ?? preferredDelimiter(head, reading) ?? detectDelimiter(head, reading.decimal);
  const rows = headRows(head, found, skip + 1);
  checkSize(reading.name, 0, Math.max(0, ...rows.map(({ cells }) => cells.length)));
  const cut = (line: string, delimiter = found): string[] => [...(splitRows(line, delimiter, 1).rows[0]?.cells ?? [])];
  const width = rows.findLast(({ cells }) => cells.length > 1)?.cells.length;
  const mended = rows.map((row) => {
    // Names with single spaces in them, above aligned columns.
    const wide = found === SPACES && row.cells.length !== width && cut(head[row.line - skip - 1], WIDE_SPACES);
    return wide && wide.length === width ? { ...row, cells: wide } : row;
  });
  const layout = findLayout(mended, reading, (line) => cut(head[line - skip - 1].replace(/^\s*#+\s*/, "")));

  const { firstLine } = layout;
  const sample = mended.slice(-5).flatMap(({ cells }) => cells);
  const commas = sample.filter((cell) => /\d,(\d\d?|\d{4,})$/.test(cell)).length;
  const hints = { likely: commas > sample.length / 10 ? "," : ".", doubtsPoint: found.startsWith(";") } as const;
  const table = await readColumns(
    (newReader) => {
      const batches = rowsOf(blocksFrom(text, firstLine), found, firstLine, reading);
      return readGrid(batches, layout, { capacity: text.rows, newReader }, reading);
    },
    hints,
    reading,
  );
  return { ...table, delimiter: found };
}

function preferredDelimiter(head: readonly string[], { preferred }: Reading): string | undefined {
  const delimiter = preferred?.delimiter;
  if (delimiter === undefined) return undefined;
  const widths = headRows(head, delimiter, 1).map(({ cells }) => cells.length);
  return widths.every((width) => width > 1 && width === widths[0]) ? delimiter : undefined;
}

async function* blocksFrom(text: Text, firstLine: number): AsyncIterable<string> {
  let toSkip = firstLine - 1;
  for await (const block of blocksOf(text)) {
    const lines = toSkip > 0 ? block.split("\n") : undefined;
    if (!lines) yield block;
    else if (lines.length > toSkip) yield lines.slice(toSkip).join("\n");
    toSkip -= lines?.length ?? 0;
  }
}

async function headOf(blocks: AsyncIterable<string>): Promise<string[]> {
  const head: string[] = [];
  let counted = 0;
  let length = 0;
  for await (const block of blocks) {
    for (const line of block.split("\n")) {
      head.push(line);
      length += line.length + 1;
      if (/[^\s,;|]/.test(line) && !line.startsWith("#")) counted++;
      if (counted >= HEAD_LINES || length > (counted < LEAST_HEAD_LINES ? 10 : 1) * HEAD_LENGTH) return head;
    }
  }
  return head;
}

/** A stray quote in a title must not swallow the header, and one in the data is reported when that is read. */
function headRows(head: readonly string[], delimiter: string, firstLine: number): Row<string>[] {
  const { rows, strayQuote, rest, nextLine } = splitRows(head.join("\n"), delimiter, firstLine, true);
  const brokenLine = strayQuote ?? (rest ? nextLine : Infinity);
  const loose = head.slice(brokenLine - firstLine).map((text, at) => ({
    line: brokenLine + at,
    cells: splitRows(text.replaceAll('"', ""), delimiter, 1).rows[0].cells,
  }));
  const sound = rows.filter(({ line }) => line < brokenLine);
  return (sound.length >= LEAST_HEAD_LINES ? sound : [...sound, ...loose])
    .filter(({ cells }) => cells.some(Boolean))
    .slice(0, 10_000);
}
