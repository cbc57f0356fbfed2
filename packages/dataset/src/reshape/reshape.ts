import type { Table } from "@varblind/core";
import { toTable } from "@varblind/table";
import { markersOf, type ShapeOptions } from "../loaded-data.ts";
import { JOINED, join } from "./join.ts";
import { pivot } from "./pivot.ts";
import { transpose } from "./transpose.ts";

/** The data as a table with a row for each case, and a column for each variable. Only further rows have a `source`. */
export function reshape(data: unknown, options: ShapeOptions, source?: string): Table {
  const given = toTable(data, source);
  const markers = markersOf(given, options);
  const turned = options.transpose ? transpose(given, options, markers) : given;
  const table = options.pivot ? pivot(turned, options, markers) : turned;
  return options.join ? join(table, toTable(options.join, JOINED), markers, source === undefined) : table;
}
