import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";

type Cell = string | number;
type Packing = { parts?: Record<string, string>; level?: 0 | 1 | 6 };

/** An xlsx file. A sheet is its rows of cells, or the XML of those. `parts` are further XML files, by their type. */
export function workbook(
  sheets: Record<string, string | Cell[][]>,
  { parts = {}, level = 6 }: Packing = {},
): Uint8Array {
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const cell = (value: Cell, place: string): string =>
    Number.isNaN(+value)
      ? `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`
      : `<c r="${place}"><v>${value}</v></c>`;
  const row = (cells: Cell[], at: number): string =>
    `<row r="${at + 1}">${cells.map((value, column) => cell(value, `${String.fromCharCode(65 + column)}${at + 1}`)).join("")}</row>`;
  const names = Object.keys(sheets);
  const files = {
    "xl/workbook.xml": `<workbook ${main} xmlns:r="${relations}"><sheets>${names.map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="r${at}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, at) => `<Relationship Id="r${at}" Type="${relations}/worksheet" Target="worksheets/s${at}.xml"/>`).join("")}${Object.keys(
      parts,
    )
      .map((type) => `<Relationship Id="${type}" Type="${relations}/${type}" Target="/xl/${type}.xml"/>`)
      .join("")}</Relationships>`,
    ...Object.fromEntries(Object.entries(parts).map(([type, xml]) => [`xl/${type}.xml`, xml])),
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/worksheets/s${at}.xml`,
        `<worksheet ${main}><sheetData>${typeof sheets[name] === "string" ? sheets[name] : sheets[name].map(row).join("")}</sheetData></worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)])), { level });
}

export const LARGE = { rows: 50_000, columns: 20 };

/** One table of a real size in every format, by file name. Only x7 tells its two classes apart. */
export function largeFiles(): Record<string, Uint8Array> {
  const names = Array.from({ length: LARGE.columns - 1 }, (_, at) => `x${at + 1}`);
  const cell = (row: number, at: number): number =>
    (((row * 7919 + at * 104_729) % (997 + at)) + (at === 6 ? 5000 * (row % 2) : 0)) / 100;
  const body = Array.from({ length: LARGE.rows }, (_, row) => [...names.map((_, at) => cell(row, at)), "ab"[row % 2]]);
  const grid = [[...names, "kind"], ...body];
  const records = body.map((row) => JSON.stringify(Object.fromEntries(grid[0].map((name, at) => [name, row[at]]))));
  const lines = (delimiter: string): string => `${grid.map((row) => row.join(delimiter)).join("\n")}\n`;
  return {
    "large.csv": Buffer.from(lines(",")),
    "large.csv.gz": gzipSync(lines(";").replaceAll(".", ","), { level: 1 }),
    "large.tsv": Buffer.from(`\ufeff${lines("\t")}`, "utf16le"),
    "large.txt": Buffer.from(lines("  ")),
    "large.json": Buffer.from(`[${records}]`),
    "large.jsonl": Buffer.from(records.join("\n")),
    "large.xlsx": workbook({ data: grid }, { level: 1 }),
  };
}

type Grid = readonly (readonly (string | number)[])[];

const asCsv = (grid: Grid): string => `${grid.map((row) => row.join()).join("\n")}\n`;

/** A header and rows whose cells need no quotes, in other shapes, each with the options that undo it. */
export function otherShapes([header, ...rows]: Grid): Record<
  string,
  { text: string; options: { transpose?: boolean; pivot?: string[] } }
> {
  const transposed = [
    ["variable", ...rows.map((_, row) => `s${row}`)],
    ...header.map((name, at) => [name, ...rows.map((row) => row[at])]),
  ];
  const long = header.flatMap((name, at) => rows.map((row, id) => [`s${id}`, name, row[at]]));
  const attributes = header.map((name) => `@attribute '${name}' numeric\n`).join("");
  const sparse = rows.map((row) => [`{${row.flatMap((cell, at) => (cell === 0 ? [] : `${at} ${cell}`))}}`]);
  return {
    "transposed.csv": { text: asCsv(transposed), options: { transpose: true } },
    "long.csv": { text: asCsv([["id", "name", "value"], ...long]), options: { pivot: ["id", "name", "value"] } },
    "dense.arff": { text: `% A comment\n@RELATION data\n${attributes}\n@data\n${asCsv(rows)}`, options: {} },
    "sparse.arff": { text: `@relation data\n${attributes}@DATA\n${asCsv(sparse)}`, options: {} },
  };
}
