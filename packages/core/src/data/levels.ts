/** In lower case, the cells that are gaps unless the user says otherwise. */
export const USUAL_MARKERS: readonly string[] = ["", "na", "n/a", "nan", "null", "?", "#n/a", "<na>"];

/** Gives the position of a text among the levels. `value` is the number that the cell was read as, if any. */
type LevelMatcher = (text: string, value?: number) => number | undefined;

/**
 * Programs write one level as TRUE or True, 1 or 1.0, with spaces around it or without, and ü as one character or two.
 * Any form fits, if only one does.
 */
export function levelMatcher(levels: readonly string[]): LevelMatcher {
  const forms: ((text: string, value: number) => string | number)[] = [
    (text) => text,
    (text) => text.normalize("NFC"),
    (text, value) => (Number.isFinite(value) ? value : text.normalize("NFKC").toLowerCase().trim()),
  ];
  const lookups = forms.map((formOf) => {
    const positions = new Map<string | number, number | undefined>();
    for (const [position, level] of levels.entries()) {
      const form = formOf(level, plainNumber(level));
      positions.set(form, positions.has(form) ? undefined : position);
    }
    return { formOf, positions };
  });
  return (text, value = plainNumber(text)) => {
    for (const { formOf, positions } of lookups) {
      const position = positions.get(formOf(text, value));
      if (position !== undefined) return position;
    }
    return undefined;
  };
}

const PLAIN_NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** The value of text such as "-1.5e3"; NaN for anything else. */
export function plainNumber(text: string): number {
  return PLAIN_NUMBER.test(text) ? Number(text) : Number.NaN;
}

/** By value where all are numbers, and else by code unit, so that no locale changes a result. */
export function sortLabels(labels: readonly string[]): string[] {
  const sorted = labels.toSorted();
  return sorted.every((label) => Number.isFinite(plainNumber(label))) ? sorted.sort((a, b) => +a - +b) : sorted;
}

export function foldWord(word: string): string {
  return word.normalize("NFKC").toLowerCase().replace(/\s+/g, "");
}

/** For a CSV cell. An apostrophe keeps a spreadsheet from running text as a formula. Numbers such as -1 need none. */
export function inertText(text: string): string {
  return /^ *[=+\-@\t\r]./s.test(text) && Number.isNaN(plainNumber(text.trim())) ? `'${text}` : text;
}
