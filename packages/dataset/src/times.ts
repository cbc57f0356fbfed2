import { rangeOf } from "@varblind/core";
import { argMax, ascending, range } from "@varblind/numeric";
import { DAY, MONTH_DAY, MONTH_YEAR, type OpenTime, ORDERS, readTime, type Time } from "./time-forms.ts";

// The one parser for times. It settles their order, which of them are the same, and their place in a day or a week.
// A list is read as a whole, because only the other dates can tell whether 01/02 is in January.

const LONGEST_TIME = 70;
const SLOT = /^(.*?(\d\d?):(\d\d))( ?[-–] ?)(\d\d?):(\d\d)$/;
const NEW_YEAR = "month and day, across a new year";

export interface Times {
  /** Nothing for a text that is no time. */
  readonly times: readonly (Time | undefined)[];
  /** Where the dates can be read in several ways: one of them, and the order of its parts that was taken. */
  readonly assumed?: { readonly text: string; readonly order: string };
}

export function readTimes(texts: readonly string[]): Times {
  const tidy = texts.map((text) => (text.length > LONGEST_TIME ? "" : text.trim().toLowerCase().replace(/\s+/g, " ")));
  const open = tidy.map(areSlots(tidy) ? readSlot : readPeriod);
  const doubtful = range(open.length).filter((at) => open[at]?.readings);
  if (doubtful.length === 0) return { times: open };

  const under = (order: string): (Time | undefined)[] => {
    const times = open.map((time) => (time?.readings ? time.readings[order === NEW_YEAR ? MONTH_DAY : order] : time));
    return order === NEW_YEAR ? acrossNewYear(times) : times;
  };
  const readings = [...Object.keys(ORDERS), MONTH_DAY, NEW_YEAR, MONTH_YEAR]
    .map((order) => ({ order, times: under(order) }))
    .filter(({ times }) => doubtful.every((at) => times[at]))
    .map((reading) => ({ ...reading, span: spanOf(doubtful.map((at) => reading.times[at]?.day as number)) }));
  // Under the right order, readings lie closest together. Few files put a short year first, so that must win clearly.
  const isYearFirst = ({ order }: { order: string }): boolean => order.startsWith("year");
  const [best, ...others] = readings
    .filter((one) => !isYearFirst(one) || readings.every((other) => isYearFirst(other) || one.span < other.span))
    .sort((a, b) => a.span - b.span);
  if (!best) return { times: open.map((time) => (time?.readings ? undefined : time)) };

  // A whole date must be the same day under every reading. A date without a year can only be put in order.
  const keysOf = ({ order, times }: typeof best): readonly unknown[] => {
    const days = doubtful.map((at) => times[at]?.day as number);
    return order in ORDERS ? days : range(days.length).sort((a, b) => days[a] - days[b]);
  };
  const own = keysOf(best);
  const differing = others
    .map((other) => keysOf(other).findIndex((key, at) => key !== own[at]))
    .filter((at) => at >= 0);
  return {
    times: best.times,
    assumed: differing.length > 0 ? { text: texts[doubtful[Math.min(...differing)]], order: best.order } : undefined,
  };
}

/** Dates without a year, in the one that starts after the longest pause between them. */
function acrossNewYear(times: readonly (Time | undefined)[]): (Time | undefined)[] {
  const days = ascending([...new Set(times.flatMap((time) => time?.day ?? []))]);
  const pauses = days.map((day, at) => day - (days[at - 1] ?? days[days.length - 1] - 366));
  // All through a year, the calendar's own start is as good as any.
  const start = Math.max(...pauses) > pauses[0] + 31 ? days[argMax(pauses)] : days[0];
  return times.map((time) => (time?.day !== undefined && time.day < start ? { ...time, day: time.day + 366 } : time));
}

/** Whether 23:00-00:00 is an hour, and no time with its zone. A file has at most two zones, for summer and winter. */
function areSlots(texts: readonly string[]): boolean {
  const found = texts.map((text) => SLOT.exec(text)).filter((match) => match !== null);
  const ends = new Set(found.map(([, , , , , hours, minutes]) => `${hours}:${minutes}`));
  const isPlain = found.some(([, start]) => start.length <= 5);
  return (
    ends.size > 2 ||
    (ends.size === 2 && (isPlain || new Set(found.map(slotLength)).size === 1)) ||
    found.some(([, , , , dash]) => dash !== "-")
  );
}

function slotLength([, , hours, minutes, , endHours, endMinutes]: RegExpExecArray): number {
  return (60 * (60 * (+endHours - +hours) + (+endMinutes - +minutes)) + DAY) % DAY;
}

function readSlot(text: string): OpenTime | undefined {
  const match = SLOT.exec(text);
  return match ? lasting(readTime(match[1]), slotLength(match)) : readPeriod(text);
}

/** A time, or two with a dash between them. Those stand for the first. */
function readPeriod(text: string): OpenTime | undefined {
  const [start, end, ...rest] = text
    .replace(/ ?\([a-z/]+\)$/, (zone) => (zone.includes("/") ? "" : zone.replace(/[()]/g, " ").trimEnd()))
    .split(/ (?:[-–]|to) /)
    .map(readTime);
  if (!/ (?:[-–]|to) /.test(text)) return start;
  const secondsOf = (time: OpenTime): number => time.seconds ?? 0;
  return start && end && rest.length === 0
    ? lasting(start, (secondsOf(end) - secondsOf(start) + DAY) % DAY || instantOf(end) - instantOf(start))
    : undefined;
}

function lasting(time: OpenTime | undefined, length: number): OpenTime | undefined {
  const readings = time?.readings && Object.entries(time.readings).map(([order, one]) => [order, lasting(one, length)]);
  return time && { ...time, length, ...(readings && { readings: Object.fromEntries(readings) }) };
}

/**
 * Two times are the same only where all these numbers are. A month is not its first day, and where a file has zones
 * beside UTC, a clock without one may be in any.
 */
export function identitiesOf(times: readonly Time[]): number[][] {
  const hasZones = times.some(({ offset }) => offset);
  return times.map((time) => [instantOf(time), time.length ?? 0, Number(hasZones && time.offset === undefined)]);
}

/** Seconds by which times can be sorted, and told to be the same. */
export function instantOf({ day = 0, seconds = 0, offset = 0 }: Time): number {
  return DAY * day + seconds - offset;
}

function spanOf(days: readonly number[]): number {
  const [first, last] = rangeOf(Float64Array.from(days));
  return last - first;
}
