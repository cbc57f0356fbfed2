import { type Levels, MAX_GROUPS, MAX_MAGNITUDE, sortLabels, type Table, type TableColumn } from "@varblind/core";
import { numberDistinct } from "@varblind/numeric";
import { cellPlace, cellText, refuseAmbiguity } from "@varblind/table";
import { type MessageText, option, quote, say, VarblindError } from "@varblind/wording";
import type { MissingMarkers } from "../missing-markers.ts";
import { withValueLabels } from "./answers.ts";

/** It ends the `source` of a transposed table. */
export const TRANSPOSED = " (transposed)";

/** A column's numbers, with NaN where they are missing. It may be the table's own array. */
export function readNumbers(table: Table, column: TableColumn, markers: MissingMarkers): Float64Array {
  refuseAmbiguity(table, column);
  const isMissing = markers.inColumn(column);
  let { numbers } = column;
  for (let row = 0; row < numbers.length; row++) {
    if (!isMissing(row)) {
      if (!(Math.abs(numbers[row]) <= MAX_MAGNITUDE)) throw badCell(table, column, row);
    } else if (!Number.isNaN(numbers[row])) {
      if (numbers === column.numbers) numbers = numbers.slice();
      numbers[row] = Number.NaN;
    }
  }
  return numbers;
}

function badCell(table: Table, column: TableColumn, row: number): VarblindError {
  const text = cellText(column, row);
  const value = column.numbers[row];
  let problem: MessageText = say`${quote(text)} is not a number.\nMend the cell, or treat it as missing with ${option("na", text)}.`;
  if (table.source?.endsWith(TRANSPOSED))
    problem = say`${problem} If that row is no sample, give ${option("samples")}.`;
  if (value === Infinity) problem = `${text} is not a finite number.\nMend it, or give null for a missing value.`;
  if (Number.isFinite(value)) problem = `${text} is too large to compute with.\nMend it, or rescale the column.`;
  return new VarblindError("bad-data", say`${cellPlace(table, column, row)}: ${problem}`);
}

/** Gives nothing where there are more levels than the limit. */
export function readLevels(table: Table, given: TableColumn, markers: MissingMarkers): Levels | undefined {
  const isMissing = markers.inColumn(given);
  const column = withValueLabels(given);
  const keyOf = (row: number): string | undefined => {
    if (column.numbers[row] === Infinity && !isMissing(row)) throw badCell(table, column, row);
    return isMissing(row) ? undefined : cellText(column, row);
  };
  const { indices, firstRows } = numberDistinct(table.rows, keyOf, { most: MAX_GROUPS });
  if (firstRows.length > MAX_GROUPS) return undefined;
  const texts = firstRows.map((row) => cellText(column, row));
  const levels = sortLabels(texts);
  const position = texts.map((text) => levels.indexOf(text));
  return { levels, values: Float64Array.from(indices, (level) => position[level] ?? Number.NaN) };
}
