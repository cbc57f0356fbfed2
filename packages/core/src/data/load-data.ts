import { formatCount, plural, quote } from "@varblind/wording";
import type { Table, TableColumn } from "../contracts/table.ts";
import { VarblindError } from "../errors.ts";
import { answerWarnings, readAnswers } from "./answers.ts";
import type { MissingMarkers } from "./cells.ts";
import { type ColumnChoice, type ColumnSource, chooseColumns } from "./choose-columns.ts";
import { columnNames, type DataOptions, type Feature, type LoadedData, markersOf } from "./dataset.ts";
import { caseWarnings, labelColumn, readLabels } from "./labels.ts";
import { MAX_GROUPS } from "./limits.ts";
import { usableRows } from "./missing-values.ts";
import { findModelColumns } from "./model-columns.ts";
import { type Levels, readLevels, readNumbers } from "./read-column.ts";
import { setAsideWarnings } from "./set-aside.ts";
import { readSubjects } from "./subjects.ts";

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
  const keepsGaps = gapsKeptIn(chosen, options);
  const features = chosen.map(({ column, use }, at): Feature => {
    const { name, aliases, decimal, percent, words, blank } = column;
    const read =
      use === "levels"
        ? { ...readCategorical(table, column, markers), notation: { words, blank } }
        : { values: readNumbers(table, column, markers), notation: { decimal, percent, words, blank } };
    return { name, aliases, ...read, keepsGaps: keepsGaps(at) || undefined };
  });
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

function gapsKeptIn(chosen: readonly ColumnChoice[], { missing, handlesGaps }: DataOptions): (at: number) => boolean {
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
