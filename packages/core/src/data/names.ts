import { listSome, type MessageText, quote, say, suggest, VarblindError } from "@varblind/wording";

/** A name without its case, spacing or Unicode form. */
function fold(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_\u200b\ufeff]+/g, "");
}

/** Whether the name starts with the first piece, has the next ones in order, and ends with the last. */
function hasPieces(name: string, [first, ...rest]: readonly string[]): boolean {
  const last = rest[rest.length - 1];
  let end = name.startsWith(first) ? first.length : Infinity;
  for (const piece of rest.slice(0, -1))
    end = name.includes(piece, end) ? name.indexOf(piece, end) + piece.length : Infinity;
  return end <= name.length - last.length && name.endsWith(last);
}

/** Finds the columns or variables that a user means. An exact name always wins over a loose match, a range or a pattern. */
export class NameIndex {
  private readonly exact: Map<string, number>;
  private folded?: Map<string, number[]>;

  /** `noun` is what the names are: "column" or "variable". */
  constructor(
    private readonly names: readonly string[],
    private readonly noun: string,
    aliased: readonly { name: string; aliases?: readonly string[] }[] = [],
  ) {
    this.exact = new Map(names.map((name, index) => [name, index]));
    for (const { name, aliases = [] } of aliased) {
      const index = this.exact.get(name);
      for (const alias of aliases) if (index !== undefined && !this.exact.has(alias)) this.exact.set(alias, index);
    }
  }

  /** `where` names the flag or file that asks, for messages. */
  find(name: string, where: MessageText): number | undefined {
    const exact = this.exact.get(name) ?? this.exact.get(name.trim());
    if (exact !== undefined) return exact;
    const matches = this.looseMatches(name);
    if (matches.length <= 1) return matches[0];
    const choices = listSome(matches.map((index) => quote(this.names[index])));
    throw new VarblindError("unknown-column", say`${where}: ${quote(name)} fits ${choices}. Spell the name exactly.`);
  }

  get(name: string, where: MessageText): number {
    const index = this.find(name, where);
    if (index === undefined) throw this.unknown(name, where);
    return index;
  }

  /** The indices of names, `first:last` ranges and patterns with `*`, in the order given. */
  list(items: readonly string[], where: MessageText): number[] {
    return [...new Set(this.spans(items, where).flat())];
  }

  /** One list of indices for each name, range or pattern. */
  spans(items: readonly string[], where: MessageText): number[][] {
    const spans: number[][] = [];
    for (let start = 0, end = 0; start < items.length; start = end) {
      // A name that holds commas arrives in pieces, when it was not quoted.
      let span: number[] | undefined;
      while (!span && end < Math.min(items.length, start + 8))
        span = this.span(items.slice(start, ++end).join(), where);
      if (!span) throw this.unknown(this.unknownEnd(items[start], where), where);
      spans.push(span);
    }
    return spans;
  }

  private span(item: string, where: MessageText): number[] | undefined {
    const index = this.find(item, where);
    if (index !== undefined) return [index];
    for (let colon = item.indexOf(":"); colon >= 0; colon = item.indexOf(":", colon + 1)) {
      const first = this.find(item.slice(0, colon), where);
      const last = this.find(item.slice(colon + 1), where);
      if (first === undefined || last === undefined) continue;
      if (first <= last) return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
      const turned = quote(`${this.names[last]}:${this.names[first]}`);
      throw new VarblindError("bad-option", say`${where}: the range ${quote(item)} runs backwards. Write ${turned}.`);
    }
    return item.includes("*") ? this.fitting(item.trim()) : undefined;
  }

  /** Case and spacing count, unless no name fits then. */
  private fitting(pattern: string): number[] | undefined {
    const under = (formOf: (name: string) => string): number[] | undefined => {
      const pieces = formOf(pattern).split("*");
      const found = this.names.flatMap((name, index) => (hasPieces(formOf(name), pieces) ? index : []));
      return found.length > 0 ? found : undefined;
    };
    return under(String) ?? under((name) => name.toLowerCase()) ?? under(fold);
  }

  /** Of a range with one known end, the other; else the whole item. */
  private unknownEnd(item: string, where: MessageText): string {
    const ends = item.split(":");
    const unknown = ends.filter((end) => this.find(end, where) === undefined);
    return ends.length === 2 && unknown.length === 1 ? unknown[0] : item;
  }

  private looseMatches(name: string): number[] {
    if (!this.folded) {
      this.folded = new Map();
      for (const [index, known] of this.names.entries()) {
        const key = fold(known);
        if (!this.folded.get(key)?.push(index)) this.folded.set(key, [index]);
      }
    }
    return this.folded.get(fold(name)) ?? [];
  }

  private unknown(name: string, where: MessageText): VarblindError {
    const problem = say`${where}: there is no ${this.noun} ${quote(name)}.`;
    return new VarblindError("unknown-column", say`${problem} ${suggest(name, this.names)}`);
  }
}

/** Finds a name among `names` as varblind finds columns: whatever its case or spacing, unless that makes it fit two. */
export function nameFinder(names: readonly string[], where: MessageText): (name: string) => number | undefined {
  const index = new NameIndex(names, "column");
  return (name) => index.find(name, where);
}

/** "customerID" as "customer id". */
export function wordsOf(name: string): string {
  return name
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

/** The second "x" becomes "x_2", as does an "x" that is among the `taken` names. */
export function distinctNames(names: readonly string[], taken: readonly string[] = []): string[] {
  const used = new Set(taken);
  const given = new Set(names);
  const copies = new Map<string, number>();
  return names.map((name) => {
    let own = name;
    while (used.has(own) || (own !== name && given.has(own)))
      own = `${name}_${copies.set(name, (copies.get(name) ?? 1) + 1).get(name)}`;
    used.add(own);
    return own;
  });
}
