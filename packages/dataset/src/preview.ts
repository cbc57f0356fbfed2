import { groupsAsVariable, type RuleOptions, type Table } from "@varblind/core";
import { range } from "@varblind/numeric";
import { cellText } from "@varblind/table";
import { formatCount, joinTexts, option, say, type Warning, type Worded, warning, worded } from "@varblind/wording";
import { suggestLevels } from "./advice/levels.ts";
import { otherShape } from "./advice/shape.ts";
import { withValueLabels } from "./columns/answers.ts";
import { type ColumnChoice, chooseColumns, isWordy, type Use } from "./columns/choose-columns.ts";
import { readLevels } from "./columns/read-column.ts";
import { columnSource, loadTable } from "./load-data.ts";
import type { MissingMarkers } from "./missing-markers.ts";
import { reshape } from "./reshape/reshape.ts";

const FIRST_ROWS = 5;
const MOST_LABELS_OFFERED = 4;

export interface ColumnPreview {
  readonly name: string;
  readonly description?: string;
  /** The first rows' cells as they were understood; `null` is a missing value. */
  readonly cells: readonly (string | null)[];
  /** Why it takes no part, if it does not. */
  readonly reason?: ColumnChoice["reason"];
  /** How it takes part, or would if it were asked for. */
  readonly use?: Use;
  readonly isJoined?: boolean;
  /** How many different values it has as levels; absent beyond the limit. */
  readonly levels?: number;
}

/** Without a code it is an offer, which no run repeats. */
export type Remark = Worded & Partial<Warning>;

/** What a run would make of a table, before anything is fitted. */
export interface Preview {
  readonly rows: number;
  readonly columns: readonly ColumnPreview[];
  /** Of reading and reshaping, and advice on the shape or on worded answers. */
  readonly warnings: readonly Remark[];
  /** Loads the values under these further options, as a run would. It gives the warnings of that step, or throws. */
  checkValues(choice: Pick<RuleOptions, "variables" | "exclude" | "categorical">): Remark[];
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
  const columns = choices.map((choice) => previewColumn(choice, table, markers));
  const joinedGroups = columns.filter(
    ({ reason, levels = 0 }, at) =>
      choices[at].column.isJoined && reason === "text" && levels > 1 && levels <= table.rows / 2,
  );
  return {
    rows: table.rows,
    columns,
    warnings: [advice, options.pivot && !options.cycle ? dailyProfileHint(table) : [], table.warnings].flat(),
    checkValues(choice) {
      const { warnings, dataset } = loadTable(shaped, { ...options, ...choice });
      // The columns give their reasons by themselves.
      const own = warnings.slice(table.warnings.length).filter(({ code }) => code !== "columns-set-aside");
      return label ? own : [groupsAsVariable(dataset.features) ?? labelHint(joinedGroups), own].flat();
    },
  };
}

/** Who joins a table with a column of categories mostly means that as the label. */
function labelHint(columns: readonly ColumnPreview[]): Worded[] {
  const offers = columns.slice(0, MOST_LABELS_OFFERED).map(({ name }) => option("label", name));
  const text = say`Without a label, new clusters are found. To explain the second table's groups, give ${joinTexts(offers, " or ")}.`;
  return offers.length > 0 ? [worded(text)] : [];
}

/** Where the columns are the same times of day, on several days. */
function dailyProfileHint({ columns }: Table): Worded[] {
  const times = columns.flatMap(({ name }) => /\S[ T](\d\d?:\d\d)/.exec(name)?.[1] ?? []);
  const perDay = new Set(times).size;
  if (perDay < 2 || times.length < 1.5 * perDay) return [];
  const finding = `Each of the ${formatCount(times.length)} columns is a time on one date.`;
  const text = say`${finding} To compare the rows' daily profiles, in the unit of the readings, use ${option("cycle", "day")}.`;
  return [worded(text)];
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
    isJoined: column.isJoined,
    cells,
    reason,
    use: use === "levels" && !levels ? undefined : use,
    levels,
  };
}
