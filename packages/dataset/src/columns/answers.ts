import { foldWord, type Notation, plainNumber, type TableColumn } from "@varblind/core";
import { argMax, range, sum } from "@varblind/numeric";
import { ColumnBuilder, cellText } from "@varblind/table";
import { listSome, option, plural, quote, say, type Warning, warning } from "@varblind/wording";
import type { MissingMarkers } from "../missing-markers.ts";

// Surveys export answers as words on a scale, as codes with names, or as a tick box with one value or a blank.

const NOT_TICKED = "not ticked";
/** "(4)", "(1) never", "5 - always" or "never (1)". */
const NUMBERED = /^(?:\((\d\d?)\)(?: *\p{L}.*)?|(\d\d?) *[-–=:.)] *\p{L}.*|\p{L}[^\d]*\((\d\d?)\))$/su;

/** What is known of a column beforehand, and wins over what its cells suggest. */
interface Knowledge {
  /** It must lose no answer. */
  isTakenAsLevels?(column: TableColumn): boolean;
  /** A blank is a gap there, and no box that was not ticked. */
  takesGaps?(column: TableColumn): boolean;
}

/** The columns with their answers as numbers. */
export function readAllAnswers(
  columns: readonly TableColumn[],
  scales: readonly (readonly string[])[],
  markers: MissingMarkers,
  { isTakenAsLevels = () => false, takesGaps = () => false }: Knowledge = {},
): TableColumn[] {
  const hasWordedEnds = columns.some((column) => numberedShape(column, markers) === "worded ends");
  const read = columns.map((column) => {
    if (column.namesRows || column.isReading || column.unnamed || !column.codes) return column;
    const worded = onScale(column, scales, markers);
    if (worded && !(worded.otherAnswers && isTakenAsLevels(column))) return { ...column, ...worded };
    // By themselves, numbers in brackets are an accountant's negative ones.
    if (hasWordedEnds && numberedShape(column, markers)) return { ...withNumberedAnswers(column), isNumbered: true };
    const hasBlanks = column.texts.includes("") && !column.blankIsGap && !takesGaps(column);
    const [tick, second] = hasBlanks ? distinctCells(column, markers, 2) : [];
    const isTickBox = tick !== undefined && second === undefined && (Number(tick) === 1 || /^\p{L}/u.test(tick));
    return isTickBox ? { ...column, blank: Number(tick) === 1 ? "0" : NOT_TICKED } : column;
  });
  return read.map((column, at) => {
    if (column === columns[at]) return column;
    // New rows may have "Don't know" in a question in which these had none.
    const others = column.words
      ? read.flatMap(({ words, otherAnswers = [] }) => (words === column.words ? otherAnswers : []))
      : [];
    const otherAnswers = others.length > 0 && !isTakenAsLevels(columns[at]) ? [...new Set(others)] : undefined;
    return asNotated({ ...column, otherAnswers });
  });
}

/** The scale that has most of the column's answers, if that is over half of them. */
function onScale(
  column: TableColumn,
  scales: readonly (readonly string[])[],
  markers: MissingMarkers,
): Notation | undefined {
  const counts = scales.length > 0 ? countCells(column, markers, 100) : new Map<string, number>();
  const isOn = (scale: readonly string[], cell: string): boolean =>
    scale.some((word) => foldWord(word) === foldWord(cell));
  const rowsOn = scales.map((scale) => sum([...counts].map(([cell, count]) => (isOn(scale, cell) ? count : 0))));
  const words = scales[argMax(rowsOn)];
  const hasWords = words && [...counts.keys()].some((cell) => Number.isNaN(Number(cell)) && isOn(words, cell));
  if (!hasWords || counts.size === 100 || 2 * Math.max(...rowsOn) <= sum([...counts.values()])) return undefined;
  const others = [...counts.keys()].filter((cell) => !isOn(words, cell));
  return { words, otherAnswers: others.length > 0 ? others : undefined };
}

/** Whether the column holds small whole numbers, of which some have a word beside them, or all are in brackets. */
function numberedShape(column: TableColumn, markers: MissingMarkers): "worded ends" | "brackets" | undefined {
  if (column.texts.length > 30 || !column.texts.some((text) => NUMBERED.test(text))) return undefined;
  const isMissing = markers.inColumn(column);
  const cells = [
    ...new Set(range(column.numbers.length).flatMap((row) => (isMissing(row) ? [] : cellText(column, row)))),
  ];
  const worded = cells.filter((cell) => /\p{L}/u.test(cell));
  if (worded.length === cells.length || !cells.every((cell) => NUMBERED.test(cell) || /^\d\d?$/.test(cell)))
    return undefined;
  return worded.length > 0 ? "worded ends" : cells.every((cell) => NUMBERED.test(cell)) ? "brackets" : undefined;
}

/** The cells keep their spelling, which names them as levels. */
export function withNumberedAnswers(column: TableColumn): TableColumn {
  const numbered = column.texts.map((text) => NUMBERED.exec(text)?.slice(1).find(Boolean));
  if (!numbered.some(Boolean)) return column;
  return {
    ...column,
    numbers: column.numbers.map((value, row) => Number(numbered[(column.codes?.[row] ?? 0) - 1] ?? value)),
  };
}

