import { checkSize, distinctNames, type Table, type TableColumn } from "@varblind/core";
import { listSome, option, plural, quote, say, VarblindError, type Warning } from "@varblind/wording";
import { cellText, type MissingMarkers } from "../cells.ts";
import { readNumbers } from "../columns/read-column.ts";
import { columnNames } from "../loaded-data.ts";
import { numberCells, takeCells } from "./columns.ts";
import { naturalOrder } from "./natural-order.ts";

/** One reading a line becomes one row for each id. Other columns come along where each id has one value in them. */
export function pivot(table: Table, named: readonly string[], markers: MissingMarkers): Table {
  const chosen = columnNames(table)
    .list(named, option("pivot"))
    .map((at) => table.columns[at]);
  if (chosen.length !== 3) {
    throw new VarblindError(
      "bad-option",
      say`${option("pivot")} takes three columns, ID,NAME,VALUE: whose reading it is, which one, and its value.`,
    );
  }
  const [id, name, value] = chosen;
  const [lacksId, lacksName] = [markers.inColumn(id), markers.inColumn(name)];
  const isLeftOut = (row: number): boolean => lacksId(row) || lacksName(row);
  const [cases, variables] = [numberCells(id, isLeftOut), numberCells(name, isLeftOut)];
  const [rows, count] = [cases.firstRows.length, variables.firstRows.length];
  checkSize(
    `With a row for each ${quote(id.name)} and a column for each ${quote(name.name)}, ${table.source ?? "the data"}`,
    rows,
    count,
  );

  const readings = readNumbers(table, value, markers);
  const [totals, counts] = [new Float64Array(rows * count), new Int32Array(rows * count)];
  let [unplaced, repeated, absent] = [0, 0, 0];
  for (let row = 0; row < table.rows; row++) {
    if (cases.indices[row] < 0) unplaced++;
    if (cases.indices[row] < 0 || Number.isNaN(readings[row])) continue;
    const cell = variables.indices[row] * rows + cases.indices[row];
    totals[cell] += readings[row];
    if (counts[cell]++ > 0) repeated++;
  }
  for (let cell = 0; cell < totals.length; cell++) {
    totals[cell] /= counts[cell];
    if (counts[cell] === 0) absent++;
    // From here on it is the cell's code: a gap is the first text, which is empty.
    counts[cell] = Number(counts[cell] === 0);
  }

  const others = table.columns.filter((column) => !chosen.includes(column));
  const isOfCase = (column: TableColumn): boolean =>
    cases.indices.every((index, row) => index < 0 || isSameCell(column, row, cases.firstRows[index]));
  const carried = others.filter(isOfCase);
  const front = [
    { ...takeCells(id, cases.firstRows), namesRows: true },
    ...carried.map((column) => takeCells(column, cases.firstRows)),
  ];
  const names = distinctNames(
    variables.firstRows.map((row) => cellText(name, row)),
    front.map((column) => column.name),
  );
  const columns = naturalOrder(names).map((at): TableColumn => {
    const [start, end] = [at * rows, (at + 1) * rows];
    const { decimal, percent } = value;
    return {
      name: names[at],
      numbers: totals.subarray(start, end),
      texts: [""],
      codes: counts.subarray(start, end),
      decimal,
      percent,
      isReading: true,
    };
  });
  const varying = others.filter((column) => !carried.includes(column)).map((column) => quote(column.name));
  const notes: [count: number, code: string, message: string][] = [
    [
      unplaced,
      "readings-dropped",
      `Dropped ${plural(unplaced, "reading")} without ${quote(id.name)} or ${quote(name.name)}.`,
    ],
    [
      repeated,
      "readings-averaged",
      `Averaged ${plural(repeated, "repeated reading")} with the first of the same ${quote(id.name)} and ${quote(name.name)}.`,
    ],
    [absent, "readings-absent", `The pivot left ${plural(absent, "gap")}, where a reading is absent.`],
    [
      varying.length,
      "columns-set-aside",
      `Set aside, since they vary within a ${quote(id.name)}: ${listSome(varying)}.`,
    ],
  ];
  const warnings = notes.flatMap(([found, code, message]): Warning[] => (found > 0 ? [{ code, message }] : []));
  const lines = table.lines && Int32Array.from(cases.firstRows, (row) => table.lines?.[row] ?? 0);
  return { ...table, rows, columns: [...front, ...columns], lines, warnings: [...table.warnings, ...warnings] };
}

function isSameCell({ numbers, codes }: TableColumn, a: number, b: number): boolean {
  return Object.is(numbers[a], numbers[b]) && codes?.[a] === codes?.[b];
}
