// From an entry to what it means, in three working cells: its folded text, its number, and its meaning. An entry that
// cannot be read ends as an error.
import type { Input } from "../calculation.ts";
import { GAP, type InputPlaces, type Lookup } from "./weights-sheet.ts";

export const CELLS_FOR_AN_ENTRY = 3;

interface EntryPlaces extends InputPlaces {
  readonly entry: string;
  /** All the entries of its variable on this sheet. */
  readonly column: string;
  readonly word: string;
  readonly number: string;
  readonly gapMarks?: string;
}

export function entryFormulas(input: Input, places: EntryPlaces): string[] {
  return [wordOf(places.entry), `IF(${places.word}="","",${numberOf(input, places)})`, meaningOf(input, places)];
}

const fold = (cells: string): string => `LOWER(SUBSTITUTE(${cells}," ",""))`;

/** A truth value's own text is in the program's language. */
function wordOf(entry: string): string {
  const ofError = `IF(ISNA(${entry}),"#n/a","#error")`;
  return `IF(ISERROR(${entry}),${ofError},IF(ISLOGICAL(${entry}),IF(${entry},"true","false"),${fold(entry)}))`;
}

function numberOf({ reading, percent, decimal, range: [low, high] = [0, 100] }: Input, places: EntryPlaces): string {
  const { entry, word } = places;
  const figure = percent ? `IF(RIGHT(${word})="%",LEFT(${word},LEN(${word})-1),${word})` : word;
  const digits = `SUBSTITUTE(${figure},"${decimal}","",1)`;
  // VALUE would read 3/4 as a date, and a point by the computer's language. So it gets nothing but a sign and digits.
  const digitCount = `SUMPRODUCT(LEN(${word})-LEN(SUBSTITUTE(${word},{"0","1","2","3","4","5","6","7","8","9"},"")))`;
  const hasNoSpace = `ISERROR(FIND(" ",TRIM(SUBSTITUTE(${entry},"%",""))))`;
  const isFigure = `AND(${digitCount}=LEN(${digits})-(LEFT(${word})="-"),${hasNoSpace})`;
  const decimals = `LEN(${digits})+1-FIND("${decimal}",${figure}&"${decimal}")${percent === "fraction" ? `+2*(RIGHT(${word})="%")` : ""}`;
  const stored = percent === "points" ? pointsOf(places, Math.max(-low, high), reading) : entry;
  return `IF(ISLOGICAL(${entry}),NA(),IF(ISNUMBER(${entry}),${stored},IF(${isFigure},VALUE(${digits})/10^(${decimals}),NA())))`;
}

/**
 * A spreadsheet stores 73% as 0.73, and no formula that all of them have can see the sign. Sizes tell it: an entry is a
 * fraction if it is small, and if none in its column is so large that it must be in points. In doubt it is not read.
 */
function pointsOf({ entry, column }: EntryPlaces, largest: number, { numbers }: Input["reading"]): string {
  const [fraction, points] = [0.03, 0.1].map((share) => Number((share * largest).toPrecision(6)));
  // Codes for gaps, such as -99, tell nothing.
  const codes = numbers.map(({ cell }) => cell).filter((code) => Math.abs(code) > points);
  const ofCodes = codes.map((code) => `-COUNTIF(${column},${code})`).join("");
  const hasPoints = `COUNTIF(${column},">"&${points})+COUNTIF(${column},"<"&-${points})${ofCodes}>0`;
  return `IF(OR(${[0, ...codes].map((code) => `${entry}=${code}`)}),${entry},IF((ABS(${entry})>${fraction})=(${hasPoints}),${entry}*IF(ABS(${entry})>${fraction},1,100),NA()))`;
}

/** A tick box takes the cell that lists the answers, or else 1 or 0, unless the answers are numbers themselves. */
function tickCases(
  { separator, answer }: NonNullable<Input["listedIn"]>,
  entry: string,
  word: string,
): [string, string][] {
  const literal = (text: string): string => (text === "\n" ? "CHAR(10)" : `"${text.replaceAll('"', '""')}"`);
  const list = `";"&${fold(`SUBSTITUTE(${entry},${literal(separator)},";")`)}&";"`;
  const isList = /^\d+$/.test(answer) ? `NOT(ISERROR(${entry}))` : `AND(ISTEXT(${entry}),${word}<>"0",${word}<>"1")`;
  return [[isList, `IF(ISNUMBER(FIND(";"&${fold(literal(answer))}&";",${list})),1,0)`]];
}

/** Text is compared by EXACT, since MATCH would take * and ? for patterns. */
function meaningOf(
  { reading, listedIn }: Input,
  { entry, word, number, exact, loose, numbers, gapMarks }: EntryPlaces,
): string {
  const blank = Number.isNaN(reading.blank) ? `"${GAP}"` : String(reading.blank);
  const lookUp = (lookup: Lookup | undefined, test: (entries: string) => string): [string, string][] => {
    if (!lookup) return [];
    const hits = test(lookup.entries);
    return [[`SUMPRODUCT(--(${hits}))=1`, `INDEX(${lookup.values},SUMPRODUCT((${hits})*COLUMN(${lookup.entries}))-1)`]];
  };
  const [from, to] = reading.gapRange ?? [];
  const cases: (readonly [test: string, value: string])[] = [
    [`${word}=""`, listedIn ? "0" : blank],
    ...lookUp(exact, (entries) => `EXACT(${entries},IF(ISTEXT(${entry}),${entry},""))`),
    ...lookUp(loose, (entries) => `EXACT(${fold(entries)},${word})`),
    ...(gapMarks ? [[`SUMPRODUCT(--EXACT(${fold(gapMarks)},${word}))>0`, `"${GAP}"`] as const] : []),
    ...(listedIn ? tickCases(listedIn, entry, word) : []),
    [`ISERROR(${number})`, "NA()"],
    ...lookUp(numbers, (entries) => `${entries}=${number}`),
    ...(reading.gapRange
      ? [[`AND(${number}>=${String(from).toUpperCase()},${number}<=${String(to).toUpperCase()})`, blank] as const]
      : []),
  ];
  return cases.reduceRight(
    (rest, [test, value]) => `IF(${test},${value},${rest})`,
    reading.takesNumbers ? number : "NA()",
  );
}
