// The ways in which one time is written.

export const DAY = 86_400;

export interface Time {
  /** Days since 1970. A bare weekday lies in the first whole week of that year. */
  readonly day?: number;
  /** On the file's own clock. Without a day, they may be more than a day has. */
  readonly seconds?: number;
  /** By how many seconds that clock is ahead of UTC. */
  readonly offset?: number;
  /** Where it is a period that starts then, such as a month or 10:00–11:00: about how many seconds it lasts. */
  readonly length?: number;
}

/** A time whose date can be read in several ways: its day under each that fits, by the name of that way. */
export type OpenTime = Time & { readonly readings?: Readonly<Record<string, Time | undefined>> };

export const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
/** The day of the first Monday of 1970. */
const FIRST_MONDAY = 4;

const SPREADSHEET_DAYS_TO_1970 = 25_569;
/** For a date without a year, which may be 29 February. */
const LEAP_YEAR = "1972";
const LANGUAGES = ["en", "de", "fr", "es", "it", "nl", "pt", "sv", "da", "pl"];
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)(?:day|s|sday|nesday|rs|rsday|urday)?\b[\s.,]*/;
const CLOCK =
  /(?:^|[\s,_t])(?:(\d{1,6})[:h](\d\d)(?::(\d\d(?:[.,]\d+)?))?|(?<=\d{2} )(\d\d?)\.(\d\d)(?:\.(\d\d))?|(\d\d?)(?= ?[ap]\.?m))(?: ?([ap])\.?m\.?)?( ?(?:z|utc|gmt))?(?: ?([+-])(\d\d):?(\d\d)?)?$/;
const THREE_NUMBERS = /^(\d\d?)([./-]) ?(\d\d?)\2 ?(\d\d|\d{4})\.?$/;
export const ORDERS = { "day, month, year": [2, 1, 0], "month, day, year": [2, 0, 1], "year, month, day": [0, 1, 2] };

export const [MONTH_DAY, MONTH_YEAR] = ["month and day", "month and year"];
const MONTH_AND_NUMBER =
  /^(?<name>\p{L}{3,})\.?[ ./-](?<number>\d\d?)$|^(?<before>\d\d?)\.?[ ./-]?(?<after>\p{L}{3,})\.?$/u;