/** Reads a column as its `words`, its `otherAnswers` and its `blank` say. Other cells stay as they are. */
function asNotated(column: TableColumn): TableColumn {
  const { words, otherAnswers, blank } = column;
  if (!words && blank === undefined) return column;
  const rankOf = new Map([
    ...(otherAnswers ?? []).map((answer) => [foldWord(answer), Number.NaN] as const),
    ...(words ?? []).map((word, at) => [foldWord(word), at + 1] as const),
  ]);
  const valueOfCode = [
    undefined,
    ...column.texts.map((text) => (text === "" && blank === "0" ? 0 : rankOf.get(foldWord(text)))),
  ];
  const named = { ...column, texts: column.texts.map((text) => text || (blank ?? "")) };
  return withValuesReplaced(named, (code, number) => valueOfCode[code] ?? rankOf.get(String(number)));
}

/** The cells for which there is a `replacement` become that number. NaN becomes a blank, which is the last text. */
export function withValuesReplaced(
  column: TableColumn,
  replacement: (code: number, number: number) => number | undefined,
): TableColumn {
  const texts = [...column.texts, ""];
  const [numbers, codes] = [column.numbers.slice(), column.codes?.slice() ?? new Int32Array(column.numbers.length)];
  for (let row = 0; row < numbers.length; row++) {
    const value = replacement(codes[row], numbers[row]);
    if (value === undefined) continue;
    numbers[row] = value;
    codes[row] = Number.isNaN(value) ? texts.length : 0;
  }
  return { ...column, numbers, codes, texts };
}

const MOST_SPELLINGS = 200;

/** How the `given` cells were written that are not plainly numbers, words of the scale or marks, and what they were `read` as. */
export function spellingsIn(given: TableColumn, read: TableColumn, markers: MissingMarkers): Notation["spellings"] {
  const { words = [], otherAnswers = [], isNumbered } = read;
  const listed = new Set([...words, ...otherAnswers]);
  // Every format can fold the case of ASCII letters.
  const isMark = (text: string): boolean => /\P{ASCII}/u.test(text) && markers.given.includes(text.toLowerCase());
  const isMissing = markers.inColumn(read);
  const spellings = given.texts.slice(0, MOST_SPELLINGS).flatMap((text, at) => {
    const isAnswer = (words.length > 0 || isNumbered) && Number.isNaN(plainNumber(text));
    if (listed.has(text) || markers.usual.includes(text.toLowerCase()) || !(isAnswer || isMark(text))) return [];
    const row = given.codes?.indexOf(at + 1) ?? -1;
    return isMissing(row) || Number.isFinite(read.numbers[row])
      ? [[text, isMissing(row) ? null : read.numbers[row]] as const]
      : [];
  });
  return spellings.length > 0 ? spellings : undefined;
}

/** The column with its codes spelt by their names. */
export function withValueLabels(column: TableColumn): TableColumn {
  if (!column.valueLabels) return column;
  const nameOf = new Map(column.valueLabels);
  const builder = new ColumnBuilder(column.numbers.length, true);
  for (const [row, value] of column.numbers.entries()) {
    const text = cellText(column, row);
    builder.addText(nameOf.get(text) ?? nameOf.get(String(value)) ?? text, value);
  }
  return { ...column, ...builder.finish(column.name) };
}

export function distinctCells(column: TableColumn, markers: MissingMarkers, most: number): string[] {
  return [...countCells(column, markers, most).keys()];
}

/** How often each of the cells that are not missing occurs. It stops at so many different ones. */
function countCells(column: TableColumn, markers: MissingMarkers, most: number): Map<string, number> {
  const isMissing = markers.inColumn(column);
  const counts = new Map<string, number>();
  for (let row = 0; row < column.numbers.length && counts.size < most; row++) {
    if (isMissing(row)) continue;
    const cell = Number.isNaN(column.numbers[row]) ? cellText(column, row) : String(column.numbers[row]);
    counts.set(cell, (counts.get(cell) ?? 0) + 1);
  }
  return counts;
}

/** What was done to the columns that are used. */
export function answerWarnings(used: readonly TableColumn[], scales: readonly (readonly string[])[]): Warning[] {
  const namesWhere = (test: (column: TableColumn) => unknown): string =>
    listSome(used.filter(test).map(({ name }) => quote(name)));
  const [ticked, numbered] = [
    namesWhere(({ blank }) => blank !== undefined),
    namesWhere(({ isNumbered }) => isNumbered),
  ];
  const othersIn = ({ otherAnswers, codes, texts }: TableColumn): number =>
    otherAnswers && codes ? codes.filter((code) => code === texts.length).length : 0;
  const others = sum(used.map(othersIn));
  const examples = listSome([...new Set(used.flatMap(({ otherAnswers = [] }) => otherAnswers))].map(quote));
  return [
    ticked &&
      warning(
        "tick-boxes",
        `Read a blank as "not ticked" in ${ticked}, where there is only one other value. For a gap, write NA.`,
      ),
    numbered &&
      warning("numbered-answers", `Read answers such as "(1) never" or "(4)" as their numbers in ${numbered}.`),
    others > 0 &&
      warning(
        "answers-off-levels",
        say`Took ${plural(others, "answer")} for missing in ${namesWhere(othersIn)}: ${examples}. If one has a place on the scale, add it to ${option("levels")}.`,
      ),
    ...scales
      .filter((scale) => !used.some(({ words }) => words === scale))
      .map((scale) =>
        warning(
          "levels-unused",
          say`No column has mostly the words ${listSome(scale.map(quote))}. Check ${option("levels")}.`,
        ),
      ),
  ].flatMap((one) => one || []);
}
