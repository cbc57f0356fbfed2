import {
  checkSize,
  dividesRows,
  type Feature,
  findModelColumns,
  type Input,
  isList,
  type Levels,
  MAX_GROUPS,
  modelColumnFinder,
  notationOf,
  type RuleOptions,
  type Table,
  type TableColumn,
} from "@varblind/core";
import { cellText, rowPlace } from "@varblind/table";
import { formatCount, joinTexts, option, plural, quote, say, textOf, VarblindError } from "@varblind/wording";
import { labelledCodes, labelledCodesWarning } from "./advice/labelled-codes.ts";
import { joinedVariablesWarning, leakWarning } from "./advice/leak.ts";
import { missingCodeWarning, unusedColumnMarkersWarning, unusedMarkersWarning } from "./advice/missing-codes.ts";
import { shapeWarnings, windowWarning } from "./advice/shape.ts";
import { repeatedSubjectsWarning } from "./advice/subjects.ts";
import { answerWarnings, readAllAnswers, spellingsIn } from "./columns/answers.ts";
import { type ColumnChoice, type ColumnSource, chooseColumns } from "./columns/choose-columns.ts";
import { caseWarnings, labelColumn, readLabels } from "./columns/labels.ts";
import { usableRows } from "./columns/missing-values.ts";
import { severalAnswersWarning, withAnswersSplit } from "./columns/multiple.ts";
import { readLevels, readNumbers } from "./columns/read-column.ts";
import { setAsideWarnings } from "./columns/set-aside.ts";
import { readSubjects } from "./columns/subjects.ts";
import { readWeights, unusedWeightsNote, weightsColumn } from "./columns/weights.ts";
import { columnNames, type LoadedData, markersOf } from "./loaded-data.ts";
import type { MissingMarkers } from "./missing-markers.ts";
import { loadCalibrationRows, loadTestRows } from "./new-rows/other-rows.ts";
import { reshape } from "./reshape/reshape.ts";

/** The table with its worded answers read, and the columns that have a role. */
export function columnSource(shaped: Table, options: RuleOptions, isMatrix = false): ColumnSource {
  const markers = markersOf(shaped, options);
  const { given, takesGaps } = asModelSays(withAnswersSplit(shaped, options.multiple ?? [], markers), options);
  const { levels: scales = [] } = options;
  const names = columnNames(given);
  const roles = [options.label, options.foldBy, options.rowWeights].map(
    (name) => typeof name === "string" && names.find(name, option("label")),
  );
  const listed = options.categorical?.filter((name) => name !== "all") ?? [];
  const categorical = new Set(names.list(listed, option("categorical")).map((at) => given.columns[at]));
  const read = readAllAnswers(given.columns, scales, markers, {
    isTakenAsLevels: (column) => categorical.has(column),
    takesGaps,
  });
  const columns = given.columns.map((column, at) => {
    const spellings = column.codes && spellingsIn(column, read[at], markers);
    return roles.includes(at) ? column : spellings ? { ...read[at], spellings } : read[at];
  });
  const warnings = given.warnings.filter(({ code }) => code !== "weights-unused" || options.rowWeights === undefined);
  const table = { ...given, columns, warnings };
  const label = options.label === undefined ? undefined : labelColumn(table, names, options.label);
  const foldBy = options.foldBy === undefined ? undefined : table.columns[names.get(options.foldBy, option("foldBy"))];
  if (foldBy && foldBy === label) {
    throw new VarblindError(
      "contradiction",
      say`${quote(foldBy.name)} is the label. Give ${option("foldBy")} the column that names the subjects.`,
    );
  }
  const weights = options.rowWeights === undefined ? undefined : weightsColumn(table, options.rowWeights);
  if (weights && [label, foldBy].includes(weights))
    throw new VarblindError(
      "contradiction",
      say`${quote(weights.name)} has another role. Give ${option("rowWeights")} the column of the weights.`,
    );
  return { table, names, markers, label, foldBy, weights, isMatrix };
}

