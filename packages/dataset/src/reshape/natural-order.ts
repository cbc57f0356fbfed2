import { plainNumber } from "@varblind/core";
import { range } from "@varblind/numeric";

const DATE_WITH_YEAR_LAST = /^\d{1,2}[./-]\d{1,2}[./-]\d{2}(\d\d)?(\D|$)/;
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const DAY_MONTH_YEAR = /^(?<day>\d\d?)[ -](?<month>[a-z]{3})[a-z.]*[ -](?<year>\d{2,4})(?<rest>.*)$/i;
const MONTH_DAY_YEAR = /^(?<month>[a-z]{3})[a-z.]* (?<day>\d\d?),? (?<year>\d{4})(?<rest>.*)$/i;
const HALF_OF_DAY = /\s*([ap])\.?m\.?$/i;

/** The positions of names that are numbers, times, or alike but for their numbers, in order. Others stay as they are. */
export function naturalOrder(names: readonly string[]): number[] {
  const keys = keysOf(names.map(withMonthAsNumber));
  return range(names.length).sort((a, b) => (keys ? compareKeys(keys[a], keys[b]) : 0));
}

/** "31 Jan 2024" and "Jan 31, 2024" as "2024-1-31". */
function withMonthAsNumber(name: string): string {
  const { day, month = "", year, rest } = (DAY_MONTH_YEAR.exec(name) ?? MONTH_DAY_YEAR.exec(name))?.groups ?? {};
  const number = MONTHS.indexOf(month.toLowerCase()) + 1;
  return number > 0 ? `${year}-${number}-${day}${rest}` : name;
}

function compareKeys(a: readonly number[], b: readonly number[]): number {
  for (let at = 0; at < Math.max(a.length, b.length); at++)
    if ((a[at] ?? 0) !== (b[at] ?? 0)) return (a[at] ?? 0) - (b[at] ?? 0);
  return 0;
}

function keysOf(names: readonly string[]): number[][] | undefined {
  const numbers = names.map((name) => plainNumber(name.replace(",", ".")));
  if (numbers.every(Number.isFinite)) return numbers.map((value) => [value]);
  const areTimes = names.every((name) => /^\d[\d./:T +Z-]*$/.test(name.replace(HALF_OF_DAY, "")));
  if (!areTimes) {
    const areAlike = new Set(names.map((name) => name.replace(/\d+(\.\d+)?/g, "#"))).size === 1;
    return areAlike ? names.map((name) => name.match(/\d+(\.\d+)?/g)?.map(Number) ?? []) : undefined;
  }
  const times = names.map(partsOfTime);
  if (!names.every((name) => DATE_WITH_YEAR_LAST.test(name))) return times;
  const dayFirst = times.map(([day, month, year, ...rest]) => [year, month, day, ...rest]);
  const monthFirst = times.map(([month, day, year, ...rest]) => [year, month, day, ...rest]);
  const possible = [monthFirst, dayFirst].filter((keys) => keys.every(([, month]) => month <= 12));
  // Where both are possible, readings lie closer together under the right one.
  return possible.sort((a, b) => spanOf(a) - spanOf(b))[0];
}

function partsOfTime(name: string): number[] {
  const half = HALF_OF_DAY.exec(name)?.[1].toLowerCase();
  const parts = (name.match(/(?<=:)\d+\.\d+|\d+/g) ?? []).map(Number);
  const hour = /^\d+[./-]\d+[./-]/.test(name) ? 3 : 0;
  if (half) parts[hour] = (parts[hour] % 12) + (half === "p" ? 12 : 0);
  return parts;
}

function spanOf(dates: readonly number[][]): number {
  const days = dates.map(([year, month, day]) => 372 * year + 31 * month + day);
  return days.reduce((a, b) => Math.max(a, b)) - days.reduce((a, b) => Math.min(a, b));
}
