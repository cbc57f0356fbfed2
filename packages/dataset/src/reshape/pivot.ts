import { checkSize, distinctNames, type Table, type TableColumn } from "@varblind/core";
import { sum } from "@varblind/numeric";
import { buildColumn } from "@varblind/table";
import {
  listSome,
  type MessageText,
  option,
  plural,
  quote,
  say,
  VarblindError,
  type WarningCode,
  warning,
} from "@varblind/wording";
import { readNumbers } from "../columns/read-column.ts";
import { columnNames, type ShapeOptions } from "../loaded-data.ts";
import type { MissingMarkers } from "../missing-markers.ts";
import { averaged, isSameWithin, numberCells, takeCells } from "./columns.ts";
import { cycleAxes, orderedAxis } from "./pivot-axes.ts";

/** One reading a line becomes one row for each id. Other columns come along where each id has one value in them. */
export function pivot(table: Table, { pivot: named = [], cycle }: ShapeOptions, markers: MissingMarkers): Table {
  const chosen = columnNames(table)
    .spans(named, option("pivot"))
    .flatMap((span) => span.map((at) => table.columns[at]));
  const [id, name, value] = chosen;
  if (chosen.length !== 3 || value === id || value === name) {
    const roles = "whose reading it is, which one, and its value";
    throw new VarblindError("bad-option", say`${option("pivot")} takes three columns, ID,NAME,VALUE: ${roles}.`);
  }
  if (id === name && !cycle) {
    const problem = say`${option("pivot")} has ${quote(id.name)} as both ID and NAME.`;
    throw new VarblindError("bad-option", say`${problem}\nFor a row for each day, add ${option("cycle", "day")}.`);
  }
  const [lacksId, lacksName] = [markers.inColumn(id), markers.inColumn(name)];
  const isLeftOut = (row: number): boolean => lacksId(row) || lacksName(row);
  const inCycle = cycle && cycleAxes(table, name, isLeftOut, { cycle, hasPeriods: id === name });
  const variables = inCycle ?? orderedAxis(name, isLeftOut);
  const periods = inCycle?.periods;
  const cases = periods
    ? { indices: periods.indices, firstRows: firstRowsOf(periods.indices) }
    : numberCells(id, isLeftOut);
  const [rows, count] = [cases.firstRows.length, variables.names.length];
  const firstCase = new Int32Array(count).fill(-1);
  const sharesAny = variables.indices.some((variable, row) => {
    if (variable >= 0 && firstCase[variable] < 0) firstCase[variable] = cases.indices[row];
    return variable >= 0 && firstCase[variable] !== cases.indices[row];
  });
  const alignment = cycle
    ? "Round the times to the readings' step."
    : say`If they are times, ${option("cycle", "day")} rounds them to the minute, and averages the days.`;
  if (rows > 1 && !sharesAny) {
    const problem = `The rows share no ${quote(name.name)}: each of its values belongs to one ${quote(id.name)} alone, so there is nothing to compare.`;
    throw new VarblindError("bad-data", say`${problem}\n${alignment}`);
  }
  checkSize(
    `With a row for each ${quote(id.name)} and a column for each ${quote(name.name)}, ${table.source ?? "the data"}`,
    rows,
    count,
  );

  const cellOf = (row: number): number =>
    cases.indices[row] < 0 ? -1 : variables.indices[row] * rows + cases.indices[row];
  const { numbers, codes, counts } = averaged(readNumbers(table, value, markers), cellOf, rows * count);
  const unplaced = cases.indices.filter((index) => index < 0).length;
  const absent = sum(codes);
  const repeated = sum(counts) - (counts.length - absent);

  const others = table.columns.filter((column) => !chosen.includes(column));
  const carried = others.filter((column) => isSameWithin(column, cases));
  const front = [
    {
      ...(periods ? buildColumn(id.name, rows, (row) => periods.names[row]) : takeCells(id, cases.firstRows)),
      namesRows: true,
    },
    ...carried.map((column) => takeCells(column, cases.firstRows)),
  ];
  const names = distinctNames(
    variables.names,
    front.map((column) => column.name),
  );
  const columns = names.map((own, at): TableColumn => {
    const [start, end] = [at * rows, (at + 1) * rows];
    const { decimal, percent, na } = value;
    return {
      name: own,
      numbers: numbers.subarray(start, end),
      texts: [""],
      codes: codes.subarray(start, end),
      decimal,
      percent,
      na,
      isReading: true,
    };
  });
  const varying = others.filter((column) => !carried.includes(column)).map((column) => quote(column.name));
  const notes: [count: number, code: WarningCode, message: MessageText][] = [
    [
      unplaced,
      "readings-dropped",
      `Dropped ${plural(unplaced, "reading")} without ${quote(id.name)} or ${quote(name.name)}.`,
    ],
    [
      cycle ? 0 : repeated,
      "readings-averaged",
      `Averaged ${plural(repeated, "repeated reading")} with the first of the same ${quote(id.name)} and ${quote(name.name)}.`,
    ],
    [
      absent,
      "readings-absent",
      say`The pivot left ${plural(absent, "gap")}, where a reading is absent.${2 * absent > rows * count ? say` That is most of the cells. ${alignment}` : ""}`,
    ],
    [
      varying.length,
      "columns-set-aside",
      `Set aside, since the readings of one row differ there: ${listSome(varying)}.`,
    ],
  ];
  const warnings = notes.flatMap(([found, code, message]) => (found > 0 ? warning(code, message) : []));
  const lines = table.lines && Int32Array.from(cases.firstRows, (row) => table.lines?.[row] ?? 0);
  return {
    ...table,
    rows,
    columns: [...front, ...columns],
    lines,
    warnings: [...table.warnings, ...variables.warnings, ...warnings],
  };
}

function firstRowsOf(indices: Int32Array): number[] {
  const rows: number[] = [];
  for (const [row, index] of indices.entries()) if (index >= 0) rows[index] ??= row;
  return rows;
}
