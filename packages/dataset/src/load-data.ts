import {
  checkSize,
  dividesRows,
  type Feature,
  findModelColumns,
  type Input,
  isList,
  type Levels,
  MAX_GROUPS,
  type RuleOptions,
  type Table,
  type TableColumn,
} from "@varblind/core";
import { formatCount, joinTexts, option, plural, quote, say, textOf, VarblindError } from "@varblind/wording";
import { leakWarning } from "./advice/leak.ts";
import { missingCodeWarning } from "./advice/missing-codes.ts";
import { shapeWarnings } from "./advice/shape.ts";
import { repeatedSubjectsWarning } from "./advice/subjects.ts";
import { type MissingMarkers, rowPlace } from "./cells.ts";
import { answerWarnings, readAllAnswers } from "./columns/answers.ts";
import { type ColumnChoice, type ColumnSource, chooseColumns } from "./columns/choose-columns.ts";
import { caseWarnings, labelColumn, readLabels } from "./columns/labels.ts";
import { usableRows } from "./columns/missing-values.ts";
import { readLevels, readNumbers } from "./columns/read-column.ts";
import { setAsideWarnings } from "./columns/set-aside.ts";
import { readSubjects } from "./columns/subjects.ts";
import { columnNames, type LoadedData, markersOf } from "./loaded-data.ts";
import { loadCalibrationRows, loadTestRows } from "./new-rows/other-rows.ts";
import { reshape } from "./reshape/reshape.ts";

/** The table with its worded answers read, and the columns that have a role. */
export function columnSource(given: Table, options: RuleOptions, isMatrix = false): ColumnSource {
  const { levels: scales = [] } = options;
  const markers = markersOf(given, options);
  const names = columnNames(given);
  const roles = [options.label, options.foldBy].map(
    (name) => typeof name === "string" && names.find(name, option("label")),
  );
  const listed = options.categorical?.filter((name) => name !== "all") ?? [];
  const categorical = new Set(names.list(listed, option("categorical")).map((at) => given.columns[at]));
  const read = readAllAnswers(given.columns, scales, markers, (column) => categorical.has(column));
  const table = { ...given, columns: read.map((column, at) => (roles.includes(at) ? given.columns[at] : column)) };
  const label = options.label === undefined ? undefined : labelColumn(table, names, options.label);
  const foldBy = options.foldBy === undefined ? undefined : table.columns[names.get(options.foldBy, option("foldBy"))];
  if (foldBy && foldBy === label) {
    throw new VarblindError(
      "contradiction",
      say`${quote(foldBy.name)} is the label. Give ${option("foldBy")} the column that names the subjects.`,
    );
  }
  return { table, names, markers, label, foldBy, isMatrix };
}

/** The user's data, with any test and calibration rows, as the core takes it. */
export function loadData(data: unknown, options: RuleOptions): Input {
  const loaded = loadTable(reshape(data, options), options, Array.isArray(data) && isList(data[0]));
  const test = options.test && loadTestRows(options.test, loaded, options);
  const further =
    typeof options.calibration === "object" ? loadCalibrationRows(options.calibration, loaded, options) : undefined;
  const warnings = [
    ...[loaded, test, further].flatMap((rows) => rows?.warnings ?? []),
    ...shapeWarnings(loaded),
    ...leakWarning(loaded.dataset),
    ...(dividesRows(options) && !options.foldBy ? repeatedSubjectsWarning(loaded) : []),
  ];
  return { ...loaded, warnings, test: test?.dataset, calibration: further?.dataset };
}

/** `isMatrix` tells that the table was given as bare rows of numbers. */
export function loadTable(given: Table, options: RuleOptions, isMatrix = false): LoadedData {
  const source = columnSource(given, options, isMatrix);
  const { table, markers, label, foldBy } = source;
  const subjectNumbers = new Map<unknown, number>();
  const subjects = foldBy && readSubjects(table, foldBy, markers, subjectNumbers);
  const choices = chooseColumns(source, options);
  const warnings = setAsideWarnings(choices, source);
  const chosen = choices.filter(({ use }) => use);
  checkSize(table.source ?? "The data", 0, chosen.length, 0);
  const keepsGaps = gapsKeptIn(chosen, options);
  const features = chosen.map(({ column, use }, at): Feature => {
    const { name, aliases, description, decimal, percent, words, otherAnswers, valueLabels, blank } = column;
    const answers = { words, otherAnswers, valueLabels, blank };
    const read =
      use === "levels"
        ? { ...readCategorical(table, column, markers), notation: answers }
        : { values: readNumbers(table, column, markers), notation: { decimal, percent, ...answers } };
    return { name, aliases, description, ...read, keepsGaps: keepsGaps(at) || undefined };
  });
  const labels = label && readLabels(table, label, markers);
  for (const { name, levels } of [{ name: label?.name ?? "", ...labels }, ...features]) {
    warnings.push(...caseWarnings(name, levels ?? []));
  }
  const columns = chosen.map(({ column }) => column);
  const usable = usableRows(table, columns, { rows: table.rows, features, labels, subjects }, options.missing);
  if (usable.dataset.rows < 2) {
    const problem = `${table.source ?? "The data"} has ${plural(usable.dataset.rows, "usable row")}; it takes at least 2.`;
    throw new VarblindError("bad-data", joinTexts([problem, ...usable.warnings.map(textOf)], "\n"));
  }
  const na = [...(table.na ?? []), ...(options.na ?? [])];
  return {
    ...usable,
    table,
    givenRows: table.rows,
    placeOfRow: (position) => rowPlace(table, position),
    unused: choices.filter(({ use }) => !use).map(({ column }) => column.name),
    na,
    subjectNumbers,
    label: typeof options.label === "string" ? label?.name : undefined,
    warnings: [
      ...table.warnings,
      ...warnings,
      ...answerWarnings(columns, options.levels ?? []),
      ...usable.warnings,
      ...missingCodeWarning(features, na),
    ],
  };
}

function gapsKeptIn(chosen: readonly ColumnChoice[], { missing, handlesGaps }: RuleOptions): (at: number) => boolean {
  if (missing !== "keep" || typeof handlesGaps !== "object") return () => missing === "keep";
  const found = findModelColumns(
    handlesGaps,
    chosen.map(({ column }) => ({ name: column.name })),
  );
  return (at) => found.some(({ index }) => index === at);
}

function readCategorical(table: Table, column: TableColumn, markers: MissingMarkers): Levels {
  const levels = readLevels(table, column, markers);
  if (levels) return levels;
  const problem = `The column ${quote(column.name)} has more than ${formatCount(MAX_GROUPS)} levels, which is the limit.`;
  throw new VarblindError("too-large", `${problem}\nMerge some, or leave the column out.`);
}
