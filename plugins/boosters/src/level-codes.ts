import { type Context, listSome, type ModelInput, quote, range, VarblindError } from "@varblind/plugin";

function isTruthValue(level: string): boolean {
  return /^(true|false)$/i.test(level);
}

/** A level as a model reads it in a numeric column: true is 1, false is 0, and other text is NaN. */
export function numberOf(level: string): number {
  return Number(isTruthValue(level) ? level.toLowerCase() === "true" : level);
}

export function areNumbers(levels: readonly string[]): boolean {
  return levels.every((level) => Number.isFinite(Number(level)));
}

/** Where each of the data's levels is among the model's, or −1. */
export function positionsAmong(levels: readonly string[], known: readonly string[]): number[] {
  const isNumeric = areNumbers(levels);
  const key = (level: string): string =>
    isNumeric ? String(Number(level)) : isTruthValue(level) ? level.toLowerCase() : level.trim();
  const keys = known.map(key);
  return levels.map((level) => keys.indexOf(key(level)));
}

function textForNumber(name: string): VarblindError {
  return new VarblindError(
    "bad-data",
    `The model reads ${quote(name)} as a number, and it holds text.\nGive it coded as in training.`,
  );
}

/**
 * The number that the model takes for each of the data's levels. `known` holds the model's own levels: it is empty
 * where the model does not name them, and undefined where the model reads the column as a number.
 */
export function codesOf(
  { name, levels = [] }: ModelInput,
  known: readonly string[] | undefined,
  warn: Context["warn"],
): number[] {
  if (!known) {
    if (areNumbers(levels) || levels.every(isTruthValue)) return levels.map(numberOf);
    throw textForNumber(name);
  }
  if (known.length === 0) {
    if (!levels.every((level, at) => Number(level) === at)) {
      warn(
        "levels-by-position",
        `The model does not name the levels of ${quote(name)}, so they are coded from 0 in sorted order: ${listSome(levels.map(quote), 12)}.`,
      );
    }
    return range(levels.length);
  }
  const codes = positionsAmong(levels, known);
  const unknown = levels.filter((_, at) => codes[at] < 0).map(quote);
  if (unknown.length === 0) return codes;
  throw new VarblindError(
    "unknown-level",
    `In ${quote(name)}, the model does not know ${listSome(unknown)}. It has ${listSome(known.map(quote))}.\nSpell the levels as in training, or leave those rows out.`,
  );
}

/** Throws where an input that the model reads as a number has a level that is none. */
export function checkNumbers(inputs: readonly ModelInput[]): void {
  const text = inputs.find(({ levels }) => levels?.some((level) => Number.isNaN(numberOf(level))));
  if (text) throw textForNumber(text.name);
}
