import { rangeOf, type TableColumn, wordsOf } from "@varblind/core";
import { mean } from "@varblind/numeric";
import { cellText } from "@varblind/table";
import type { MissingMarkers } from "../missing-markers.ts";

export type ColumnKind =
  | "numbers"
  | "text"
  | "dates"
  | "row numbers"
  | "an id"
  | "weights"
  | "notes"
  | "about the response"
  | "about the sample"
  | "empty";

const DATE_OR_TIME =
  /^(\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}|\d{1,2}:\d{2}|\d{4}-\d{2}$|\d{1,2}[- ]\p{L}{3,9}\.?[- ,]+\d{2}|\p{L}{3,9}\.? \d{1,2}, \d{4})/u;
const ID_NAME =
  /^(id|uuid|guid) |(^| )(id|uuid|guid|identifier|key|nr)$|. (no|number)$|^(index|idx|rownames?|row( names?)?|no|obs|case|subject|respondent|record)$/;
const ID_ENDING = /(id|num|no|nr|nbr|number|code|key|ref|account|acct|client|customer|member)$/;
/** Such as "respid" and "caseno", but not "lipid" or "amount paid". */
const SHORT_ID_NAME =
  /(?<!ac|lip|o|flu|liqu|sol|a|b|gr|m|val|rap)id$|^(resp|case|subj|rec|hh|pers|int|serial)(no|num|nr)$|^serial$/;
/** A survey's weights. Under the first names they are scaled to a mean of 1, which a body's weight is not. */
const WEIGHTS_NAME = /(^| )(weights?|wt|wgt|wght|gewicht|poids|peso|weging)( ?\d*$| )/;
const SURVEY_WEIGHTS_NAME =
  /^(survey|sampling|design|post ?strat\w*|rim|an|pspw|[dp]) ?(weights?|wt|wgt|wght|ght)$|^fnlwgt$/;
const DATE_NAME = /(^| )(date|datetime|timestamp)( |$)/;

/** Fewer consecutive numbers than this may well be measurements. */
const MIN_ROW_NUMBERS = 10;
const MIN_SHORT_IDS = 30;
/** A part of a sample may have a mean weight somewhat off 1. */
const MOST_OFF_ONE = 0.15;

/** What a column holds. One with at least as many numbers as words holds numbers, and its words are errors. */
export function columnKind(column: TableColumn, markers: MissingMarkers, isFirst: boolean): ColumnKind {
  const isMissing = markers.inColumn(column);
  const rows = column.numbers.length;
  let numbers = 0;
  let words = 0;
  let dates = 0;
  let whole = true;
  for (let row = 0; row < rows; row++) {
    if (isMissing(row)) continue;
    const value = column.numbers[row];
    if (Number.isNaN(value)) {
      if (words++ < 100 && DATE_OR_TIME.test(cellText(column, row))) dates++;
    } else {
      numbers++;
      whole &&= Number.isInteger(value);
    }
  }
  if (numbers + words === 0) return "empty";
  if (column.holds) return column.holds;
  const name = wordsOf(column.name);
  if (words === 0 && areWeights(name, column)) return "weights";
  if (column.isReading || column.listedIn || column.words || column.blank === "0") return "numbers";
  if (words > numbers && 2 * dates > Math.min(words, 100)) return "dates";

  if (column.unnamed && !isFirst && 2 * (numbers + words) < rows) return "notes";
  // pandas' index, in which numbers repeat after a concatenation or a resample.
  if (whole && words === 0 && ((isFirst && column.unnamed) || name === "unnamed 0")) return "row numbers";
  const namedLikeId =
    ID_NAME.test(name) ||
    (ID_ENDING.test(name) && areLongAlike(column.numbers)) ||
    (SHORT_ID_NAME.test(name) && rows >= MIN_SHORT_IDS) ||
    column.name === "#" ||
    (isFirst && column.unnamed === true);
  if (whole && namedLikeId && rows > 1 && allDistinct(column, isMissing)) {
    return isCounting(column.numbers) ? "row numbers" : "an id";
  }
  if (words > numbers) return "text";
  if (rows >= MIN_ROW_NUMBERS && isCounting(column.numbers)) return "row numbers";
  const isDate = DATE_NAME.test(name) ? mayBeDate : isMoment;
  return column.numbers.every((value, row) => isDate(value) || isMissing(row)) ? "dates" : "numbers";
}

function areWeights(name: string, { numbers }: TableColumn): boolean {
  if (!SURVEY_WEIGHTS_NAME.test(name) && !WEIGHTS_NAME.test(name)) return false;
  const present = numbers.filter(Number.isFinite);
  return (
    rangeOf(present)[0] >= 0 && (SURVEY_WEIGHTS_NAME.test(name) || Math.abs(Math.log(mean(present))) < MOST_OFF_ONE)
  );
}

/** 20240131, Unix times, and the day numbers of spreadsheets. */
function mayBeDate(value: number): boolean {
  return value > 1e7 || (value > 20_000 && value < 60_000);
}

/** Whole seconds from 1990 to 2050 in milliseconds, as pandas writes times to JSON. */
function isMoment(value: number): boolean {
  return value > 6.3e11 && value < 2.53e12 && value % 1000 === 0;
}

/** All have the same number of digits, and at least six. */
function areLongAlike(numbers: Float64Array): boolean {
  const [low, high] = rangeOf(numbers);
  return low >= 1e5 && String(low).length === String(high).length;
}

function isCounting(numbers: Float64Array): boolean {
  return (numbers[0] === 0 || numbers[0] === 1) && numbers.every((value, row) => value === numbers[0] + row);
}

function allDistinct(column: TableColumn, isMissing: (row: number) => boolean): boolean {
  const seen = new Set<string | number>();
  return column.numbers.every((value, row) => {
    if (isMissing(row)) return true;
    const before = seen.size;
    return seen.add(Number.isSafeInteger(value) ? value : cellText(column, row)).size > before;
  });
}
