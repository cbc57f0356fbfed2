import { badFile, type Reading } from "../options.ts";
import { elementsOf, scanPart } from "./xml.ts";
import { ZipArchive } from "./zip.ts";

/** What a cell's number stands for, by its format. */
type NumberKind = "plain" | "percent" | "date" | "time";

export interface Sheet {
  readonly name: string;
  /** Absent for a sheet without cells, such as a chart sheet. */
  readonly part?: string;
  readonly isHidden: boolean;
}

/** What the sheets of an xlsx file (ECMA-376, part 1) have in common. */
export interface Workbook {
  readonly zip: ZipArchive;
  readonly sheets: readonly Sheet[];
  readonly sharedTexts: readonly string[];
  /** For each style. */
  readonly numberKinds: readonly NumberKind[];
  /** The number that stands for 1970-01-01. */
  readonly unixDay: number;
}

interface Relation {
  readonly id?: string;
  readonly type: string;
  readonly part: string;
}

export async function openWorkbook(bytes: Uint8Array, reading: Reading): Promise<Workbook> {
  const zip = new ZipArchive(bytes, reading);
  const main = (await relationsOf(zip, "", reading)).find(({ type }) => type === "officeDocument")?.part;
  const part = main ?? "xl/workbook.xml";
  const isXml = zip.has(part) && !part.endsWith(".bin");
  const elements = isXml ? await elementsOf(zip, part, ["sheet", "workbookPr"], reading) : [];
  const listed = elements.filter(({ name }) => name === "sheet");
  if (listed.length === 0) throw notXlsx(zip, part, reading);

  const relations = await relationsOf(zip, part, reading);
  const partOf = (wanted: string): string | undefined =>
    relations.find(({ type, part }) => type === wanted && zip.has(part))?.part;
  const [texts, styles] = [partOf("sharedStrings"), partOf("styles")];
  const countsFrom1904 = elements.some(({ attributes }) => /^(1|true)$/.test(attributes.date1904 ?? ""));
  return {
    zip,
    sheets: listed.map(({ attributes: { name = "", id, state = "visible" } }) => ({
      name,
      part: relations.find((relation) => relation.id === id && relation.type === "worksheet")?.part,
      isHidden: state !== "visible",
    })),
    sharedTexts: texts ? await readSharedTexts(zip, texts, reading) : [],
    numberKinds: styles ? await readNumberKinds(zip, styles, reading) : [],
    unixDay: countsFrom1904 ? 24_107 : 25_569,
  };
}

function notXlsx(zip: ZipArchive, part: string, reading: Reading): Error {
  const other = part.endsWith(".bin") ? "a binary workbook (.xlsb)" : zip.has("content.xml") && "an OpenDocument file";
  if (other) return badFile(reading, `is ${other}`, "Save it as CSV or xlsx.");
  return badFile(reading, "is a zip archive, and not an xlsx workbook", "Unpack it, or save it as CSV or xlsx.");
}

/** The parts that `source` points to; for "", those of the whole file. */
async function relationsOf(zip: ZipArchive, source: string, reading: Reading): Promise<Relation[]> {
  const folder = source.slice(0, source.lastIndexOf("/") + 1);
  const list = `${folder}_rels/${source.slice(folder.length)}.rels`;
  const elements = zip.has(list) ? await elementsOf(zip, list, ["Relationship"], reading) : [];
  return elements.map(({ attributes: { Id: id, Type: type = "", Target: target = "" } }) => {
    const steps: string[] = [];
    for (const step of (target.startsWith("/") ? target : folder + target).split("/")) {
      if (step === "..") steps.pop();
      else if (step !== "" && step !== ".") steps.push(step);
    }
    return { id, type: type.slice(type.lastIndexOf("/") + 1), part: steps.join("/") };
  });
}

/** Collects a cell's or a shared text's content: its runs, without their phonetic readings. */
export class CellContent {
  private content = "";
  private isInValue = false;
  private isInReading = false;

  open(name: string): void {
    if (name === "rPh") this.isInReading = true;
    this.isInValue = (name === "v" || name === "t") && !this.isInReading;
  }

  close(name: string): void {
    if (name === "rPh") this.isInReading = false;
    this.isInValue = false;
  }

  text(text: string): void {
    if (this.isInValue) this.content += text;
  }

  /** Gives the content, and starts anew. Characters that XML lacks are written as _x000D_. */
  take(): string {
    const { content } = this;
    this.content = "";
    if (!content.includes("_x")) return content;
    return content.replace(/_x([\dA-F]{4})_/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
  }
}

async function readSharedTexts(zip: ZipArchive, part: string, reading: Reading): Promise<string[]> {
  const texts: string[] = [];
  const content = new CellContent();
  const close = (name: string): void => {
    content.close(name);
    if (name === "si") texts.push(content.take());
  };
  await scanPart(zip, part, { open: (name) => content.open(name), close, text: (text) => content.text(text) }, reading);
  return texts;
}

/** The ids of the built-in formats for dates and times, the East Asian and Thai ones included. */
const DATE_FORMATS = [
  [14, 22],
  [27, 36],
  [50, 58],
  [71, 81],
];
const TIME_FORMATS = [18, 19, 20, 21, 45, 46, 47];
const PERCENT_FORMATS = [9, 10];

async function readNumberKinds(zip: ZipArchive, part: string, reading: Reading): Promise<NumberKind[]> {
  const elements = await elementsOf(zip, part, ["numFmt", "xf"], reading);
  const within = (list: string): typeof elements => elements.filter(({ parent }) => parent === list);
  const codes = new Map(within("numFmts").map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]));
  return within("cellXfs").map(({ attributes: { numFmtId } }) => {
    const code = codes.get(numFmtId);
    if (code !== undefined) return kindOfFormat(code);
    const id = Number(numFmtId);
    if (PERCENT_FORMATS.includes(id)) return "percent";
    if (TIME_FORMATS.includes(id)) return "time";
    return DATE_FORMATS.some(([first, last]) => id >= first && id <= last) ? "date" : "plain";
  });
}

function kindOfFormat(code: string): NumberKind {
  const symbols = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General/gi, "");
  if (symbols.includes("%")) return "percent";
  // Some programs leave a unit unquoted, as in 0.0 mm. Only fractions of a second put digits in a date.
  if (!/[ymdhs]/i.test(symbols) || /[0#?]/.test(symbols.replace(/s\]?\.0+/gi, ""))) return "plain";
  return /[yd]/i.test(symbols) || !/[hs[]/i.test(symbols) ? "date" : "time";
}
