import {
  type LabelOption,
  type Levels,
  MAX_GROUPS,
  type NameIndex,
  type Table,
  type TableColumn,
} from "@varblind/core";
import { buildColumn } from "@varblind/table";
import { formatCount, listSome, option, plural, quote, VarblindError, type Warning, warning } from "@varblind/wording";
import type { MissingMarkers } from "../missing-markers.ts";
import { readLevels } from "./read-column.ts";

export function labelColumn(table: Table, names: NameIndex, label: LabelOption): TableColumn {
  if (typeof label === "string") return table.columns[names.get(label, option("label"))];
  if (label.length !== table.rows) {
    const counts = `${plural(label.length, "label")} for ${plural(table.rows, "row")}`;
    throw new VarblindError("bad-label", `There are ${counts}. Give one for each row, or a column's name.`);
  }
  // A client's list has null for a gap, and says that a text such as "NA" is a class.
  const { knownLevels } = label as Pick<TableColumn, "knownLevels">;
  return { ...buildColumn("label", table.rows, (row) => label[row]), knownLevels };
}

export function readLabels(table: Table, column: TableColumn, markers: MissingMarkers): Levels {
  const labels = readLevels(table, column, markers);
  const subject = `The label ${quote(column.name)}`;
  const isMissing = markers.inColumn(column);
  const numbers = column.numbers.filter((_, row) => !isMissing(row));
  const distinct = labels?.levels.length ?? Infinity;
  if (!numbers.some(Number.isNaN) && isContinuous(distinct, numbers)) {
    const count = labels ? formatCount(distinct) : `over ${formatCount(MAX_GROUPS)}`;
    const problem = `${subject} looks continuous: it has ${count} different numbers in ${plural(table.rows, "row")}.`;
    throw new VarblindError("bad-label", `${problem}\nName a column of classes, or cut this one into a few ranges.`);
  }
  if (labels) return labels;
  const problem = `${subject} has more than ${formatCount(MAX_GROUPS)} classes, which is the limit.`;
  throw new VarblindError("too-large", `${problem}\nName a column of classes, or merge some.`);
}

function isContinuous(distinct: number, numbers: Float64Array): boolean {
  if (distinct === Infinity) return true;
  if (numbers.every(Number.isInteger)) return distinct > 20 && distinct > numbers.length / 4;
  return distinct > 20 || (distinct > 5 && distinct > numbers.length / 2);
}

/** A warning about levels that are probably one, such as "Male", "male" and "male.". */
export function caseWarnings(name: string, levels: readonly string[]): Warning[] {
  const spellings = new Map<string, string[]>();
  for (const level of levels) {
    const key = level
      .normalize("NFKC")
      .toLowerCase()
      .replace(/(?<=.)\.(?!\d)/g, "");
    spellings.set(key, [...(spellings.get(key) ?? []), level]);
  }
  const clashes = [...spellings.values()].filter((same) => same.length > 1).map((same) => same.map(quote).join(" / "));
  if (clashes.length === 0) return [];
  const how = clashes.some((clash) => clash.includes(".")) ? "in case or by a full stop" : "in case";
  const problem = `In ${quote(name)}, ${listSome(clashes, 4)} differ only ${how}, and are taken as different.`;
  return [warning("label-case", `${problem} If they are the same, spell them alike.`)];
}
