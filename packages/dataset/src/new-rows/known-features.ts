import { type Feature, plainNumber, type Table, type TableColumn } from "@varblind/core";
import { cellPlace, cellText } from "@varblind/table";
import {
  listSome,
  type MessageText,
  nearestName,
  option,
  quote,
  say,
  textOf,
  VarblindError,
  type Warning,
  type WarningCode,
  warning,
} from "@varblind/wording";
import { otherShape } from "../advice/shape.ts";
import { withNumberedAnswers, withValueLabels, withValuesReplaced } from "../columns/answers.ts";
import { withKnownAnswers } from "../columns/multiple.ts";
import { columnNames } from "../loaded-data.ts";
import { MissingMarkers } from "../missing-markers.ts";
import { instantOf, readTimes } from "../times.ts";
import { cellReadingOf, type KnownFeature, lookupsOf } from "./cell-reading.ts";
import { type NumberNotes, readNewNumbers } from "./new-numbers.ts";

/**
 * Reads from another table the columns that a rule was fitted on: by name, with the same levels and units.
 * The warnings include the table's own.
 */
export function readKnownFeatures(
  given: Table,
  wanted: readonly KnownFeature[],
  markers: MissingMarkers,
  asker: MessageText,
  known: readonly { name: string }[] = wanted,
): { columns: TableColumn[]; features: Feature[]; warnings: Warning[] } {
  const table = withKnownAnswers(given, wanted, known, markers);
  const columns = findColumns(table, wanted, asker, known);
  const respelt = new Set<string>();
  const notes: NumberNotes[] = [];
  const features = wanted.map((saved, at): Feature => {
    const feature = { ...saved, na: [...(saved.na ?? []), ...(columns[at].na ?? [])] };
    const { name, levels, keepsGaps } = feature;
    if (levels)
      return { name, levels, keepsGaps, values: readKnownLevels(table, columns[at], feature, markers, respelt) };
    const read = readNewNumbers(table, withCellsLookedUp(columns[at], feature, markers), feature, markers);
    notes.push(read.notes);
    return { name, keepsGaps, values: read.values };
  });
  const noted = (kind: keyof NumberNotes): string[] => notes.flatMap((note) => note[kind] ?? []);
  const hasRanges = wanted.some(({ range }) => range);
  const warnings = [
    // What the reader could only suspect about the decimal mark, the training ranges have settled.
    ...table.warnings.filter(({ code }) => !(hasRanges && code === "decimal-assumed") && code !== "weights-unused"),
    ...respellingWarnings([...respelt]),
    ...warningOf(
      "decimal-as-trained",
      noted("decimal"),
      (list) =>
        say`Settled the decimal mark by the training rows in ${list}. If that is wrong, give ${option("decimal")}.`,
    ),
    ...warningOf(
      "percent-as-trained",
      noted("percent"),
      (list) => `Put percentages in the unit of the training rows in ${list}.`,
    ),
    ...warningOf(
      "outside-training-range",
      noted("range"),
      (list) =>
        `Some values are unlike any in training, so their groups may be wrong: ${list}. Check the unit and the decimal mark.`,
    ),
  ];
  return { columns, features, warnings };
}

/** A column of numbers, in which the cells that the model knows have their numbers, and its gaps are blank. */
function withCellsLookedUp(given: TableColumn, known: KnownFeature, markers: MissingMarkers): TableColumn {
  const reading = cellReadingOf(known, markers);
  if (!given.codes && reading.numbers.length === 0 && !reading.gapRange) return given;
  const { ofText, ofNumber } = lookupsOf(reading);
  const [low, high] = known.range ?? [-1, 0];
  // Where training had ratings, "(4)" is 4, also if it had no such cell.
  const column = low >= 0 && high < 100 ? withNumberedAnswers(given) : given;
  const ofCode = [undefined, ...column.texts.map(ofText)];
  return withValuesReplaced(column, (code, number) =>
    number === Infinity ? undefined : (ofCode[code] ?? ofNumber(number)),
  );
}

function hasLevels(column: TableColumn, levels: readonly string[], markers: MissingMarkers): boolean {
  const isMissing = markers.inColumn(column);
  return column.numbers.some((_, row) => !isMissing(row) && levels.includes(cellText(column, row)));
}

function warningOf(code: WarningCode, items: readonly string[], sentence: (list: string) => MessageText): Warning[] {
  return items.length > 0 ? [warning(code, sentence(listSome(items, 4)))] : [];
}

export function respelling(text: string, level: string): string {
  const note = text.normalize("NFC") === level.normalize("NFC") ? " (in another Unicode form)" : "";
  return `${quote(text)} as ${quote(level)}${note}`;
}