/** What a model that was trained elsewhere says of its columns: the levels that it knows, and where it takes gaps. */
function asModelSays(
  table: Table,
  { reads, handlesGaps }: RuleOptions,
): { given: Table; takesGaps(column: TableColumn): boolean } {
  if (!reads) return { given: table, takesGaps: () => handlesGaps === true };
  const find = modelColumnFinder(table.columns.map(({ name }) => name));
  const levelsAt = new Map(Object.entries(reads.levels ?? {}).map(([name, levels]) => [find(name), levels]));
  const columns = table.columns.map((column, at) =>
    levelsAt.has(at)
      ? { ...column, knownLevels: [...(column.knownLevels ?? []), ...(levelsAt.get(at) ?? [])] }
      : column,
  );
  const withGaps = typeof handlesGaps === "object" ? handlesGaps.map((name) => columns[find(name) ?? -1]) : [];
  return { given: { ...table, columns }, takesGaps: (column) => handlesGaps === true || withGaps.includes(column) };
}

/** The user's data, with any test and calibration rows, as the core takes it. */
export function loadData(data: unknown, options: RuleOptions): Input {
  const loaded = loadTable(reshape(data, options), options, Array.isArray(data) && isList(data[0]));
  const test = options.test && loadTestRows(options.test, loaded, options);
  const further =
    typeof options.calibration === "object" ? loadCalibrationRows(options.calibration, loaded, options) : undefined;
  const warnings = [
    ...[loaded, test, further].flatMap((rows) => rows?.warnings ?? []),
    ...(options.model || test || further ? [] : unusedMarkersWarning(loaded.table, options.na)),
    ...shapeWarnings(loaded),
    ...unusedColumnMarkersWarning(loaded.table, options),
    ...windowWarning(loaded.dataset, options),
    ...leakWarning(loaded.dataset),
    ...(dividesRows(options) && !options.foldBy ? repeatedSubjectsWarning(loaded) : []),
  ];
  return { ...loaded, warnings, test: test?.dataset, calibration: further?.dataset };
}

/** `isMatrix` tells that the table was given as bare rows of numbers. */
export function loadTable(given: Table, options: RuleOptions, isMatrix = false): LoadedData {
  const source = columnSource(given, options, isMatrix);
  const { table, markers, label, foldBy, weights } = source;
  const subjectNumbers = new Map<unknown, number>();
  const subjects = foldBy && readSubjects(table, foldBy, markers, subjectNumbers);
  const choices = chooseColumns(source, options);
  const warnings = setAsideWarnings(choices, source);
  const chosen = choices.filter(({ use }) => use);
  checkSize(table.source ?? "The data", 0, chosen.length, 0);
  const keepsGaps = gapsKeptIn(chosen, options);
  const features = chosen.map(({ column, use }, at): Feature => {
    const { name, aliases, description } = column;
    const read =
      use === "levels" ? readCategorical(table, column, markers) : { values: readNumbers(table, column, markers) };
    return {
      name,
      aliases,
      description,
      ...read,
      notation: notationOf(column, use === "levels"),
      keepsGaps: keepsGaps(at) || undefined,
    };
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
  const rowNames = table.columns.find(({ namesRows }) => namesRows);
  const columnsWith = (test: (choice: ColumnChoice) => unknown): TableColumn[] =>
    choices.filter(test).map(({ column }) => column);
  const labelled = labelledCodes(features);
  const na = [...(table.na ?? []), ...(options.na ?? [])];
  return {
    ...usable,
    dataset: { ...usable.dataset, weights: weights && readWeights(table, weights, markers, usable.positions) },
    rowWeights: weights?.name,
    table,
    givenRows: table.rows,
    placeOfRow: (position) => (rowNames ? `the row ${quote(cellText(rowNames, position))}` : rowPlace(table, position)),
    nameOfRow: (position) => (rowNames ? cellText(rowNames, position) : rowPlace(table, position)),
    unused: choices.filter(({ use }) => !use).map(({ column }) => column.name),
    na,
    subjectNumbers,
    label: typeof options.label === "string" ? label?.name : undefined,
    warnings: [
      ...table.warnings,
      ...warnings,
      ...answerWarnings(columns, options.levels ?? []),
      ...usable.warnings,
      ...severalAnswersWarning(
        columnsWith(({ use, reason }) => use === "levels" || reason === "text"),
        markers,
      ),
      ...(weights ? [] : unusedWeightsNote(columnsWith(({ reason }) => reason === "weights"))),
      ...(options.variables || options.reads
        ? []
        : joinedVariablesWarning(
            columnsWith(({ use, column }) => use && column.isJoined && !options.categorical?.includes(column.name)),
          )),
      ...labelledCodesWarning(labelled),
      ...missingCodeWarning(
        features.filter((feature) => !labelled.some((one) => one.feature === feature)),
        na,
      ),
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
