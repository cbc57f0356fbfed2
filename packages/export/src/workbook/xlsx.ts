// Writes sheets as an Office Open XML file. write-excel-file stores no cached values, and exceljs is a hundred times as large.
import { range, sum } from "@varblind/numeric";
import { strFromU8, strToU8, unzipSync, Zip, ZipDeflate } from "fflate";
import type { ExportPacer } from "../export-pacer.ts";
import { STYLES_XML, type Style, styleIndex } from "./styles.ts";

export interface Cell {
  /** With a formula, its cached result. Text is never read as a formula. */
  readonly value?: string | number;
  readonly formula?: string;
  readonly style?: Style;
}

type Row = readonly (Cell | undefined)[];

export interface Sheet {
  readonly name: string;
  readonly rows: readonly Row[];
  /** The last row is there so many more times. Its formulas are stored once, and their relative addresses move down. */
  readonly repeats?: number;
  /** In characters, from column A on. Columns of width 0 are hidden. */
  readonly widths: readonly number[];
  /** In lines of text, by the rows' positions. Rows of 0 lines are hidden. */
  readonly lines?: ReadonlyMap<number, number>;
  readonly freezesFirstRow?: boolean;
  /** Cells that turn red where a formula, written for the first of them, is true. */
  readonly alerts?: readonly { readonly cells: string; readonly formula: string }[];
  /** Cells with a menu of the `choices` in some range. Other entries are allowed. */
  readonly menus?: readonly { readonly cells: string; readonly choices: string }[];
}

const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
const CONTENT = "application/vnd.openxmlformats-officedocument.spreadsheetml";
const POINTS_FOR_A_LINE = 15;
const WIDEST_UPRIGHT = 120;

/** "A" for 0, and "AA" for 26. */
export function columnName(column: number): string {
  return (column >= 26 ? columnName(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));
}

/** From positions that count from 0. */
export function address(column: number, row: number): string {
  return `${columnName(column)}${row + 1}`;
}

