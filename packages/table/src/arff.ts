import type { Table } from "@varblind/core";
import { readColumns } from "./columns.ts";
import { readGrid } from "./grid.ts";
import { MAX_CELL_LENGTH, tooLong } from "./limits.ts";
import { badFile, badLine, type Reading, warnOfWeights } from "./options.ts";
import type { Row } from "./rows.ts";
import { blocksOf, checkLineLengths, type Text } from "./text.ts";
import { TYPED_HINTS } from "./typed-rows.ts";

const WORD = String.raw`'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"`;
const ATTRIBUTE = new RegExp(String.raw`^@attribute\s+(${WORD}|[^\s{]+)\s*(\S.*)$`, "i");
const CELL = new RegExp(String.raw`\s*((?:\d+\s+)?(?:${WORD})|[^,]*)\s*(?:,|$)`, "y");

const SPACED_CELL = new RegExp(String.raw`${WORD}|[^\s,]+`, "g");
/** A quoted word is passed over, and so is the sign in "5%". */
const COMMENT = new RegExp(String.raw`(?<![^\s,{])(?:${WORD})|(\s%.*|%(?!\s*(?:,|$)).*)`, "g");
const ROW_WEIGHT = /[\s,]\{\s*[\d.e+-]+\s*\}$/i;

interface Attribute {
  readonly name: string;
  /** What a sparse row means by leaving it out: 0, or the first level. */
  readonly zero: string;
}

/** Weka's format, dense or sparse. Gives nothing where the text does not start as that does. */
export async function readArff(text: Text, reading: Reading): Promise<Omit<Table, "warnings"> | undefined> {
  const declarations: { line: number; content: string }[] = [];
  let firstLine = 0;
  let hasRelation = false;
  for await (const { line, content } of linesOf(text)) {
    if (!hasRelation && !/^@relation\s/i.test(content)) return undefined;
    if (/^@data\b/i.test(content)) {
      firstLine = line + 1;
      break;
    }
    const last = declarations.at(-1);
    if (last && !content.startsWith("@") && last.content.length < MAX_CELL_LENGTH) last.content += ` ${content}`;
    else if (hasRelation) declarations.push({ line, content });
    hasRelation = true;
  }
  if (!hasRelation) return undefined;
  const attributes = declarations.map(({ content, line }) => readAttribute(content, line, reading));
  if (firstLine === 0 || attributes.length === 0)
    throw badFile(reading, "is ARFF without @attribute or @data", "Export it again.");
  checkLineLengths(text, reading);
  async function* rows(): AsyncIterable<Row[]> {
    for await (const { line, content } of linesOf(text)) {
      if (content.length > MAX_CELL_LENGTH && splitCells(content).some(({ length }) => length > MAX_CELL_LENGTH))
        throw tooLong(reading.name, line, "cell");
      if (line < firstLine) continue;
      const row = content.endsWith("}") ? content.replace(ROW_WEIGHT, "").replace(/(?<=[^\s,])[\s,]+$/, "") : content;
      if (row !== content) warnOfWeights(reading, "The rows have weights");
      yield [{ line, cells: readRow(row, attributes, line, reading) }];
    }
  }
  const layout = {
    names: attributes.map(({ name }) => name),
    hasHeader: true,
    leastCells: attributes.length,
    firstLine,
  };
  const capacity = Math.max(1, text.rows - attributes.length);
  return readColumns((newReader) => readGrid(rows(), layout, { capacity, newReader }, reading), TYPED_HINTS, {
    ...reading,
    decimal: ".",
  });
}

/** Without comments and blank lines. */
async function* linesOf(text: Text): AsyncIterable<{ line: number; content: string }> {
  let line = 0;
  for await (const block of blocksOf(text)) {
    for (const whole of block.split("\n")) {
      const trimmed = whole.trim();
      line++;
      if (trimmed === "" || trimmed.startsWith("%")) continue;
      const mayHaveComment = trimmed.includes("%") && trimmed.length <= MAX_CELL_LENGTH;
      yield {
        line,
        content: mayHaveComment ? trimmed.replace(COMMENT, (all, comment) => (comment ? "" : all)).trim() : trimmed,
      };
    }
  }
}

function readAttribute(content: string, line: number, reading: Reading): Attribute {
  const [, name, type] = (content.length <= MAX_CELL_LENGTH && ATTRIBUTE.exec(content)) || [];
  if (!name || /^relational/i.test(type))
    throw badLine(reading, line, "this is no plain @attribute", "Mend it, or save the data as CSV.");
  return {
    name: unquote(name),
    zero: type.startsWith("{") ? unquote(splitCells(type.slice(1).replace(/\}.*$/, ""))[0] ?? "") : "0",
  };
}

function readRow(content: string, attributes: readonly Attribute[], line: number, reading: Reading): string[] {
  if (!content.startsWith("{")) {
    const byCommas = splitCells(content);
    const bySpaces = byCommas.length < attributes.length ? content.match(SPACED_CELL) : undefined;
    return (bySpaces?.length === attributes.length ? bySpaces : byCommas).map(unquote);
  }
  const cells = attributes.map(({ zero }) => zero);
  for (const entry of splitCells(content.slice(1, -1))) {
    const [, index, value] = /^(\d+)\s+(.*)$/.exec(entry) ?? [];
    if (!content.endsWith("}") || !(Number(index) < cells.length)) {
      throw badLine(
        reading,
        line,
        "a sparse row must be {position value, …}, with known positions",
        "Mend it, or export it again.",
      );
    }
    cells[Number(index)] = unquote(value);
  }
  return cells;
}

function splitCells(content: string): string[] {
  const cells: string[] = [];
  for (CELL.lastIndex = 0; CELL.lastIndex < content.length; )
    cells.push((CELL.exec(content) as RegExpExecArray)[1].trim());
  return cells;
}

function unquote(cell: string): string {
  return /^(['"]).*\1$/s.test(cell) ? cell.slice(1, -1).replace(/\\(.)/g, "$1").trim() : cell;
}
