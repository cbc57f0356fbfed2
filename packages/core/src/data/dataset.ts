import { range } from "@varblind/numeric";
import type { LabelOption, MissingPolicy, ShapeOptions } from "../contracts/options.ts";
import type { PartitionRule } from "../contracts/rule.ts";
import type { Notation, Table, Warning } from "../contracts/table.ts";
import { MissingMarkers } from "./cells.ts";
import type { ColumnOptions } from "./choose-columns.ts";
import { NameIndex } from "./names.ts";
import type { Levels } from "./read-column.ts";

/** A column that takes part: numbers, or indices into `levels`. NaN is a missing value. */
export interface Feature {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly values: Float64Array;
  readonly levels?: readonly string[];
  readonly notation?: Notation;
  /** The rule gets its gaps as they are. */
  readonly keepsGaps?: true;
}

/** The usable rows, before anything is filled in or scaled. */
export interface Dataset {
  readonly rows: number;
  readonly features: readonly Feature[];
  readonly labels?: Levels;
  /** With `foldBy`, or where rows are copies, a number for each row's subject. */
  readonly subjects?: Float64Array;
  readonly subjectsAreCopies?: boolean;
}

export interface DataOptions extends ColumnOptions, ShapeOptions {
  readonly levels?: readonly (readonly string[])[];
  readonly label?: LabelOption;
  readonly foldBy?: string;
  readonly missing: MissingPolicy;
  readonly handlesGaps?: PartitionRule["handlesGaps"];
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

/** Classes that none of the rows has are left out. */
export function takeDatasetRows(
  { features, labels, subjects, subjectsAreCopies }: Dataset,
  rows: readonly number[],
): Dataset {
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
    subjectsAreCopies,
  };
}

function withoutUnusedLevels({ levels, values }: Levels): Levels {
  const used = new Set(values);
  const kept = range(levels.length).filter((level) => used.has(level));
  const position = levels.map((_, level) => kept.indexOf(level));
  return { levels: kept.map((level) => levels[level]), values: values.map((level) => position[level]) };
}
