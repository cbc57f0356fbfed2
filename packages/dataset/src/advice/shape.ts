import { type Dataset, type RuleOptions, type Table, type TableColumn, wordsOf } from "@varblind/core";
import { cellText } from "@varblind/table";
import { listSome, option, quote, say, type Warning, warning } from "@varblind/wording";
import type { LoadedData } from "../loaded-data.ts";
import { numberCells } from "../reshape/columns.ts";
import { isAnnotation, NAMES_VARIABLES } from "../reshape/samples.ts";

const GENE_ID = /^(ENS[A-Z]*[GT]\d{5,}|GENE_?\d+$|\S+_at$|ILMN_\d|cg\d{8}$)/i;
const MOST_COLUMNS_OF_LONG = 8;

/** Warns where the table seems to need `pivot` or `transpose`, or has only one variable. */
export function shapeWarnings({ table, dataset }: LoadedData): Warning[] {
  const shape = otherShape(table, dataset.labels !== undefined);
  if (shape) return [shape];
  if (dataset.features.length > 1) return [];
  const finding = `Only ${quote(dataset.features[0].name)} takes part, so there is nothing to choose from.`;
  return [
    warning(
      "one-variable",
      say`${finding} For text columns, see ${option("categorical")} and ${option("levels")}; for one reading a line, ${option("pivot")}.`,
    ),
  ];
}

/** The warning for a table that seems not to have a row for each case. */
export function otherShape(table: Table, hasLabels: boolean): Warning | undefined {
  if (table.columns.some(({ namesRows }) => namesRows)) return undefined;
  return looksLong(table) ?? (hasLabels ? undefined : looksTransposed(table));
}

function looksTransposed({ columns, rows }: Table): Warning | undefined {
  const names = columns.slice(0, 3).find((column) => {
    const isNamed = NAMES_VARIABLES.test(wordsOf(column.name)) || GENE_ID.test(cellText(column, rows >> 1));
    return (isNamed || columns.filter(isAnnotation).length > 3) && column.texts.length > 0.9 * rows;
  });
  if (!names || rows < columns.length) return undefined;
  const finding = `${quote(names.name)} seems to name a variable in each row, such as ${quote(cellText(names, 0))}, but rows are taken as the cases.`;
  return warning(
    "looks-transposed",
    say`${finding} If each column is a case, such as a sample, use ${option("transpose")}.`,
  );
}

/** Two columns that form a grid, and one column of readings. */
function looksLong({ columns, rows }: Table): Warning | undefined {
  const isText = ({ numbers }: TableColumn): boolean => Number.isNaN(numbers[0]) && Number.isNaN(numbers[rows - 1]);
  if (columns.length > MOST_COLUMNS_OF_LONG || columns.filter((column) => !isText(column)).length > 3) return undefined;
  for (const [at, first] of columns.entries()) {
    for (const second of columns.slice(at + 1)) {
      const values = columns.filter((column) => column !== first && column !== second && !isText(column));
      const mayBeKeys = isText(first) || isText(second) || /id|meter|time|hour/i.test(first.name + second.name);
      if (values.length !== 1 || !mayBeKeys || !formGrid(first, second, rows)) continue;
      const isTime = /time|date|hour|day|period|name|variable/i.test(first.name);
      const names = [...(isTime ? [second, first] : [first, second]), values[0]].map(({ name }) => name);
      const finding = `Each line seems to be one reading, of one ${quote(names[0])} at one ${quote(names[1])}.`;
      return warning(
        "looks-long",
        say`${finding} For a row for each ${quote(names[0])}, add ${option("pivot", names)}.`,
      );
    }
  }
  return undefined;
}

/** Whether nearly all pairs of the two columns' values occur, and each about once. */
function formGrid(first: TableColumn, second: TableColumn, rows: number): boolean {
  const [a, b] = [first, second].map((column) => numberCells(column, () => false));
  const [height, width] = [a.firstRows.length, b.firstRows.length];
  if (Math.min(height, width) < 4 || height * width > 1.5 * rows) return false;
  return new Set(a.indices.map((index, row) => index * width + b.indices[row])).size >= 0.9 * rows;
}

/** Windows are counted from the first variable, so a column such as "year" before a curve moves them all. */
export function windowWarning({ features }: Dataset, { window = 1, bundle }: RuleOptions): Warning[] {
  const shapes = features.map(({ name }) => name.replace(/\d+/g, "#").replace(/#[.,]#/, "#"));
  const usual = shapes[shapes.length >> 1];
  const before = features.slice(0, shapes.indexOf(usual)).map(({ name }) => name);
  const isCurve = shapes.filter((shape) => shape === usual).length >= 0.8 * shapes.length;
  if (bundle || !isCurve || before.length % window === 0) return [];
  const finding = say`${listSome(before.map(quote))} ${before.length > 1 ? "come" : "comes"} before ${quote(features[before.length].name)}, which shifts every ${option("window")}.`;
  return [warning("window-shifted", say`${finding} For windows that start there, give ${option("exclude", before)}.`)];
}
