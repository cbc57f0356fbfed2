// What a pivot's lines are sorted into: its rows, and its columns in their order.
import { plainNumber, type Table, type TableColumn } from "@varblind/core";
import { numberDistinct, range } from "@varblind/numeric";
import { cellPlace, cellText, clockText, momentText } from "@varblind/table";
import { option, quote, say, VarblindError, type Warning, warning } from "@varblind/wording";
import { DAY, mondayOf, WEEKDAYS } from "../time-forms.ts";
import { identitiesOf, instantOf, readTimes, type Times } from "../times.ts";
import { numberCells } from "./columns.ts";

export interface Axis {
  readonly names: readonly string[];
  /** For each line, the position of its name, or −1 if it is left out. */
  readonly indices: Int32Array;
}

type Cycle = "day" | "week";

/** A column's different cells, and a way to sort and merge them by a key for each. */
class Cells {
  readonly texts: string[];
  readonly indices: Int32Array;
  readonly firstRows: number[];

  constructor(column: TableColumn, isLeftOut: (row: number) => boolean) {
    ({ indices: this.indices, firstRows: this.firstRows } = numberCells(column, isLeftOut));
    this.texts = this.firstRows.map((row) => cellText(column, row));
  }

  /** Cells with one key share a name, by default that of the first of them. */
  sortedBy(keys: readonly number[], nameOf?: (key: number) => string): Axis {
    const order = range(keys.length).sort((a, b) => keys[a] - keys[b]);
    const { indices, firstRows } = numberDistinct(order.length, (at) => keys[order[at]]);
    const places = new Int32Array(keys.length);
    for (const [at, cell] of order.entries()) places[cell] = indices[at];
    return {
      names: firstRows.map((at) => nameOf?.(keys[order[at]]) ?? this.texts[order[at]]),
      indices: this.indices.map((cell) => places[cell] ?? -1),
    };
  }
}

const NUMBER = /\d+(?:\.\d+)?/g;
const LOOKS_TIMELY = /time|date|day|month|year|period|hour|week|quarter|stamp/i;

/** Numbers, times and names that are alike but for their numbers are put in order. Others stay as they come. */
export function orderedAxis(column: TableColumn, isLeftOut: (row: number) => boolean): Axis & { warnings: Warning[] } {
  const cells = new Cells(column, isLeftOut);
  const { texts } = cells;
  const numbers = texts.map((text) => plainNumber(text.replace(",", ".")));
  const areNumbers = numbers.every(Number.isFinite);
  // 01.2024 is a month.
  const read = areNumbers && !texts.every((text) => /^\d\d\.\d{4}$/.test(text)) ? undefined : readTimes(texts);
  if (read?.times.every((time) => time !== undefined))
    return { ...cells.sortedBy(ranksOf(identitiesOf(read.times), true)), warnings: assumption(read, column) };
  if (areNumbers) return { ...cells.sortedBy(ranksOf(numbers.map((value) => [value]))), warnings: [] };

  const areAlike = new Set(texts.map((text) => text.replace(NUMBER, "#"))).size === 1;
  const mayBeDates = texts.some((text) => /^\d+[./-]\d+[./-]\d/.test(text));
  if (areAlike && !mayBeDates) {
    const parts = texts.map((text) => text.match(NUMBER)?.map(Number) ?? []);
    const year = range(parts[0].length).find((at) => parts.every((own) => own[at] >= 1900 && own[at] < 2100)) ?? 0;
    return { ...cells.sortedBy(ranksOf(parts.map((own) => [own[year], ...own]))), warnings: [] };
  }
  const unread = texts.filter((_, at) => !read?.times[at]);
  const finding = `${quote(column.name)} cannot be put in order, since ${quote(unread[0])} cannot be read as a time.`;
  const message = `${finding} The columns come as in the file, which matters for windows and charts. Write times as 2024-01-31 18:30.`;
  const areTimes = mayBeDates || 2 * unread.length < texts.length || LOOKS_TIMELY.test(column.name);
  return { names: texts, indices: cells.indices, warnings: areTimes ? [warning("times-unordered", message)] : [] };
}

/** Each list's place when they are sorted, the first number first. Equal lists get one place if they are to be `merged`. */
function ranksOf(lists: readonly (readonly number[])[], merged = false): number[] {
  const compare = (a: number, b: number): number =>
    lists[a].reduce((sign, value, at) => sign || value - lists[b][at], 0);
  const ranks: number[] = [];
  const order = range(lists.length).sort(compare);
  for (const [rank, at] of order.entries())
    ranks[at] = merged && rank > 0 && compare(order[rank - 1], at) === 0 ? ranks[order[rank - 1]] : rank;
  return ranks;
}

function assumption({ assumed }: Times, { name }: TableColumn): Warning[] {
  if (!assumed) return [];
  const finding = `In ${quote(name)}, ${assumed.order.includes("and") ? "the order of the dates cannot be told" : "day and month cannot be told apart"}. Dates such as ${quote(assumed.text)} were read as ${assumed.order}.`;
  return [warning("date-order-assumed", `${finding} If that is wrong, write them as 2024-01-31.`)];
}

/** The minute within the day or week, on the file's own clock; and with `hasPeriods`, that day or week itself. */
export function cycleAxes(
  table: Table,
  column: TableColumn,
  isLeftOut: (row: number) => boolean,
  { cycle, hasPeriods }: { cycle: Cycle; hasPeriods: boolean },
): Axis & { periods?: Axis; warnings: Warning[] } {
  const cells = new Cells(column, isLeftOut);
  const read = readTimes(cells.texts);
  const needsDate = cycle === "week" || hasPeriods;
  const hasClock = read.times.some((time) => time?.seconds !== undefined);
  const moments = read.times.map((time, at) => {
    if (time && (time.day !== undefined || !needsDate) && (hasClock || cycle === "week"))
      return 60 * Math.round(instantOf({ ...time, offset: 0 }) / 60);
    const lack = !time ? "cannot be read as a time" : time.day === undefined ? "has no date" : "has no time of day";
    const problem = say`${quote(cells.texts[at])} ${lack}, which ${option("cycle", cycle)} needs.`;
    throw new VarblindError(
      "bad-data",
      say`${cellPlace(table, column, cells.firstRows[at])}: ${problem}\nWrite times as 2024-01-31 18:30.`,
    );
  });
  const starts = moments.map(
    (moment) => DAY * (cycle === "day" ? Math.floor(moment / DAY) : mondayOf(Math.floor(moment / DAY))),
  );
  const nameOf = (seconds: number): string =>
    `${cycle === "week" ? `${WEEKDAYS[Math.floor(seconds / DAY)]} ` : ""}${clockText(seconds % DAY).slice(0, -3)}`;
  return {
    ...cells.sortedBy(
      moments.map((moment, at) => moment - starts[at]),
      nameOf,
    ),
    periods: hasPeriods ? cells.sortedBy(starts, momentText) : undefined,
    warnings: needsDate ? assumption(read, column) : [],
  };
}
