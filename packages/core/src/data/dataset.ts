import { range } from "@varblind/numeric";
import { formatCount, listSome, plural, quote } from "@varblind/wording";
import type { LabelOption, MissingPolicy, ShapeOptions } from "../contracts/options.ts";
import type { Notation, Table, TableColumn, Warning } from "../contracts/table.ts";
import { VarblindError } from "../errors.ts";
import { answerWarnings, readAnswers } from "./answers.ts";
import { cellPlace, MissingMarkers } from "./cells.ts";
import { type ColumnOptions, type ColumnSource, chooseColumns } from "./choose-columns.ts";
import { caseWarnings, labelColumn, readLabels } from "./labels.ts";
import { MAX_GROUPS } from "./limits.ts";
import { NameIndex } from "./names.ts";
import { type Levels, readLevels, readNumbers } from "./read-column.ts";
import { setAsideWarnings } from "./set-aside.ts";
import { readSubjects } from "./subjects.ts";

/** A column that takes part: numbers, or indices into `levels`. NaN is a missing value. */
export interface Feature {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly values: Float64Array;
  readonly levels?: readonly string[];
  readonly notation?: Notation;
}

/** The usable rows, before anything is filled in or scaled. */
export interface Dataset {
  readonly rows: number;
  readonly features: readonly Feature[];
  readonly labels?: Levels;
  /** With `foldBy`, a number for each row's subject. */
  readonly subjects?: Float64Array;
}

export interface DataOptions extends ColumnOptions, ShapeOptions {
  readonly levels?: readonly (readonly string[])[];
  readonly label?: LabelOption;
  readonly foldBy?: string;
  readonly missing: MissingPolicy;
}

export interface LoadedData {
  readonly table: Table;
  readonly dataset: Dataset;
  /** Each row's position in the table. */
  readonly tableRows: readonly number[];
  /** The label column's name as the table spells it. */
  readonly label?: string;
  /** With `foldBy`, the number of each subject. */
  readonly subjectNumbers: ReadonlyMap<string, number>;
  readonly warnings: readonly Warning[];
}

export function markersOf(
  table: Table,
  { na = [], defaultNa }: Pick<ShapeOptions, "na" | "defaultNa">,
): MissingMarkers {
  return new MissingMarkers([...(table.na ?? []), ...na], defaultNa);
}

export function columnNames(table: Table): NameIndex {
  return new NameIndex(
    table.columns.map(({ name }) => name),
    "column",
    table.columns,
  );
}

/** The table with its worded answers read, and the columns that have a role. */
export function columnSource(given: Table, options: DataOptions, isMatrix = false): ColumnSource {
  const { levels: scales = [] } = options;
  const markers = markersOf(given, options);
  const table = {
    ...given,
    columns: given.columns.map((column) =>
      column.name === options.label ? column : readAnswers(column, scales, markers),
    ),
  };
  const names = columnNames(table);
  const label = options.label === undefined ? undefined : labelColumn(table, names, options.label);
  const foldBy = options.foldBy === undefined ? undefined : table.columns[names.get(options.foldBy, "--fold-by")];
  if (foldBy && foldBy === label) {
    throw new VarblindError(
      "contradiction",
      `${quote(foldBy.name)} is the label. Give --fold-by the column that names the subjects.`,
    );
  }
  return { table, names, markers, label, foldBy, isMatrix };
}

/** `isMatrix` tells that the table was given as bare rows of numbers. */
export function loadData(given: Table, options: DataOptions, isMatrix = false): LoadedData {
  const source = columnSource(given, options, isMatrix);
  const { table, markers, label, foldBy } = source;
  const subjectNumbers = new Map<string, number>();
  const subjects = foldBy && readSubjects(table, foldBy, markers, subjectNumbers);
  const choices = chooseColumns(source, options);
  const warnings = setAsideWarnings(choices, source);
  const chosen = choices.filter(({ use }) => use);
  const features = chosen.map(
    ({ column, use }): Feature =>
      use === "levels"
        ? {
            name: column.name,
            aliases: column.aliases,
            ...readCategorical(table, column, markers),
            notation: { words: column.words, blank: column.blank },
          }
        : {
            name: column.name,
            aliases: column.aliases,
            values: readNumbers(table, column, markers),
            notation: { decimal: column.decimal, percent: column.percent, words: column.words, blank: column.blank },
          },
  );
  const labels = label && readLabels(table, label, markers);
  for (const { name, levels } of [{ name: label?.name ?? "", ...labels }, ...features]) {
    warnings.push(...caseWarnings(name, levels ?? []));
  }
  const columns = chosen.map(({ column }) => column);
  const usable = usableRows(table, columns, { rows: table.rows, features, labels, subjects }, options.missing);
  if (usable.dataset.rows < 2) {
    const problem = `${table.source ?? "The data"} has ${plural(usable.dataset.rows, "usable row")}; it takes at least 2.`;
    throw new VarblindError("bad-data", [problem, ...usable.warnings.map(({ message }) => message)].join("\n"));
  }
  return {
    ...usable,
    table,
    subjectNumbers,
    label: typeof options.label === "string" ? label?.name : undefined,
    warnings: [...table.warnings, ...warnings, ...answerWarnings(columns, options.levels ?? []), ...usable.warnings],
  };
}

