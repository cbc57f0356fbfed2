import type { ShapeOptions } from "../contracts/options.ts";
import type { Table } from "../contracts/table.ts";
import { markersOf } from "../data/dataset.ts";
import { toTable } from "../data/records.ts";
import { VarblindError } from "../errors.ts";
import { join } from "./join.ts";
import { pivot } from "./pivot.ts";
import { transpose } from "./transpose.ts";

/** The data as a table with a row for each case, and a column for each variable. */
export function reshape(data: unknown, options: ShapeOptions, source?: string): Table {
  if (options.transpose && options.pivot) {
    throw new VarblindError(
      "contradiction",
      "Give either --transpose, for variables in rows, or --pivot, for one reading a line.",
    );
  }
  const given = toTable(data, source);
  const markers = markersOf(given, options);
  const turned = options.transpose ? transpose(given, markers) : given;
  const table = options.pivot ? pivot(turned, options.pivot, markers) : turned;
  return options.join ? join(table, toTable(options.join, "The table of --join"), markers) : table;
}