export function respellingWarnings(respellings: readonly string[]): Warning[] {
  return warningOf("level-as-trained", respellings, (list) => `Read ${list}, as spelt in training.`);
}

function findColumns(
  table: Table,
  wanted: readonly { name: string }[],
  asker: MessageText,
  known: readonly { name: string }[],
): TableColumn[] {
  const source = table.source ?? "The data";
  const names = columnNames(table);
  const exact = new Set(known.map(({ name }) => name));
  const byName = wanted.map(({ name }) => {
    const column = table.columns[names.find(name, source) ?? -1];
    // Where "Max" is absent, "max" is no stand-in if it is known under its own name.
    return column && (column.name === name || !exact.has(column.name)) ? column : undefined;
  });
  const times = byName.includes(undefined) ? compareTimes(table, known) : undefined;
  const found = byName.map((column, at) => column ?? times?.columnOf.get(wanted[at].name));
  const absent = wanted.filter((_, at) => !found[at]).map(({ name }) => name);
  if (absent.length > 0) {
    const others = table.columns
      .filter((column) => !found.includes(column) && !exact.has(column.name))
      .map(({ name }) => name);
    const nearest = nearestName(absent[0], others);
    const shape = absent.length === wanted.length && otherShape(table, false);
    const remedy =
      (times?.areOtherDays &&
        say`To read other days, give ${option("cycle", "day")} or ${option("cycle", "week")}, both here and where the model is saved.`) ||
      (shape && textOf(shape)) ||
      (nearest === undefined
        ? `Add ${absent.length > 1 ? "them" : "it"}.`
        : `If ${quote(nearest)} is ${quote(absent[0])}, rename it.`);
    const problem = say`${source} has no column ${listSome(absent.map(quote))}, which ${asker} needs.`;
    throw new VarblindError("unknown-column", say`${problem}\n${remedy}`);
  }
  return found as TableColumn[];
}

/** The table's columns for those known names that are the same time, however each is written. */
function compareTimes(
  { columns }: Table,
  known: readonly { name: string }[],
): { columnOf: Map<string, TableColumn | undefined>; areOtherDays: boolean } {
  const [own, theirs] = [columns, known].map((named) => readTimes(named.map(({ name }) => name)).times);
  const byInstant = new Map<number, TableColumn | undefined>();
  for (const [at, time] of own.entries())
    if (time) byInstant.set(instantOf(time), byInstant.has(instantOf(time)) ? undefined : columns[at]);
  const columnOf = new Map(
    theirs.flatMap((time, at) => (time ? [[known[at].name, byInstant.get(instantOf(time))] as const] : [])),
  );
  const isDated = own.some((time, at) => time?.day !== undefined && columns[at].isReading);
  return { columnOf, areOtherDays: isDated && columnOf.size > 0 && ![...columnOf.values()].some(Boolean) };
}

function readKnownLevels(
  table: Table,
  given: TableColumn,
  known: KnownFeature,
  markers: MissingMarkers,
  respelt: Set<string>,
): Float64Array {
  const { levels = [], valueLabels, words } = known;
  // A file with names for its codes may have other codes than training had.
  const goesByOwnNames = given.valueLabels && (valueLabels || !hasLevels(given, levels, markers));
  const column = goesByOwnNames ? withValueLabels(given) : given;
  const { ofText, ofNumber } = lookupsOf(
    cellReadingOf(goesByOwnNames ? { ...known, valueLabels: [] } : known, markers),
  );
  const isMarked = new MissingMarkers(markers.given, false).inColumn({ ...given, codes: undefined, na: known.na });
  const levelOf = new Map<string, number>();
  return column.numbers.map((number, row) => {
    if (goesByOwnNames && isMarked(row)) return Number.NaN;
    const text = cellText(column, row);
    const level = levelOf.get(text) ?? ofText(text) ?? ofNumber(goesByOwnNames ? plainNumber(text) : number);
    if (level === undefined) {
      const problem = `the level ${quote(text)} was not seen in training, which had ${listSome(levels.map(quote))}.`;
      const remedy = say`Mend the cell, or treat it as missing with ${option("na", text)}.`;
      throw new VarblindError("unknown-level", say`${cellPlace(table, column, row)}: ${problem}\n${remedy}`);
    }
    const isRespelt = !levelOf.has(text) && level >= 0 && text !== "" && text !== levels[level];
    if (isRespelt && !valueLabels && !words) respelt.add(respelling(text, levels[level]));
    levelOf.set(text, level);
    return level;
  });
}