/** 1999010100, 202401010130 or 20240101T013000. As Unix times, such digits would lie after 2029. */
const DIGITS_ONLY = /^((?:19|20)\d\d)(0[1-9]|1[0-2])([0-3]\d)[t _]?([01]\d|2[0-4])([0-5]\d)?([0-5]\d)?(z|[+-]\d{4})?$/;
/** By how many hours these clocks are ahead of UTC. */
const ZONES: Record<string, number> = {
  wet: 0,
  west: 1,
  bst: 1,
  cet: 1,
  mez: 1,
  cest: 2,
  mesz: 2,
  eet: 2,
  eest: 3,
  msk: 3,
  jst: 9,
  aest: 10,
  aedt: 11,
  est: -5,
  edt: -4,
  cst: -6,
  cdt: -5,
  mst: -7,
  mdt: -6,
  pst: -8,
  pdt: -7,
};
/** The other forms of a date. */
const DATES = [
  /^(?<year>\d{4})[./-](?<month>\d\d?)[./-](?<day>\d\d?)$/,
  /^(?<year>(?:19|20)\d\d)(?<month>\d\d)(?<day>\d\d)$/,
  /^(?<year>\d{4})(?:[/-]|m)(?<month>\d\d?)$/,
  /^(?<month>\d\d?)[./-](?<year>(?:19|20)\d\d)$/,
  /^(?<year>\d{4})[ ./-]?(?<name>\p{L}{3,})\.?(?:[ ./-](?<day>\d\d?))?$/u,
  /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[ ./-]?(?<name>\p{L}{3,})\.?(?:[ ,./-]*(?<year>\d\d|\d{4}))?$/u,
  /^(?<name>\p{L}{3,})\.?[ ./-](?<day>\d\d?)(?:st|nd|rd|th)?[ ,./-]+(?<year>\d\d|\d{4})$/u,
  /^(?<name>\p{L}{3,})\.?(?:[ ,./'-]*(?<year>\d\d|\d{4}))?$/u,
  /^q(?<quarter>[1-4])[ ./'-]+(?<year>\d\d|\d{4})$/,
  /^(?<year>\d{4})[ ./-]?q(?<quarter>[1-4])$/,
  /^(?<year>\d{4})[ -]?w(?<week>\d\d?)$/,
  /^(?:w|wk|week|kw|cw) ?(?<week>\d\d?)[ ,./-]+(?<year>\d{4})$/,
];

/** The text is in lower case, with single spaces. */
export function readTime(given: string): OpenTime | undefined {
  const [, bare, zone] = /^(.*\d|.*[ap]m) +([a-z]{3,4})$/.exec(given) ?? [];
  if (zone && Object.hasOwn(ZONES, zone))
    return readTime(`${bare} ${ZONES[zone] < 0 ? "-" : "+"}${String(Math.abs(ZONES[zone])).padStart(2, "0")}`);
  const whole = given
    .replace(
      DIGITS_ONLY,
      (_, year, month, day, hours, minutes = "00", seconds = "00", offset = "") =>
        `${year}-${month}-${day} ${hours}:${minutes}:${seconds}${offset}`,
    )
    // SAS writes 01JAN2024:01:00:00.
    .replace(/^(\d\d[a-z]{3}\d{2,4}):/, "$1 ");
  if (/^1\d{9}(\d{3})?$/.test(whole)) {
    const sinceUnix = Number(whole) / (whole.length > 10 ? 1000 : 1);
    return { day: Math.floor(sinceUnix / DAY), seconds: sinceUnix % DAY };
  }
  if (/^[2-5]\d{4}([.,]\d+)?$/.test(whole)) {
    const seconds = Math.round(DAY * (Number(whole.replace(",", ".")) - SPREADSHEET_DAYS_TO_1970));
    return { day: Math.floor(seconds / DAY), seconds: seconds % DAY };
  }
  const text = whole.replace(WEEKDAY, "");
  const match = CLOCK.exec(text);
  const clock = match ? clockIn(match) : {};
  const date = text.slice(0, match?.index).replace(/[ ,]+$/, "");
  if (!clock) return undefined;
  if (date === "") {
    const weekday = WEEKDAYS.findIndex((name) => whole.startsWith(name.toLowerCase()));
    return weekday >= 0 ? { ...clock, day: FIRST_MONDAY + weekday } : (match ?? undefined) && clock;
  }
  const elapsed = /^(\d+) days?$/.exec(date);
  if (elapsed) return { seconds: DAY * Number(elapsed[1]) + (clock.seconds ?? 0) };
  const parts = THREE_NUMBERS.exec(date);
  const on = (day?: number, length?: number): Time | undefined =>
    day === undefined ? undefined : { ...clock, day, length };
  if (parts) {
    const numbers = [parts[1], parts[3], parts[4]];
    const readings = Object.entries(ORDERS).map(([order, [year, month, day]]) => [
      order,
      numbers[day].length > 2 ? undefined : on(dayOf(numbers[year], Number(numbers[month]), Number(numbers[day]))),
    ]);
    return { ...clock, readings: Object.fromEntries(readings) };
  }
  const { name, after, number, before } = MONTH_AND_NUMBER.exec(date)?.groups ?? {};
  const [month, digits] = [monthNamed(name ?? after ?? "?"), number ?? before];
  if (month === 0) return on(...dayIn(date));
  const asYear = digits.length === 2 && !match ? on(dayOf(digits, month, 1), 31 * DAY) : undefined;
  return { readings: { [MONTH_DAY]: on(dayOf(LEAP_YEAR, month, Number(digits))), [MONTH_YEAR]: asYear } };
}

function clockIn(match: RegExpExecArray): Time | undefined {
  const [hours, minutes = 0, seconds = 0] = match
    .slice(1, 8)
    .flatMap((part) => (part ? Number(part.replace(",", ".")) : []));
  const [half, utc, sign, zoneHours, zoneMinutes = 0] = match.slice(8);
  if (minutes > 59 || seconds >= 61 || (half && hours > 12)) return undefined;
  const hour = half ? (hours % 12) + (half === "p" ? 12 : 0) : hours;
  const offset = sign ? Number(`${sign}60`) * (60 * Number(zoneHours) + Number(zoneMinutes)) : utc ? 0 : undefined;
  return { seconds: 3600 * hour + 60 * minutes + seconds, offset };
}

/** With the length of a week, a month or a quarter. */
function dayIn(date: string): [day?: number, length?: number] {
  const found = DATES.find((form) => form.test(date))?.exec(date)?.groups;
  if (!found) return [];
  const { year, month, name, quarter, week, day = "1" } = found;
  if (week) {
    // By ISO 8601, 4 January lies in week 1.
    const fourth = dayOf(year, 1, 4) as number;
    return [mondayOf(fourth) + 7 * (Number(week) - 1), 7 * DAY];
  }
  const first = dayOf(
    year ?? LEAP_YEAR,
    quarter ? 3 * Number(quarter) - 2 : name ? monthNamed(name) : Number(month),
    Number(day),
  );
  return [first, found.day ? undefined : DAY * (quarter ? 92 : 31)];
}

export function mondayOf(day: number): number {
  return FIRST_MONDAY + 7 * Math.floor((day - FIRST_MONDAY) / 7);
}

/** As in POSIX, the short years 69 to 99 lie before 2000. */
function dayOf(year: string, month: number, day: number): number | undefined {
  const full = Number(year) + (year.length > 2 ? 0 : Number(year) < 69 ? 2000 : 1900);
  const date = new Date(Date.UTC(full, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() / (1000 * DAY) : undefined;
}

let monthNames: readonly string[] | undefined;

/** From 1; 0 for a word that starts no month's name. */
function monthNamed(word: string): number {
  monthNames ??= LANGUAGES.flatMap((language) => {
    const format = new Intl.DateTimeFormat(language, { month: "long", timeZone: "UTC" });
    return Array.from({ length: 12 }, (_, month) => format.format(Date.UTC(2000, month)).toLowerCase());
  });
  // Excel writes the German and Dutch March without its vowel.
  const at = /^mr[zt]$/.test(word) ? 2 : monthNames.findIndex((name) => name.startsWith(word));
  return at < 0 ? 0 : 1 + (at % 12);
}
