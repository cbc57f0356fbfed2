import type { Table } from "@varblind/core";
import { toTable } from "@varblind/table";
import { option } from "@varblind/wording";
import { columnNames, markersOf, type ShapeOptions } from "../loaded-data.ts";
import { ColumnMarkers } from "./column-markers.ts";
import { JOINED, join } from "./join.ts";
import { meanBy } from "./mean-by.ts";
import { pivot } from "./pivot.ts";
import { transpose } from "./transpose.ts";

/** The data as a table with a row for each case, and a column for each variable. Only further rows have a `source`. */
export function reshape(data: unknown, options: ShapeOptions, source?: string): Table {
  const given = toTable(data, source);
  const markers = markersOf(given, options);
  const own = new ColumnMarkers(options.naIn ?? {});
  const saved = new ColumnMarkers(options.savedNaIn ?? {});
  const marked = (table: Table): Table => saved.mark(own.mark(table));

  let table = marked(options.transpose ? transpose(given, options, markers) : given);
  if (options.pivot) table = marked(pivot(table, options, markers));
  // The column to average by may come with the joined table.
  const averagesFirst =
    options.meanBy !== undefined && columnNames(table).find(options.meanBy, option("meanBy")) !== undefined;
  if (averagesFirst) table = meanBy(table, options, markers);
  if (options.join) table = marked(join(table, toTable(options.join, JOINED), markers, source === undefined));
  if (source === undefined) own.checkAllPlaced();
  return options.meanBy === undefined || averagesFirst ? table : meanBy(table, options, markers);
}
