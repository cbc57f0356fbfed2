import type { Table, TableColumn } from "../contracts/table.ts";
import { nearestName, VarblindError } from "../errors.ts";
import { listSome, quote } from "../wording.ts";
import { cellPlace, cellText, type MissingMarkers, plainNumber } from "./cells.ts";
import { columnNames, type Feature } from "./dataset.ts";
import { readNumbers } from "./read-column.ts";

/** Reads from another table the columns that a rule was fitted on, by name and with the same levels. */
export function readKnownFeatures(
  table: Table,
  wanted: readonly Omit<Feature, "values">[],
  markers: MissingMarkers,
  asker: string,
  known: readonly { name: string }[] = wanted,
): { columns: TableColumn[]; features: Feature[] } {
  const source = table.source ?? "The data";
  const names = columnNames(table);
  const exact = new Set(known.map(({ name }) => name));
  const found = wanted.map(({ name }) => {
    const column = table.columns[names.find(name, source) ?? -1];
    // Where "Max" is absent, "max" is no stand-in if it is known under its own name.
    return column && (column.name === name || !exact.has(column.name)) ? column : undefined;
  });
  const absent = wanted.filter((_, at) => !found[at]).map(({ name }) => name);
  if (absent.length > 0) {
    const others = table.columns.map(({ name }) => name).filter((name) => !exact.has(name));
    const nearest = nearestName(absent[0], others);
    const remedy =
      nearest === undefined
        ? `Add ${absent.length > 1 ? "them" : "it"}.`
        : `If ${quote(nearest)} is ${quote(absent[0])}, rename it.`;
    const problem = `${source} has no column ${listSome(absent.map(quote))}, which ${asker} needs.`;
    throw new VarblindError("unknown-column", `${problem}\n${remedy}`);
  }
  const columns = found as TableColumn[];
  const features = wanted.map(({ name, levels }, at) => ({
    name,
    levels,
    values: levels ? readKnownLevels(table, columns[at], levels, markers) : readNumbers(table, columns[at], markers),
  }));
  return { columns, features };
}

function readKnownLevels(
  table: Table,
  column: TableColumn,
  levels: readonly string[],
  markers: MissingMarkers,
): Float64Array {
  const isMissing = markers.inColumn(column);
  const byText = new Map(levels.map((level, index) => [level, index]));
  // pandas writes a column of codes as 1.0, 2.0 as soon as one is missing.
  const byValue = new Map(levels.map((level, index) => [plainNumber(level), index]));
  byValue.delete(Number.NaN);
  return column.numbers.map((value, row) => {
    if (isMissing(row)) return Number.NaN;
    const text = cellText(column, row);
    const level = byText.get(text) ?? byValue.get(value);
    if (level !== undefined) return level;
    const problem = `the level ${quote(text)} was not seen in training, which had ${listSome(levels.map(quote))}.`;
    const remedy = `Mend the cell, or treat it as missing with --na ${quote(text)}.`;
    throw new VarblindError("unknown-level", `${cellPlace(table, column, row)}: ${problem}\n${remedy}`);
  });
}
