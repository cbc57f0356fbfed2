import { type CheckedOptions, type Input, NameIndex, type Table } from "@varblind/core";
import { MissingMarkers } from "./missing-markers.ts";

export interface LoadedData extends Omit<Input, "test" | "calibration"> {
  readonly table: Table;
  /** With `foldBy`, the number of each subject. */
  readonly subjectNumbers: ReadonlyMap<unknown, number>;
}

export function markersOf(
  table: Table,
  { na = [], defaultNa }: Pick<CheckedOptions, "na" | "defaultNa">,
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

/** How a table becomes a row for each case. */
export interface ShapeOptions
  extends Pick<
    CheckedOptions,
    | "transpose"
    | "samples"
    | "exclude"
    | "pivot"
    | "cycle"
    | "meanBy"
    | "join"
    | "na"
    | "naIn"
    | "defaultNa"
    | "label"
    | "categorical"
  > {
  /** A saved model's marks for gaps, by columns that the table need not have. */
  readonly savedNaIn?: CheckedOptions["naIn"];
}
