export type Mark = "." | ",";

export function otherMark(mark: Mark): Mark {
  return mark === "." ? "," : ".";
}

/** What a cell says as a number. */
interface Figure {
  /** Its value if the decimal mark is a point, and if it is a comma; NaN where it cannot be read so. */
  readonly ".": number;
  readonly ",": number;
  /** Its percent or currency sign, or "". */
  readonly unit: string;
}

const UNIT = /(?:[A-Z]{0,2}\p{Sc}|%)/u.source;
const DECORATED = new RegExp(
  `^([+-]?) ?(${UNIT})? ?([+-]?)([\\d.,](?:[\\d.,' ]*[\\d.,])?)([eE][+-]?\\d+)? ?(${UNIT})?$`,
  "u",
);

/** Digits in groups of three, or in the Indian way, with one separator throughout; then the fraction. */
const DIGITS: Record<Mark, RegExp> = {
  ".": /^(\d*|[1-9]\d{0,2}([,' ])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(?<fraction>\d*))?$/,
  ",": /^(\d*|[1-9]\d{0,2}([.' ])\d{3}(?:\2\d{3})*)(?:,(?<fraction>\d+))?$/,
};

/** Reads "−1.234,5 €", "(12.50)", "7 %" and the like. */
export function readFigure(cell: string): Figure | undefined {
  if (cell.length > 400 || !/[\d０-９]/.test(cell)) return undefined;
  const text = cell
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[−–‐‑]/g, "-")
    .replace(/’/g, "'")
    .replace(/\s+/g, " ")
    .replace(/^\((.*[.,\p{Sc}%].*|\d+)\)$/u, "-$1")
    .replace(/^(\d[\d.,]*[.,]\d+)-$/, "-$1");
  const parts = DECORATED.exec(text);
  if (!parts) return undefined;
  const [, outerSign, before = "", innerSign, digits, exponent = "", after = ""] = parts;
  if ((outerSign && innerSign) || (before && after)) return undefined;
  const read = (mark: Mark): number => {
    const match = DIGITS[mark].exec(digits);
    // A number with an exponent has no thousands separator, so 1.830E-01 tells its mark.
    if (!match || (exponent && /\D/.test(match[1]))) return Number.NaN;
    return Number(`${outerSign}${innerSign}${match[1].replace(/\D/g, "")}.${match.groups?.fraction ?? ""}${exponent}`);
  };
  const figure = { ".": read("."), ",": read(","), unit: before || after };
  return Number.isFinite(figure["."]) || Number.isFinite(figure[","]) ? figure : undefined;
}

const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/**
 * Reads the cells that make up nearly every file, such as -12.75, ten times as fast as `readFigure`. Its fields
 * describe the cell that it read last.
 */
export class SimpleNumber {
  value = 0;
  mark?: Mark;
  /** Its mark may also be a thousands separator, as in 1,234. */
  isAmbiguous = false;
  /** `String(value)` gives the cell back. */
  isCanonical = false;

  /** The cell is the stretch of the text from `start` up to `end`. */
  read(text: string, start = 0, end = text.length): boolean {
    const first = text.charCodeAt(start) === 45 ? start + 1 : start;
    let mantissa = 0;
    let markAt = -1;
    for (let at = first; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code >= 48 && code <= 57) mantissa = 10 * mantissa + (code - 48);
      else if ((code === 46 || code === 44) && markAt < 0) markAt = at;
      else return false;
    }
    const whole = (markAt < 0 ? end : markAt) - first;
    const decimals = markAt < 0 ? 0 : end - markAt - 1;
    if (whole <= 0 || (markAt >= 0 && decimals === 0) || whole > 300) return false;
    this.mark = markAt < 0 ? undefined : text.charCodeAt(markAt) === 46 ? "." : ",";
    // Up to 15 digits both sides of the division are exact, so it rounds as `Number` does.
    const isShort = whole + decimals <= 15;
    if (isShort) this.value = (first > start ? -mantissa : mantissa) / POWERS_OF_TEN[decimals];
    else this.value = Number(text.slice(start, end).replace(",", "."));
    const startsWithZero = text.charCodeAt(first) === 48;
    this.isAmbiguous = decimals === 3 && whole <= 3 && !startsWithZero;
    const hasSpareZeros = (startsWithZero && whole > 1) || (decimals > 0 && text.charCodeAt(end - 1) === 48);
    this.isCanonical =
      isShort && this.mark !== "," && !hasSpareZeros && (end - start === 1 || Math.abs(this.value) >= 1e-6);
    return true;
  }
}

const simple = new SimpleNumber();

/** Whether the cell is a number under either decimal mark. */
export function isNumber(cell: string): boolean {
  return simple.read(cell) || readFigure(cell) !== undefined;
}

/** The cell's likeliest value, for comparing it with others; NaN where it is no number. */
export function roughValue(cell: string): number {
  if (simple.read(cell)) return simple.value;
  const figure = readFigure(cell);
  return Number.isFinite(figure?.["."]) ? (figure as Figure)["."] : (figure?.[","] ?? Number.NaN);
}
