import type { Table, TableColumn } from "@varblind/core";
import { listSome, option, plural, quote, say, VarblindError, warning } from "@varblind/wording";
import { columnKind } from "../columns/column-kind.ts";
import { readNumbers } from "../columns/read-column.ts";
import { columnNames, type ShapeOptions } from "../loaded-data.ts";
import type { MissingMarkers } from "../missing-markers.ts";
import { averaged, isSameWithin, numberCells, takeCells, traitsOf } from "./columns.ts";

/** One row for each value of a column. Measurements are averaged, and other columns come along where those rows agree. */
export function meanBy(table: Table, options: ShapeOptions, markers: MissingMarkers): Table {
  const { meanBy: name = "", label, exclude = [], categorical = [] } = options;
  const names = columnNames(table);
  const id = table.columns[names.get(name, option("meanBy"))];
  const cases = numberCells(id, markers.inColumn(id));
  const rows = cases.firstRows.length;
  const named = (list: readonly unknown[]): TableColumn[] =>
    list.flatMap((one) => (typeof one === "string" && table.columns[names.find(one, option("meanBy")) ?? -1]) || []);
  const [classes, excluded] = [named([label, ...categorical]), named(exclude)];

  const varying: string[] = [];
  const columns = table.columns.flatMap((column, at): TableColumn | [] => {
    if (isSameWithin(column, cases)) return { ...takeCells(column, cases.firstRows), namesRows: column === id };
    if (classes.includes(column)) {
      const problem = `The rows of one ${quote(id.name)} differ in ${quote(column.name)}, and classes have no mean.`;
      throw new VarblindError("bad-data", say`${problem}\nGive ${option("meanBy")} a column within which they agree.`);
    }
    if (excluded.includes(column) || !["numbers", "weights"].includes(columnKind(column, markers, at === 0))) {
      varying.push(column.name);
      return [];
    }
    const { numbers, codes } = averaged(readNumbers(table, column, markers), (row) => cases.indices[row], rows);
    return { name: column.name, numbers, codes, texts: [""], ...traitsOf(column), isReading: true };
  });

  const unplaced = cases.indices.filter((index) => index < 0).length;
  const setAside = varying.filter((one) => !exclude.includes(one)).map(quote);
  const warnings = [
    warning(
      "rows-averaged",
      `Averaged ${plural(table.rows - unplaced, "row")} into ${rows}, one for each ${quote(id.name)}.`,
    ),
    unplaced > 0 && warning("readings-dropped", `Dropped ${plural(unplaced, "row")} without ${quote(id.name)}.`),
    setAside.length > 0 &&
      warning(
        "columns-set-aside",
        `Set aside, since they differ within one ${quote(id.name)} and have no mean: ${listSome(setAside)}.`,
      ),
  ];
  return {
    ...table,
    rows,
    columns,
    lines: table.lines && Int32Array.from(cases.firstRows, (row) => table.lines?.[row] ?? 0),
    formerColumns: [...(table.formerColumns ?? []), ...varying],
    warnings: [...table.warnings, ...warnings.filter((one) => one !== false)],
  };
}
