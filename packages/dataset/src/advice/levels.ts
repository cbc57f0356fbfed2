import { foldWord, type TableColumn } from "@varblind/core";
import { type MessageText, option, plural, say } from "@varblind/wording";
import { distinctCells } from "../columns/answers.ts";
import type { MissingMarkers } from "../missing-markers.ts";

/** From the low end of the usual scales to the high one. The first that fits gives a word its place. */
const PLACES: readonly [RegExp, number][] = [
  [/^(strongly|completely|totally|very|extremely) (dis|un|in|poor|bad|low)|^never|^not at all/, 0],
  [/^(somewhat|slightly) (dis|un)/, 2],
  [/^neither|neutral|undecided|sometimes|moderate|medium|fair|average/, 3],
  [/^(dis|un)|rarely|seldom|poor|bad|low|^no$/, 1],
  [/^(somewhat|slightly)/, 4],
  [/^(strongly|completely|totally|very|extremely)|always|excellent/, 6],
];

const NO_ANSWER = /^(don.?t know|do not know|not (sure|applicable)|no (answer|opinion)|refused|prefer not)/i;
const MOST_COLUMNS_COMPARED = 200;

/** The advice for text columns of which several share a few levels; nothing where they do not. */
export function suggestLevels(columns: readonly TableColumn[], markers: MissingMarkers): MessageText | undefined {
  const sets = columns.slice(0, MOST_COLUMNS_COMPARED).map(
    (column) =>
      new Map(
        distinctCells(column, markers, 30)
          .filter((cell) => !NO_ANSWER.test(cell))
          .map((cell) => [foldWord(cell), cell]),
      ),
  );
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