function readCategorical(table: Table, column: TableColumn, markers: MissingMarkers): Levels {
  const levels = readLevels(table, column, markers);
  if (levels) return levels;
  const problem = `The column ${quote(column.name)} has more than ${formatCount(MAX_GROUPS)} levels, which is the limit.`;
  throw new VarblindError("too-large", `${problem}\nMerge some, or leave the column out.`);
}

/** Applies the policy for missing values. `columns` are the table's columns behind the features. */
export function usableRows(
  table: Table,
  columns: readonly TableColumn[],
  all: Dataset,
  policy: MissingPolicy,
): Pick<LoadedData, "dataset" | "tableRows" | "warnings"> {
  const gaps = new Int32Array(all.rows);
  for (const { values } of all.features) {
    for (let row = 0; row < all.rows; row++) if (Number.isNaN(values[row])) gaps[row]++;
  }
  const warnings: Warning[] = [];
  let tableRows = range(all.rows);
  const drop = (code: string, why: string, isDropped: (row: number) => boolean): void => {
    const before = tableRows.length;
    tableRows = tableRows.filter((row) => !isDropped(row));
    const dropped = before - tableRows.length;
    if (dropped > 0) warnings.push({ code, message: `Dropped ${plural(dropped, "row")} ${why}.` });
  };
  drop("rows-without-label", "without a label", (row) => Number.isNaN(all.labels?.values[row]));
  drop("rows-without-values", "without any value", (row) => gaps[row] === all.features.length);
  if (policy === "drop") drop("rows-dropped", "with missing values", (row) => gaps[row] > 0);

  const firstGap = tableRows.find((row) => gaps[row] > 0);
  if (firstGap !== undefined && policy === "error") {
    const column = columns[all.features.findIndex(({ values }) => Number.isNaN(values[firstGap]))];
    throw missingValueError(table, column, firstGap);
  }
  const dataset = tableRows.length === all.rows ? all : takeDatasetRows(all, tableRows);
  if (firstGap !== undefined) warnings.push(imputationWarning(dataset), ...constantWarning(dataset));
  return { dataset, tableRows, warnings };
}

export function missingValueError(table: Table, column: TableColumn, row: number): VarblindError {
  const remedy = "Fill it in, or use --missing impute or --missing drop.";
  return new VarblindError("missing-value", `${cellPlace(table, column, row)}: the value is missing.\n${remedy}`);
}

function imputationWarning({ features }: Dataset): Warning {
  const gaps = features
    .map(({ name, values }) => ({ name, count: values.filter(Number.isNaN).length }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count);
  const total = gaps.reduce((cells, { count }) => cells + count, 0);
  const where = listSome(gaps.map(({ name, count }) => `${formatCount(count)} in ${quote(name)}`));
  const how = features.some(({ levels }) => levels) ? "median or most frequent level" : "median";
  return {
    code: "imputed",
    message: `Filled in ${plural(total, "missing value")} with the column's ${how}: ${where}.`,
  };
}

function constantWarning({ features }: Dataset): Warning[] {
  const constant = features.filter(({ values }) => {
    const first = values.find((value) => !Number.isNaN(value));
    return values.includes(Number.NaN) && values.every((value) => value === first || Number.isNaN(value));
  });
  const finding = `With the gaps filled in, all rows are the same in ${listSome(constant.map(({ name }) => quote(name)))}.`;
  return constant.length > 0
    ? [{ code: "imputed-constant", message: `${finding} If a gap means something there, such as "no", write that in.` }]
    : [];
}

/** Classes that none of the rows has are left out. */
export function takeDatasetRows({ features, labels, subjects }: Dataset, rows: readonly number[]): Dataset {
  const take = (values: Float64Array): Float64Array => {
    const taken = new Float64Array(rows.length);
    for (let at = 0; at < rows.length; at++) taken[at] = values[rows[at]];
    return taken;
  };
  return {
    rows: rows.length,
    features: features.map((feature) => ({ ...feature, values: take(feature.values) })),
    labels: labels && withoutUnusedLevels({ ...labels, values: take(labels.values) }),
    subjects: subjects && take(subjects),
  };
}

function withoutUnusedLevels({ levels, values }: Levels): Levels {
  const used = new Set(values);
  const kept = range(levels.length).filter((level) => used.has(level));
  const position = levels.map((_, level) => kept.indexOf(level));
  return { levels: kept.map((level) => levels[level]), values: values.map((level) => position[level]) };
}
