import { checkSize, MAX_MAGNITUDE, type Table, type TableColumn } from "@varblind/core";
import { countDistinct } from "@varblind/numeric";
import { formatCount, option, plural, quote, say } from "@varblind/wording";
import { uniqueNames } from "../columns.ts";
import { decoderFor, decodeWith } from "../encodings.ts";
import { checkNotStopped, noRows, type Reading, warnOfWeights } from "../options.ts";
import { buildColumn } from "../records.ts";
import { clockText, momentText } from "../time-text.ts";
import { Cursor } from "./cursor.ts";
import { type Dictionary, readDictionary, type Variable } from "./dictionary.ts";
import { compressedRows, plainRows, type Rows, unpackBlocks } from "./rows.ts";

type Decode = (bytes: Uint8Array) => string;

const [LAYOUT_AT, HEADER_BYTES] = [64, 176];
/** Formats, by their codes. Months, quarters and weeks stay the numbers that they are stored as, as in R's haven. */
const MOMENTS = [20, 22, 23, 24, 38, 39, 41];
const DURATIONS = [21, 25, 40];
const PERIODS = [28, 29, 30];
/** SPSS counts seconds from 14 October 1582. */
const SECONDS_TO_1970 = 12_219_379_200;
/** SPSS's three special values are the two ends of the doubles: missing, lowest and highest. */
const LEAST_SPECIAL = 1.797e308;
const CODE_PAGES: Record<number, string> = {
  437: "cp437",
  850: "cp850",
  866: "ibm866",
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
  20866: "koi8-r",
  65001: "utf-8",
};

/** A .sav or .zsav file. Values that it declares missing are gaps. */
export async function readSpss(bytes: Uint8Array, reading: Reading): Promise<Omit<Table, "warnings">> {
  const file = new Cursor(bytes, bytes[LAYOUT_AT] !== 0, reading, LAYOUT_AT);
  const [, , compression, weightSlot, statedRows] = file.times(5, () => file.int32());
  const bias = file.float64();
  file.skip(HEADER_BYTES - file.at);
  const dictionary = readDictionary(file, reading.name);
  const { variables, slots } = dictionary;
  if (![0, 1, 2].includes(compression)) throw file.damage("its compression is unknown");
  const data = compression === 2 ? await unpackBlocks(file, reading.name) : file;
  const stored = compression === 0 ? plainRows(data, slots) : compressedRows(data, slots, bias);
  // Some programs state no count.
  const counts = `it states ${plural(statedRows, "row")}, and holds ${formatCount(stored.count)}`;
  if (statedRows > stored.count) throw file.damage(counts);
  const held = { ...stored, count: statedRows > 0 ? statedRows : stored.count };
  if (held.count < stored.count)
    reading.warn("lines-skipped", `Passed over the end of the file, as SPSS does: ${counts}.`);
  if (held.count === 0) throw noRows(reading);
  checkSize(reading.name, held.count, variables.length);

  const decode = decoderOf(dictionary, reading);
  const names = uniqueNames(
    variables.map(({ name }) => decode(name)),
    reading,
  );
  const cells = readCells(held, variables, file.isLittleEndian, decode, reading);
  // Many variables may share one long list.
  const labelSets = new Map<unknown, [string, string][]>();
  const columns = variables.map((variable, at): TableColumn => {
    const cellOf = (value: Uint8Array): string | number =>
      variable.width > 0 ? decode(value) : file.on(value).float64();
    const gaps = variable.missingValues.map(cellOf).filter((gap) => typeof gap === "string" || Number.isFinite(gap));
    const [low, high] = (variable.missingRange ?? []).map((end) =>
      Math.max(-MAX_MAGNITUDE, Math.min(end, MAX_MAGNITUDE)),
    );
    const column = columnOf(names[at], cells[at], variable, gaps, reading);
    const description = variable.label && decode(variable.label);
    const labels =
      labelSets.get(variable.valueLabels) ??
      distinctLabels(variable.valueLabels.map(([value, label]) => [String(cellOf(value)), decode(label)]));
    labelSets.set(variable.valueLabels, labels);
    const isWeight = variable.segments[0] === weightSlot - 1;
    if (isWeight)
      warnOfWeights(reading, `The file weights its rows by ${quote(names[at])}, which is set aside`, names[at]);
    const holds = isWeight ? "weights" : variable.width === 0 && PERIODS.includes(variable.format) && "dates";
    return {
      ...column,
      ...(description && { description }),
      ...(labels.length > 0 && { valueLabels: labels }),
      ...(gaps.length > 0 && { gaps }),
      ...(low <= high && { gapRange: [low, high] }),
      ...(holds && { holds }),
    };
  });
  return { rows: held.count, columns };
}

