import { foldWord, type Notation, type TableColumn } from "@varblind/core";
import { listSome, type MessageText, option, plural, quote, say, type Warning, warning } from "@varblind/wording";
import type { MissingMarkers } from "../cells.ts";

// Surveys export answers as words on a scale, and a tick box as one value or a blank.

const NOT_TICKED = "not ticked";

/** The column with its words on one of the scales as numbers, or its blanks as "not ticked"; else as it is. */
export function readAnswers(
  column: TableColumn,
  scales: readonly (readonly string[])[],
  markers: MissingMarkers,
): TableColumn {
  if (column.namesRows || column.isReading || column.unnamed || !column.codes) return column;
  const cells = scales.length > 0 ? distinctCells(column, markers, 100) : [];
  const words =
    column.texts.length > 0 &&
    cells.some((cell) => Number.isNaN(Number(cell))) &&
    scales.find((scale) => cells.every((cell) => scale.some((word) => foldWord(word) === foldWord(cell))));
  if (words) return asNotated(column, { words });
  const [tick, second] = column.texts.includes("") ? distinctCells(column, markers, 2) : [];
  const isTickBox = tick !== undefined && second === undefined && (Number(tick) === 1 || /^\p{L}/u.test(tick));
  return isTickBox ? asNotated(column, { blank: Number(tick) === 1 ? "0" : NOT_TICKED }) : column;
}

/** Reads a column as the `words` and the `blank` of a notation say. Other cells stay as they are. */
export function asNotated(column: TableColumn, { words, blank }: Notation): TableColumn {
  if (!words && blank === undefined) return column;
  const rankOf = new Map(words?.map((word, at) => [foldWord(word), at + 1]));
  const valueOfCode = [
    undefined,
    ...column.texts.map((text) => (text === "" && blank === "0" ? 0 : rankOf.get(foldWord(text)))),
  ];
  const isScaleMixed = words?.some((word) => !Number.isNaN(Number(word)));
  const numbers = column.numbers.map(
    (value, row) =>
      valueOfCode[column.codes?.[row] ?? 0] ?? (isScaleMixed ? rankOf.get(String(value)) : undefined) ?? value,
  );
  const codes = column.codes?.map((code) => (valueOfCode[code] === undefined ? code : 0));
  return { ...column, numbers, codes, texts: column.texts.map((text) => text || (blank ?? "")), words, blank };
}

/** Up to so many of the different cells that are not missing. */
function distinctCells(column: TableColumn, markers: MissingMarkers, most: number): string[] {
  const isMissing = markers.inColumn(column);
  const cells = new Set<string | number>();
  for (let row = 0; row < column.numbers.length && cells.size < most; row++) {
    if (!isMissing(row))
      cells.add(Number.isNaN(column.numbers[row]) ? column.texts[(column.codes?.[row] ?? 0) - 1] : column.numbers[row]);
  }
  return [...cells].map(String);
}

/** What was done to the columns that are used. */
export function answerWarnings(used: readonly TableColumn[], scales: readonly (readonly string[])[]): Warning[] {
  const ticked = used.filter(({ blank }) => blank !== undefined).map(({ name }) => quote(name));
  const unused = scales.filter((scale) => !used.some(({ words }) => words === scale));
  return [
    ...(ticked.length > 0
      ? [
          warning(
            "tick-boxes",
            `Read a blank as "not ticked" in ${listSome(ticked)}, where there is only one other value. For a gap, write NA.`,
          ),
        ]
      : []),
    ...unused.map((scale) =>
      warning(
        "levels-unused",
        say`No column has only the words ${listSome(scale.map(quote))}. Check ${option("levels")}; every answer must be in the list.`,
      ),
    ),
  ];
}

/** From the low end of the usual scales to the high one. The first that fits gives a word its place. */
const PLACES: readonly [RegExp, number][] = [
  [/^(strongly|completely|totally|very|extremely) (dis|un|in|poor|bad|low)|^never|^not at all/, 0],
  [/^(somewhat|slightly) (dis|un)/, 2],
  [/^neither|neutral|undecided|sometimes|moderate|medium|fair|average/, 3],
  [/^(dis|un)|rarely|seldom|poor|bad|low|^no$/, 1],
  [/^(somewhat|slightly)/, 4],
  [/^(strongly|completely|totally|very|extremely)|always|excellent/, 6],
];

const MOST_COLUMNS_COMPARED = 200;

/** The advice for text columns of which several share a few levels; nothing where they do not. */
export function suggestLevels(columns: readonly TableColumn[], markers: MissingMarkers): MessageText | undefined {
  const sets = columns
    .slice(0, MOST_COLUMNS_COMPARED)
    .map((column) => new Map(distinctCells(column, markers, 30).map((cell) => [foldWord(cell), cell])));
  // Beside yes and no, a third answer is mostly "does not apply", which has no place on a scale.
  const mayBeScale = (set: ReadonlyMap<string, string>): boolean =>
    set.size >= 3 && set.size <= 11 && !(set.has("yes") && set.has("no"));
  const few = sets.filter(mayBeScale).sort((a, b) => b.size - a.size);
  const sharing = (set: ReadonlyMap<string, string>): number =>
    few.filter((other) => [...other.keys()].every((key) => set.has(key))).length;
  const [scale] = few.toSorted((a, b) => sharing(b) - sharing(a));
  if (!scale || sharing(scale) < 2) return undefined;
  const placeOf = (word: string): number => PLACES.find(([pattern]) => pattern.test(word.toLowerCase()))?.[1] ?? 5;
  const list = [...scale.values()].sort((a, b) => placeOf(a) - placeOf(b));
  return say`${plural(sharing(scale), "column")} hold the same few answers. If those form a scale, list them from the lowest up: ${option("levels", list)}.`;
}
