// What each cell of a new row means, in one column that a rule was fitted on. `apply`, the workbook and the query all
// follow this one description, which in turn follows from what the model has saved of the column.
import { type Feature, foldWord, type Measurement, plainNumber } from "@varblind/core";
import { range } from "@varblind/numeric";
import { type MissingMarkers, markerNumber } from "../missing-markers.ts";

/** A column as training knew it. */
export type KnownFeature = Pick<Feature, "name" | "levels" | "keepsGaps"> & Measurement;

/** A `value` is the column's number or, in a categorical, the position of its level. NaN is a gap. */
export interface Spelling<Cell = string> {
  readonly cell: Cell;
  readonly value: number;
}

/** The first of these that fits a cell decides. A cell that none fits cannot be read. */
export interface CellReading {
  /** What an empty cell is. */
  readonly blank: number;
  /** Texts that must be written just so, because they differ from others only in case, spaces or zeros. */
  readonly exact: readonly Spelling[];
  /** Texts in which case and spaces do not count. */
  readonly loose: readonly Spelling[];
  /** Numbers that stand for something else, however they are written. */
  readonly numbers: readonly Spelling<number>[];
  readonly gapRange?: readonly [number, number];
  /** Every other number is itself. */
  readonly takesNumbers: boolean;
}

const GAP = Number.NaN;
const TRUTH_VALUES = ["false", "true"];

export function cellReadingOf(known: KnownFeature, ofAll: MissingMarkers): CellReading {
  const markers = ofAll.with(known);
  const { levels, words = [], otherAnswers = [], valueLabels = [], spellings = [], gaps = [], gapRange, blank } = known;
  const spelt = (cells: readonly (string | number)[], value: (at: number) => number | undefined): Spelling[] =>
    cells.flatMap((cell, at) => (value(at) === undefined ? [] : { cell: String(cell), value: value(at) as number }));
  const levelOf = (name: string): number | undefined => (levels?.includes(name) ? levels.indexOf(name) : undefined);
  const ofBlank = blank === undefined ? GAP : ((levels ? levelOf(blank) : 0) ?? GAP);
  const marked = markers.given.map(markerNumber);
  const isDeclared = (code: string | number): boolean =>
    gaps.some((gap) => String(gap) === String(code)) ||
    (gapRange !== undefined && Number(code) >= gapRange[0] && Number(code) <= gapRange[1]);
  /** What a cell is that was read as this number in training. */
  const ofNumber = (number: number | null): number | undefined =>
    number === null || marked.includes(number) ? GAP : levels ? levelOf(String(number)) : number;
  // A file's own reader leaves a declared gap blank.
  const ofCode = ([code, label]: readonly [string, string]): number | undefined => {
    if (isDeclared(code)) return ofBlank;
    if (marked.includes(plainNumber(code))) return GAP;
    return levels ? levelOf(label) : Number.isFinite(plainNumber(code)) ? plainNumber(code) : undefined;
  };
  const labels = valueLabels.filter(([, label]) => levels || Number.isNaN(plainNumber(label)));

  const { exact, loose, numbers } = sortSpellings([
    [...spelt(words, (at) => ofNumber(at + 1)), ...spelt(otherAnswers, () => GAP)],
    spelt([...markers.given, ...marked.filter(Number.isFinite)], () => GAP),
    spelt(gaps, () => ofBlank),
    levels ? valueLabels.flatMap((pair) => spelt([pair[0]], () => ofCode(pair))) : [],
    spelt(levels ?? [], (at) => at),
    spellings.flatMap(([cell, number]) => spelt([cell], () => ofNumber(number))),
    spelt(markers.usual, () => GAP),
    labels.flatMap((pair) => spelt([pair[1]], () => ofCode(pair))),
    // A database stores TRUE as 1.
    range(2).flatMap((bit) =>
      spelt([bit], () => levels?.findIndex((level) => foldWord(level) === TRUTH_VALUES[bit])).filter(
        ({ value }) => value >= 0,
      ),
    ),
  ]);
  // A spreadsheet stores the level "50%" as 0.5. That goes by its text, since "0.5%" is read as this number too.
  const fractions = (levels ?? []).flatMap((level, value) => {
    const share = /%$/.test(level) ? Number(`${level.slice(0, -1).trim()}e-2`) : Number.NaN;
    return Number.isFinite(share) && !levels?.some((other) => plainNumber(other) === share)
      ? { cell: String(share), value }
      : [];
  });
  return { blank: ofBlank, exact, loose: [...loose, ...fractions], numbers, gapRange, takesNumbers: !levels };
}

/** What is left of a text where case and spaces do not count, or its number. */
function keyOf(cell: string): string | number {
  return Number.isFinite(plainNumber(cell)) ? plainNumber(cell) + 0 : foldWord(cell);
}

/**
 * Of spellings that are alike, those of the earliest list count. Where these mean different things, as the levels "a"
 * and "A" do, each counts only as it is written.
 */
function sortSpellings(lists: readonly (readonly Spelling[])[]): Pick<CellReading, "exact" | "loose" | "numbers"> {
  const alike = new Map<string | number, { list: number; spellings: Spelling[] }>();
  for (const [list, spellings] of lists.entries()) {
    for (const spelling of spellings.filter(({ cell }) => cell !== "")) {
      const known = alike.get(keyOf(spelling.cell)) ?? { list, spellings: [] };
      alike.set(keyOf(spelling.cell), known);
      const counts = known.list === list || Object.is(known.spellings[0].value, spelling.value);
      if (counts && !known.spellings.some(({ cell }) => cell === spelling.cell)) known.spellings.push(spelling);
    }
  }
  const sorted = { exact: [] as Spelling[], loose: [] as Spelling[], numbers: [] as Spelling<number>[] };
  for (const [key, { spellings }] of alike) {
    const [{ value }] = spellings;
    if (spellings.some((other) => !Object.is(other.value, value))) sorted.exact.push(...spellings);
    else if (typeof key === "number") sorted.numbers.push({ cell: key, value });
    else sorted.loose.push(...spellings);
  }
  return sorted;
}

/** Looks cells up: by their text, and by their number. Each gives nothing for one that is not listed. */
export function lookupsOf({ blank, exact, loose, numbers, gapRange }: CellReading): {
  ofText(text: string): number | undefined;
  ofNumber(number: number): number | undefined;
} {
  const mapOf = <Cell>(list: readonly Spelling<Cell>[], key = (cell: Cell): Cell => cell): Map<Cell, number> =>
    new Map(list.map(({ cell, value }) => [key(cell), value]));
  const [exactly, loosely, byNumber] = [mapOf(exact), mapOf(loose, foldWord), mapOf(numbers)];
  const [low, high] = gapRange ?? [1, 0];
  return {
    ofText: (text) =>
      text === "" ? blank : (exactly.get(text) ?? exactly.get(text.normalize("NFC")) ?? loosely.get(foldWord(text))),
    ofNumber: (number) => byNumber.get(number) ?? (number >= low && number <= high ? blank : undefined),
  };
}
