import { distance } from "fastest-levenshtein";

export * from "./errors.ts";
export * from "./message.ts";

/** A value as a message shows it: text in quotes, with control characters escaped, and never at great length. */
export function quote(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 80 ? `${value.slice(0, 77)}…` : value);
  if (Array.isArray(value)) return "a list";
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** 1234567 as "1,234,567", whatever the locale. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 row" or "1,200 rows". */
export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : nouns}`;
}

/** A measured share, to one decimal. Only all of them is shown as 100%. */
export function percent(share: number): string {
  return share === 1 ? "100%" : `${Math.min(99.9, 100 * share).toFixed(1)}%`;
}

/** A target, with the digits that the user gave. */
export function targetPercent(target: number): string {
  return `${Number((100 * target).toPrecision(10))}%`;
}

/** "a, b and c", or "a, b, c and 7 more". */
export function listSome(items: readonly string[], most = 6): string {
  const shown =
    items.length > most ? [...items.slice(0, most - 1), `${formatCount(items.length - most + 1)} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

/** The remedy for an unknown name: the nearest known one, or else the choices. */
export function suggest(name: string, known: readonly string[]): string {
  const nearest = nearestName(name, known);
  if (nearest !== undefined) return `Did you mean ${quote(nearest)}?`;
  return known.length === 0 ? "It has none. Leave it out." : `The choices are ${listSome(known.map(quote), 14)}.`;
}

/** The candidate that is probably meant by a misspelt `name`. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = name.toLowerCase();
  let nearest: string | undefined;
  let least = Math.max(1, Math.ceil(wanted.length / 3)) + 1;
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    const edits = Math.min(distance(wanted, known), wanted.length > 3 && known.startsWith(wanted) ? 2 : Infinity);
    if (edits < least) [nearest, least] = [candidate, edits];
  }
  return nearest;
}

/** The command with these arguments, quoted for a POSIX shell. */
export function commandLine(args: readonly string[]): string {
  const quoted = (word: string): string =>
    /^[\w%+,./:=@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  return ["varblind", ...args.map(quoted)].join(" ");
}
export { type MatchWords, matchWords } from "./match-words.ts";
export { printable, printableLines } from "./printable.ts";
export * from "./warning-codes.ts";

/** A clause as a sentence of its own. */
export function asSentence(clause: string): string {
  return `${clause.charAt(0).toUpperCase()}${clause.slice(1)}.`;
}
