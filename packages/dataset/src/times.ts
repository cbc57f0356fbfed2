// The one parser for times. It settles their order, which of them are the same, and their place in a day or a week.
// A list is read as a whole, because only the other dates can tell whether 01/02 is in January.

export const DAY = 86_400;

export interface Time {
  /** Days since 1970. A bare weekday lies in the first whole week of that year. */
  readonly day?: number;
  /** On the file's own clock. Without a day, they may be more than a day has. */
  readonly seconds?: number;
  /** By how many seconds that clock is ahead of UTC. */
  readonly offset?: number;
}

export interface Times {
  /** Nothing for a text that is no time. */
  readonly times: readonly (Time | undefined)[];
  /** Where the dates can be read in several ways: one of them, and the order of its parts that was taken. */
  readonly assumed?: { readonly text: string; readonly order: string };
}

/** A time whose date is three numbers in an order that is still open. */
type OpenTime = Time & { readonly parts?: readonly string[] };

export const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
/** The day of the first Monday of 1970. */
const FIRST_MONDAY = 4;

const SPREADSHEET_DAYS_TO_1970 = 25_569;
const LONGEST_TIME = 60;
const LANGUAGES = ["en", "de", "fr", "es", "it", "nl", "pt", "sv", "da", "pl"];
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)(?:day|s|sday|nesday|rs|rsday|urday)?\b[\s.,]*/;
const CLOCK =
  /(?:^|[\s,_t])(?:(\d{1,6})[:h](\d\d)(?::(\d\d(?:[.,]\d+)?))?|(?<=\d{2} )(\d\d?)\.(\d\d)(?:\.(\d\d))?|(\d\d?)(?= ?[ap]\.?m))(?: ?([ap])\.?m\.?)?(?: ?(?:z|utc|gmt))?(?: ?([+-])(\d\d):?(\d\d)?)?$/;
const THREE_NUMBERS = /^(\d\d?)([./-]) ?(\d\d?)\2 ?(\d\d|\d{4})\.?$/;
const ORDERS = { "day, month, year": [2, 1, 0], "month, day, year": [2, 0, 1], "year, month, day": [0, 1, 2] };

/** The other forms of a date. */
const DATES = [
  /^(?<year>\d{4})[./-](?<month>\d\d?)[./-](?<day>\d\d?)$/,
  /^(?<year>(?:19|20)\d\d)(?<month>\d\d)(?<day>\d\d)$/,
  /^(?<year>\d{4})(?:[/-]|m)(?<month>\d\d?)$/,
  /^(?<month>\d\d?)[./-](?<year>(?:19|20)\d\d)$/,
  /^(?<year>\d{4})[ ./-]?(?<name>\p{L}{3,})\.?(?:[ ./-](?<day>\d\d?))?$/u,
  /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[ ./-]?(?<name>\p{L}{3,})\.?(?:[ ,./-]*(?<year>\d\d|\d{4}))?$/u,
  /^(?<name>\p{L}{3,})\.?[ ./-](?<day>\d\d?)(?:st|nd|rd|th)?[ ,./-]+(?<year>\d\d|\d{4})$/u,
  /^(?<name>\p{L}{3,})\.?(?: (?<day>\d\d?)|[ ,./'-]*(?<year>\d\d|\d{4}))?$/u,
  /^q(?<quarter>[1-4])[ ./'-]+(?<year>\d\d|\d{4})$/,
  /^(?<year>\d{4})[ ./-]?q(?<quarter>[1-4])$/,
  /^(?<year>\d{4})[ -]?w(?<week>\d\d?)$/,
  /^(?:w|wk|week|kw|cw) ?(?<week>\d\d?)[ ,./-]+(?<year>\d{4})$/,
];

export function readTimes(texts: readonly string[]): Times {
  const open = texts.map(readTime);
  const doubtful = open.flatMap((time) => (time?.parts ? [time.parts] : []));
  if (doubtful.length === 0) return { times: open };
  const dayUnder = ([year, month, day]: readonly number[], parts: readonly string[]): number | undefined =>
    parts[day].length > 2 ? undefined : dayOf(parts[year], Number(parts[month]), Number(parts[day]));
  const readings = Object.entries(ORDERS)
    .map(([order, places]) => ({ order, places, days: doubtful.map((parts) => dayUnder(places, parts)) }))
    .filter(({ days }) => !days.includes(undefined))
    .map((reading) => ({ ...reading, span: spanOf(reading.days as number[]) }));
  // Under the right order, readings lie closest together. Few files put a short year first, so that must win clearly.
  const [best, ...others] = readings
    .filter(
      ({ places, span }) => places[0] > 0 || readings.every((other) => other.places[0] === 0 || span < other.span),
    )
    .sort((a, b) => a.span - b.span);
  const settled = (time?: OpenTime): Time | undefined =>
    time?.parts ? best && { day: dayUnder(best.places, time.parts), seconds: time.seconds, offset: time.offset } : time;
  const differing = doubtful.find((_, at) => others.some(({ days }) => days[at] !== best.days[at]));
  const text = differing && texts[open.findIndex((time) => time?.parts === differing)];
  return { times: open.map(settled), assumed: text ? { text, order: best.order } : undefined };
}

/** Seconds by which times can be sorted, and told to be the same. */
export function instantOf({ day = 0, seconds = 0, offset = 0 }: Time): number {
  return DAY * day + seconds - offset;
}

function spanOf(days: readonly number[]): number {
  return days.reduce((a, b) => Math.max(a, b)) - days.reduce((a, b) => Math.min(a, b));
}

function readTime(given: string): OpenTime | undefined {
  if (given.length > LONGEST_TIME) return undefined;
  const whole = given.trim().toLowerCase().replace(/\s+/g, " ");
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
  if (parts) return { ...clock, parts: [parts[1], parts[3], parts[4]] };
  const day = dayIn(date);
  return day === undefined ? undefined : { ...clock, day };
}

function clockIn(match: RegExpExecArray): Time | undefined {
  const [hours, minutes = 0, seconds = 0] = match
    .slice(1, 8)
    .flatMap((part) => (part ? Number(part.replace(",", ".")) : []));
  const [half, sign, zoneHours, zoneMinutes = 0] = match.slice(8);
  if (minutes > 59 || seconds >= 61 || (half && hours > 12)) return undefined;
  const hour = half ? (hours % 12) + (half === "p" ? 12 : 0) : hours;
  const offset = sign ? Number(`${sign}60`) * (60 * Number(zoneHours) + Number(zoneMinutes)) : undefined;
  return { seconds: 3600 * hour + 60 * minutes + seconds, offset };
}

function dayIn(date: string): number | undefined {
  const found = DATES.find((form) => form.test(date))?.exec(date)?.groups;
  if (!found) return undefined;
  const { year, month, name, quarter, week, day = "1" } = found;
  if (week) {
    // By ISO 8601, 4 January lies in week 1.
    const fourth = dayOf(year, 1, 4) as number;
    return mondayOf(fourth) + 7 * (Number(week) - 1);
  }
  // Without a year it is one that has a 29 February.
  return dayOf(
    year ?? "1972",
    quarter ? 3 * Number(quarter) - 2 : name ? monthNamed(name) : Number(month),
    Number(day),
  );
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
