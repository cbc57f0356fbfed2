import { range } from "@varblind/numeric";
import { otherShape } from "../advice/shape.ts";
import type { Options } from "../contracts/options.ts";
import type { Table, Warning } from "../contracts/table.ts";
import { suggestLevels } from "../data/answers.ts";
import { cellText, type MissingMarkers } from "../data/cells.ts";
import { type ColumnChoice, chooseColumns, isWordy, type Use } from "../data/choose-columns.ts";
import type { DataOptions } from "../data/dataset.ts";
import { columnSource, loadData } from "../data/load-data.ts";
import { readLevels } from "../data/read-column.ts";
import { createParts } from "../plugins/parts.ts";
import type { Registry } from "../plugins/registry.ts";
import { reshape } from "../reshape/reshape.ts";
import { checkRunOptions, withRuleOptions } from "./check-options.ts";

const FIRST_ROWS = 5;

export interface ColumnPreview {
  readonly name: string;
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
  checkValues(choice: Pick<DataOptions, "variables" | "exclude" | "categorical">): Warning[];
}

export async function previewData(data: Table, given: Options, registry: Registry): Promise<Preview> {
  const checked = checkRunOptions("select", given);
  const options = withRuleOptions(checked, (await createParts(registry, checked)).rule);
  const shaped = reshape(data, options);
  const source = columnSource(shaped, options);
  const { table, markers, label } = source;
  const choices = chooseColumns(source, options);
  const texts = choices.flatMap(({ column, reason }) => (reason === "text" ? column : []));
  const shape = otherShape(table, label !== undefined);
  const scale = shape ? undefined : suggestLevels(texts, markers);
  const advice = shape ?? (scale ? { code: "columns-set-aside", message: scale } : []);
  return {
    rows: table.rows,
    columns: choices.map((choice) => previewColumn(choice, table, markers)),
    warnings: [advice, ...table.warnings].flat(),
    checkValues: (choice) =>
      loadData(shaped, { ...options, ...choice })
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
  const cells = range(Math.min(FIRST_ROWS, table.rows)).map((row) => {
    if (isMissing(row)) return null;
    return chosen === "numbers" && Number.isFinite(column.numbers[row])
      ? String(column.numbers[row])
      : cellText(column, row);
  });
  const levels = use === "levels" ? readLevels(table, column, markers)?.levels.length : undefined;
  return { name: column.name, cells, reason, use: use === "levels" && !levels ? undefined : use, levels };
}
