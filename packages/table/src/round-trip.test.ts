import { gzipSync } from "node:zlib";
import { VarblindError } from "@varblind/wording";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "../../../test/support.ts";
import { cellText } from "./cell-text.ts";
import { readBytes } from "./read.ts";

const words = fc.constantFrom(
  "oak",
  "Müller",
  "a, b",
  "x;y",
  'say "hi"',
  "two\nlines",
  "p|q",
  "=SUM(A1)",
  "€uro",
  "__proto__",
);
const value = fc.oneof(
  { weight: 12, arbitrary: fc.integer({ min: -300_000, max: 300_000 }).map((cents) => cents / 100) },
  fc.constant(null),
);

const tables = fc
  .integer({ min: 6, max: 30 })
  .chain((rows) => {
    const cells = (cell) => fc.array(cell, { minLength: rows, maxLength: rows });
    return fc.tuple(
      cells(value),
      cells(value),
      fc.array(fc.oneof(cells(value), cells(words)), { maxLength: 4 }),
      words,
    );
  })
  .map(([first, second, others, word]) =>
    [first.with(0, 0.25), second.with(1, 7.5), ...others].map((cells, at) => ({
      name: `${word.replace("\n", " ")} ${"abcdef"[at]}`,
      cells,
    })),
  );

const dialects = fc.record({
  delimiter: fc.constantFrom(",", ";", "\t", "|"),
  mark: fc.constantFrom(".", ","),
  end: fc.constantFrom("\n", "\r\n", "\r"),
  encoding: fc.constantFrom("utf8", "utf16le"),
  missing: fc.constantFrom("", "NA"),
  hasMark: fc.boolean(),
  groups: fc.boolean(),
  quotesAll: fc.boolean(),
  trails: fc.boolean(),
  title: fc.constantFrom("", "# a comment, or two\n", "Results of the trial\n\n"),
  isPacked: fc.boolean(),
});

function write(columns, dialect) {
  const { delimiter, mark, end, groups } = dialect;
  const spell = (cell) => {
    if (cell === null) return dialect.missing;
    return typeof cell === "number"
      ? cell.toLocaleString(mark === "." ? "en-US" : "de-DE", { useGrouping: groups })
      : cell;
  };
  const field = (text) =>
    dialect.quotesAll || text.includes(delimiter) || /["\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  const rows = [
    columns.map(({ name }) => name),
    ...columns[0].cells.map((_, row) => columns.map(({ cells }) => spell(cells[row]))),
  ];
  const lines = rows.map((row) => row.map(field).join(delimiter) + (dialect.trails ? delimiter : ""));
  const bytes = Buffer.from(`${dialect.hasMark ? "\ufeff" : ""}${dialect.title}${lines.join(end)}`, dialect.encoding);
  return dialect.isPacked ? gzipSync(bytes) : bytes;
}

test("random tables in random dialects come back as they were, however the bytes are cut", async () => {
  const property = fc.asyncProperty(
    tables,
    dialects,
    fc.constantFrom(7, 64, 1 << 20),
    async (columns, dialect, size) => {
      fc.pre(columns[0].cells.every((_, row) => columns.some(({ cells }) => cells[row] !== null)));
      const bytes = write(columns, dialect);
      const table = await readBytes(async function* () {
        for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
      }, {});
      const cellOf = (column, row) => (Number.isNaN(column.numbers[row]) ? cellText(column, row) : column.numbers[row]);
      const read = table.columns.map((column) => ({
        name: column.name,
        cells: [...column.numbers.keys()].map((row) => cellOf(column, row)),
      }));
      expect(read).toEqual(
        columns.map(({ name, cells }) => ({ name, cells: cells.map((cell) => cell ?? dialect.missing) })),
      );
    },
  );
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.RUNS ?? 300) });
});

test("a truncated or mangled file gives a table or a VarblindError", async () => {
  const asJson = (columns) =>
    columns[0].cells.map((_, row) => Object.fromEntries(columns.map(({ name, cells }) => [name, cells[row]])));
  const files = fc.oneof(
    fc.tuple(tables, dialects).map(([columns, dialect]) => write(columns, dialect)),
    tables.map((columns) => Buffer.from(JSON.stringify(asJson(columns)))),
    tables.map((columns) =>
      Buffer.from(
        asJson(columns)
          .map((record) => JSON.stringify(record))
          .join("\n"),
      ),
    ),
    fc.string({ unit: fc.constantFrom(...'12a,;\t "\n#.-[]{}:'), maxLength: 40 }).map((text) => Buffer.from(text)),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(34, 10, 44, 59, 35))), {
    maxLength: 5,
  });
  const property = fc.asyncProperty(files, edits, fc.option(fc.nat()), async (file, changes, cut) => {
    const bytes = Uint8Array.from(file).subarray(0, cut === null ? undefined : cut % (file.length + 1));
    for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
    const outcome = await parse(bytes).catch((error) => error);
    if (outcome instanceof Error) expect(outcome).toBeInstanceOf(VarblindError);
    else expect(outcome.columns.map(({ numbers }) => numbers.length)).toEqual(outcome.columns.map(() => outcome.rows));
  });
  await fc.assert(property, { seed: 1, numRuns: 3 * Number(process.env.RUNS ?? 300) });
});
