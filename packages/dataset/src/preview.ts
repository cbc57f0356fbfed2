import type { RuleOptions, Table } from "@varblind/core";
import { range } from "@varblind/numeric";
import { cellText } from "@varblind/table";
import { type Warning, warning } from "@varblind/wording";
import { suggestLevels } from "./advice/levels.ts";
import { otherShape } from "./advice/shape.ts";
import { withValueLabels } from "./columns/answers.ts";
import { type ColumnChoice, chooseColumns, isWordy, type Use } from "./columns/choose-columns.ts";
import { readLevels } from "./columns/read-column.ts";
import { columnSource, loadTable } from "./load-data.ts";
import type { MissingMarkers } from "./missing-markers.ts";
import { reshape } from "./reshape/reshape.ts";

const FIRST_ROWS = 5;

export interface ColumnPreview {
  readonly name: string;
  readonly description?: string;
  /** The first rows' cells as they were understood; `null` is a missing value. */
  readonly cells: readonly (string | null)[];
  /** Why it takes no part, if it does not. */
  readonly reason?: ColumnChoice["reason"];
  /** How it takes part, or would if it were asked for. */
  readonly use?: Use;
  /** How many different values it has as levels; absent beyond the limit. */
  readonly levels?: number;
}

/** What a run would make of a table, before anything is fitted. */
export interface Preview {
  readonly rows: number;
  readonly columns: readonly ColumnPreview[];
  /** Of reading and reshaping, and advice on the shape or on worded answers. */
  readonly warnings: readonly Warning[];
  /** Loads the values under these further options, as a run would. It gives the warnings of that step, or throws. */
  checkValues(choice: Pick<RuleOptions, "variables" | "exclude" | "categorical">): Warning[];
}

export function previewData(data: Table, options: RuleOptions): Preview {
  const shaped = reshape(data, options);
  const source = columnSource(shaped, options);
  const { table, markers, label } = source;
  const choices = chooseColumns(source, options);
  const texts = choices.flatMap(({ column, reason }) => (reason === "text" ? column : []));
  const shape = otherShape(table, label !== undefined);
  const scale = shape ? undefined : suggestLevels(texts, markers);
  const advice = shape ?? (scale ? warning("columns-set-aside", scale) : []);
  return {
    rows: table.rows,
    columns: choices.map((choice) => previewColumn(choice, table, markers)),
    warnings: [advice, ...table.warnings].flat(),
    checkValues: (choice) =>
      loadTable(shaped, { ...options, ...choice })
        .warnings.slice(table.warnings.length)
        // The columns give their reasons by themselves.
        .filter(({ code }) => code !== "columns-set-aside"),
  };
}

function previewColumn(
  { column, reason, use: chosen }: ColumnChoice,
  table: Table,
  markers: MissingMarkers,
): ColumnPreview {
  const use = chosen ?? (isWordy(column, reason, markers) ? "levels" : "numbers");
  const isMissing = markers.inColumn(column);
  const named = reason === "the label" || chosen === "levels" ? withValueLabels(column) : column;
  const cells = range(Math.min(FIRST_ROWS, table.rows)).map((row) => {
    if (isMissing(row)) return null;
    return chosen === "numbers" && Number.isFinite(column.numbers[row])
      ? String(column.numbers[row])
      : cellText(named, row);
  });
  const levels = use === "levels" ? readLevels(table, column, markers)?.levels.length : undefined;
  return {
    name: column.name,
    description: column.description,
    cells,
    reason,
    use: use === "levels" && !levels ? undefined : use,
    levels,
  };
}
