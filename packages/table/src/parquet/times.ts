import type { SchemaElement } from "hyparquet";
import { clockText, momentText } from "../time-text.ts";
import type { ArrowType } from "./arrow-types.ts";

/** For hyparquet: timestamps as microseconds, since a `Date` would lose those. */
export const TIMESTAMPS_AS_COUNTS = {
  timestampFromMilliseconds: (count: bigint): bigint => 1000n * count,
  timestampFromMicroseconds: (count: bigint): bigint => count,
  timestampFromNanoseconds: (count: bigint): bigint => count / 1000n,
};

const PER_SECOND: Record<string, number> = { MILLIS: 1e3, MICROS: 1e6, NANOS: 1e9 };
const PERIOD_MONTHS: Record<string, number> = { M: 1, Q: 3, Y: 12, A: 12 };
const PERIOD_SECONDS: Record<string, number> = { D: 86_400, h: 3600, H: 3600, min: 60, T: 60, s: 1, S: 1 };

/** How a column of moments, times, durations or periods is written; nothing for any other. */
export function timeWriter(
  { type, logical_type: logical, converted_type: converted = "UTF8" }: SchemaElement,
  { perSecond, timeZone, frequency }: ArrowType = {},
): ((count: bigint) => string) | undefined {
  if (frequency !== undefined) return (count) => periodText(Number(count), frequency.replace(/^\d+|-.*/g, ""));
  const ofTime = logical?.type === "TIME" ? logical.unit : /^TIME_(.*)/.exec(converted)?.[1];
  const units = perSecond ?? PER_SECOND[ofTime ?? ""];
  if (units) return (count) => clockText(Number(count) / units);
  if (type !== "INT96" && logical?.type !== "TIMESTAMP" && !converted.startsWith("TIMESTAMP")) return undefined;
  const offsetAt = offsetsIn(timeZone);
  return (microseconds) => {
    const seconds = Number(microseconds) / 1e6;
    const offset = offsetAt?.(seconds);
    if (offset === undefined) return momentText(seconds);
    const local = momentText(seconds + offset);
    return `${local}${local.includes(" ") ? "" : " 00:00:00"}${offset < 0 ? "" : "+"}${clockText(offset).slice(0, -3)}`;
  };
}

/** pandas counts periods from 1970, and its week 1 starts on 1969-12-29. */
function periodText(count: number, unit: string): string {
  if (Object.hasOwn(PERIOD_MONTHS, unit))
    return momentText(Date.UTC(1970, count * PERIOD_MONTHS[unit]) / 1000).slice(0, -3);
  if (unit === "W") return momentText((7 * count - 10) * PERIOD_SECONDS.D);
  return Object.hasOwn(PERIOD_SECONDS, unit) ? momentText(count * PERIOD_SECONDS[unit]) : `period ${count}`;
}

/** The seconds that a zone is ahead of UTC at a moment. */
function offsetsIn(timeZone = "UTC"): ((seconds: number) => number) | undefined {
  if (/^(UTC|\+00:00)$/i.test(timeZone)) return undefined;
  const offsetIn = (text: string): number => {
    const [, sign, hours = 0, minutes = 0] = /([+−-])(\d\d):(\d\d)/.exec(text) ?? [];
    return (sign === "+" ? 60 : -60) * (60 * Number(hours) + Number(minutes));
  };
  if (/^[+-]/.test(timeZone)) return () => offsetIn(timeZone);
  const format = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
  const known = new Map<number, number>();
  return (seconds) => {
    // Clocks change at whole quarters of an hour.
    const quarter = Math.floor(seconds / 900);
    if (!known.has(quarter)) known.set(quarter, offsetIn(format.format(900_000 * quarter)));
    return known.get(quarter) as number;
  };
}