/** Text is padded with spaces, and may be cut in the middle of its last character. */
function decoderOf({ encoding, codePage = 0 }: Dictionary, reading: Reading): Decode {
  const ofPage = codePage > 28_590 && codePage < 28_606 ? `iso-8859-${codePage - 28_590}` : `windows-${codePage}`;
  const stated = [encoding, CODE_PAGES[codePage], ofPage].find((label) => label && isEncoding(label));
  const [decoder, fallback] = [reading.encoding ?? stated ?? "utf-8", "windows-1252"].map((label) =>
    decoderFor(label, new Uint8Array(), false),
  );
  return (bytes) => {
    const text = decodeWith(decoder, bytes.subarray(0, bytes.findLastIndex((byte) => byte !== 32 && byte !== 0) + 1));
    if (stated || reading.encoding || !text.includes("\ufffd")) return text.replace(/\ufffd$/, "").trim();
    const finding = "The file names no known encoding, and text that is not UTF-8 was read as windows-1252.";
    reading.warn("encoding-assumed", say`${finding} If it looks wrong, give ${option("encoding")}.`);
    return decodeWith(fallback, bytes).replaceAll("\0", "").trim();
  };
}

function isEncoding(label: string): boolean {
  try {
    return Boolean(decoderFor(label, new Uint8Array(), false));
  } catch {
    return false;
  }
}

function readCells(
  rows: Rows,
  variables: readonly Variable[],
  isLittleEndian: boolean,
  decode: Decode,
  reading: Reading,
): (Float64Array | string[])[] {
  const cells = variables.map(({ width }): Float64Array | string[] => (width > 0 ? [] : new Float64Array(rows.count)));
  const numeric = cells.filter((own) => own instanceof Float64Array);
  const starts = Int32Array.from(
    variables.filter(({ width }) => width === 0),
    ({ segments }) => 8 * segments[0],
  );
  const strings = variables.flatMap((variable, at) =>
    variable.width > 0 ? { ...variable, texts: cells[at] as string[], bytes: new Uint8Array(variable.width) } : [],
  );
  let position = 0;
  for (const row of rows.each()) {
    checkNotStopped(reading);
    for (let at = 0; at < starts.length; at++) numeric[at][position] = row.getFloat64(starts[at], isLittleEndian);
    for (const { segments, width, texts, bytes } of strings) {
      // The segments are filled one after the other, with 255 bytes each.
      for (let done = 0; done < width; done += 255)
        bytes.set(
          new Uint8Array(row.buffer, row.byteOffset + 8 * segments[done / 255], Math.min(255, width - done)),
          done,
        );
      texts.push(decode(bytes));
    }
    if (++position === rows.count) break;
  }
  return cells;
}

function columnOf(
  name: string,
  cells: Float64Array | string[],
  { format, missingRange: [low, high] = [1, 0] }: Variable,
  missing: readonly (string | number)[],
  { verbatim }: Reading,
): TableColumn {
  const originals = new Map<number, string>();
  const isDeclaredMissing = (value: string | number, row: number): boolean => {
    if (!missing.includes(value) && !(typeof value === "number" && value >= low && value <= high)) return false;
    if (verbatim) originals.set(row, String(value));
    return true;
  };
  const written = (cellAt: (row: number) => string): TableColumn => ({
    ...buildColumn(name, cells.length, cellAt, verbatim),
    ...(verbatim && { originals }),
  });
  if (Array.isArray(cells)) return written((row) => (isDeclaredMissing(cells[row], row) ? "" : cells[row]));

  const declaresAny = missing.length > 0 || low <= high;
  let codes: Int32Array | undefined;
  for (let row = 0; row < cells.length; row++) {
    const value = cells[row];
    if (Math.abs(value) < LEAST_SPECIAL && !(declaresAny && isDeclaredMissing(value, row))) continue;
    cells[row] = Number.NaN;
    codes ??= new Int32Array(cells.length);
    codes[row] = 1;
  }
  if (MOMENTS.includes(format))
    return written((row) => (codes?.[row] ? "" : momentText(Math.round(1000 * (cells[row] - SECONDS_TO_1970)) / 1000)));
  if (DURATIONS.includes(format)) return written((row) => (codes?.[row] ? "" : clockText(cells[row])));
  return { name, numbers: cells, texts: codes ? [""] : [], codes, ...(verbatim && { originals }) };
}

/** Codes that share a label, or whose label is empty, must stay apart. */
function distinctLabels(labels: readonly (readonly [string, string])[]): [string, string][] {
  const counts = countDistinct(labels.map(([, label]) => label));
  return labels.map(([code, label]) => [
    code,
    label === "" ? code : counts.get(label) === 1 ? label : `${label} (${code})`,
  ]);
}