export async function writeWorkbook(sheets: readonly Sheet[], pacer: ExportPacer): Promise<Uint8Array> {
  const each = (part: (number: number, sheet: Sheet) => string): string =>
    sheets.map((sheet, at) => part(at + 1, sheet)).join("");
  const relation = (id: string, type: string, target: string): string =>
    `<Relationship Id="${id}" Type="${OFFICE}/${type}" Target="${target}"/>`;
  const relations = (list: string): string => `<Relationships xmlns="${PACKAGE}/relationships">${list}</Relationships>`;
  const override = (part: string, type: string): string =>
    `<Override PartName="/xl/${part}.xml" ContentType="${CONTENT}.${type}+xml"/>`;
  const types = [
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    override("workbook", "sheet.main"),
    override("styles", "styles"),
    each((number) => override(`worksheets/sheet${number}`, "worksheet")),
  ];
  const list = each((number, { name }) => `<sheet name="${name}" sheetId="${number}" r:id="rId${number}"/>`);
  // Hidden working cells would else count, and shrink the print.
  const printAreas = each((number, { name, widths, rows, repeats = 0 }) => {
    const last = `$${columnName(widths.findLastIndex(Boolean))}$${rows.length + repeats}`;
    return `<definedName name="_xlnm.Print_Area" localSheetId="${number - 1}">'${name}'!$A$1:${last}</definedName>`;
  });
  const parts = {
    "[Content_Types].xml": `<Types xmlns="${PACKAGE}/content-types">${types.join("")}</Types>`,
    "_rels/.rels": relations(relation("rId1", "officeDocument", "xl/workbook.xml")),
    "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${OFFICE}"><bookViews><workbookView/></bookViews><sheets>${list}</sheets><definedNames>${printAreas}</definedNames><calcPr fullCalcOnLoad="1"/></workbook>`,
    "xl/_rels/workbook.xml.rels": relations(
      each((number) => relation(`rId${number}`, "worksheet", `worksheets/sheet${number}.xml`)) +
        relation("rId0", "styles", "styles.xml"),
    ),
    "xl/styles.xml": `<styleSheet xmlns="${MAIN}">${STYLES_XML}</styleSheet>`,
  };
  const files: [name: string, pieces: Piece[]][] = [
    ...Object.entries(parts).map(([name, xml]): [string, Piece[]] => [name, [() => xml]]),
    ...sheets.map((sheet, at): [string, Piece[]] => [`xl/worksheets/sheet${at + 1}.xml`, sheetPieces(sheet)]),
  ];
  const packed: Uint8Array<ArrayBuffer>[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    packed.push(chunk as Uint8Array<ArrayBuffer>);
  });
  for (const [name, pieces] of files) {
    // With a fixed date, the same model gives the same bytes.
    const file = Object.assign(new ZipDeflate(name, { level: 6 }), { mtime: new Date(2000, 0, 1) });
    zip.add(file);
    file.push(strToU8('<?xml version="1.0" encoding="UTF-8"?>\n'));
    await pacer.map(pieces, (piece, at) => file.push(strToU8(piece()), at === pieces.length - 1));
  }
  zip.end();
  return new Uint8Array(await new Blob(packed).arrayBuffer());
}

export function hasSheets(bytes: Uint8Array, names: readonly string[]): boolean {
  try {
    const [list] = Object.values(unzipSync(bytes, { filter: ({ name }) => name === "xl/workbook.xml" }));
    return names.every((name) => strFromU8(list).includes(`name="${name}"`));
  } catch {
    return false;
  }
}

/** XML that is made only when it is packed, since a sheet's can take tens of megabytes. */
type Piece = () => string;

function sheetPieces({ rows, repeats = 0, widths, lines, freezesFirstRow, alerts = [], menus = [] }: Sheet): Piece[] {
  const pane = freezesFirstRow ? '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>' : "";
  const columns = widths.map(
    (width, at) =>
      `<col min="${at + 1}" max="${at + 1}" width="${width || 9}" customWidth="1"${width ? "" : ' hidden="1"'}/>`,
  );
  const body = range(rows.length + repeats).map((row) => (): string => {
    const last = rows.length - 1;
    const shared = (column: number): string | undefined => {
      const span = row === last ? ` ref="${address(column, last)}:${address(column, last + repeats)}"` : "";
      return repeats > 0 && row >= last ? ` t="shared"${span} si="${column}"` : undefined;
    };
    const count = lines?.get(row);
    const height = count === undefined ? "" : ` ht="${POINTS_FOR_A_LINE * count + 3}" customHeight="1"`;
    const content = rows[Math.min(row, last)].map((cell, column) =>
      cell
        ? cellXml(row > last && cell.formula ? { ...cell, formula: "" } : cell, address(column, row), shared(column))
        : "",
    );
    return `<row r="${row + 1}"${count === 0 ? ' hidden="1"' : height}>${content.join("")}</row>`;
  });
  const rules = alerts.map(
    ({ cells, formula }, at) =>
      `<conditionalFormatting sqref="${cells}"><cfRule type="expression" dxfId="0" priority="${at + 1}"><formula>${escaped(formula)}</formula></cfRule></conditionalFormatting>`,
  );
  const validations = menus.map(
    ({ cells, choices }) =>
      `<dataValidation type="list" allowBlank="1" sqref="${cells}"><formula1>${escaped(choices)}</formula1></dataValidation>`,
  );
  const start = [
    `<worksheet xmlns="${MAIN}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>`,
    `<sheetViews><sheetView showGridLines="0" workbookViewId="0">${pane}</sheetView></sheetViews>`,
    `<cols>${columns.join("")}</cols><sheetData>`,
  ];
  const end = [
    `</sheetData>${rules.join("")}`,
    menus.length > 0 ? `<dataValidations count="${menus.length}">${validations.join("")}</dataValidations>` : "",
    `<pageSetup orientation="${sum(widths) > WIDEST_UPRIGHT ? "landscape" : "portrait"}" fitToHeight="0"/></worksheet>`,
  ];
  return [() => start.join(""), ...body, () => end.join("")];
}

function cellXml({ value, formula, style }: Cell, place: string, shared = ""): string {
  const start = `<c r="${place}"${style ? ` s="${styleIndex(style)}"` : ""}`;
  const computed = formula === undefined ? "" : `<f${shared}>${escaped(formula)}</f>`;
  if (value === undefined) return `${start}/>`;
  if (typeof value === "number") return `${start}>${computed}<v>${value}</v></c>`;
  if (computed) return `${start} t="str">${computed}<v>${escapedText(value)}</v></c>`;
  return `${start} t="inlineStr"><is><t xml:space="preserve">${escapedText(value)}</t></is></c>`;
}

function escaped(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

/** The format writes what XML cannot hold as _xHHHH_, and so also the underscore of text that looks like that. */
function escapedText(text: string): string {
  return escaped(text).replace(
    /_(?=x[\da-f]{4}_)|[^\t\n\P{Cc}]|[\ufffe\uffff\p{Cs}]/giu,
    (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
  );
}
