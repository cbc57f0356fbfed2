import { listSome, option, quote, say, VarblindError } from "@varblind/wording";
import { levelMatcher } from "./levels.ts";
import { nameFinder } from "./names.ts";

// A model names its columns as its training program saw them: respelt by an exporter, or with a categorical spread over
// 0/1 columns, called dummies, for all its levels or all but one.

interface DataColumn {
  readonly name: string;
  /** Asked only of a column after which a dummy seems to be named. */
  levels?(): readonly string[] | undefined;
}

interface FoundColumn {
  /** Among the data's columns. */
  readonly index: number;
  /** For a dummy: its level's position, or that it marks the gaps, a level that the data lacks, or every row. */
  readonly dummy?: number | "gaps" | "absent" | "all";
}

/** What scikit-learn's ColumnTransformer puts before a name, as in "num__age". */
const STEP_PREFIX = /^[\w-]+?__(?=.)/;
const GAP_LEVEL = /^(nan|na|none|<na>)$/i;

/** Exporters write "D.Circ" and "2nd try" as "D_Circ" and "_2nd_try". */
function exported(name: string): string {
  return name.replace(/[^A-Za-z0-9]/g, "_").replace(/^_(?=\d)/, "");
}

/** LightGBM refuses punctuation in a name, so people strip it. */
function stripped(name: string): string {
  return name.replace(/[^\p{L}\p{N}]/gu, "") || name;
}

/** Finds a name that is the same once respelt, unless that makes it fit two. */
function respeltFinder(names: readonly string[], respell = exported): (name: string) => number | undefined {
  const positions = new Map<string, number | undefined>();
  for (const [at, name] of names.entries()) positions.set(respell(name), positions.has(respell(name)) ? undefined : at);
  return (name) => positions.get(respell(name));
}

/** Finds the column that a model calls by some name, however that was respelt on the way. */
export function modelColumnFinder(names: readonly string[]): (name: string) => number | undefined {
  const exact = new Map(names.map((name, at) => [name, at]));
  const [findExported, findLoosely] = [respeltFinder(names), nameFinder(names, "The model")];
  return (name) => exact.get(name) ?? findExported(name) ?? findLoosely(name);
}

/** Where each of a model's columns is in the data. It throws if one is not there. */
export function findModelColumns(wanted: readonly string[], columns: readonly DataColumn[]): FoundColumn[] {
  const names = columns.map(({ name }) => name);
  const [findColumn, findDummy] = [modelColumnFinder(names), dummyFinder(columns)];
  const find = (name: string): FoundColumn | undefined => {
    const index = findColumn(name);
    return index === undefined ? findDummy(name) : { index };
  };
  const found = wanted.map((name) => find(name) ?? find(name.replace(STEP_PREFIX, "")));
  addConstantColumns(found, wanted, names);
  const taken = new Set<string>();
  const absent = wanted.filter((_, at) => {
    const { index, dummy } = found[at] ?? {};
    const isConstant = dummy === "absent" || dummy === "all";
    const isReadTwice = !isConstant && taken.has(`${index} ${dummy}`);
    taken.add(`${index} ${dummy}`);
    return index === undefined || isReadTwice;
  });
  if (absent.length === 0) return found as FoundColumn[];
  const remedy = say`Give the data that it was trained on, with those names. To keep a column from being selected, use ${option("forbid")}.`;
  throw new VarblindError(
    "unknown-column",
    say`The model reads ${listSome(absent.map(quote))}, which the data lacks or leaves out.\n${remedy}`,
    { place: { option: "rule" } },
  );
}

/** The level in "plan_plus" (pandas, scikit-learn), "planplus" (R), "plan.plus", "plan=plus" or "C(plan)[T.plus]". */
function levelsNamedBy(dummy: string, column: string): string[] {
  const name = dummy
    .replace(STEP_PREFIX, (prefix) => (column.startsWith(prefix) ? prefix : ""))
    .replace(/^C\((.*)\)(?=\[)/, "$1");
  const start = [dummy, name].find((whole) => exported(whole.slice(0, column.length)) === exported(column));
  const rest = start?.slice(column.length);
  return rest ? [rest.replace(/^[_.=]/, "").replace(/^\[(?:T\.)?(.*)\]$/, "$1"), rest] : [];
}

function dummyFinder(columns: readonly DataColumn[]): (name: string) => FoundColumn | undefined {
  const finders: ((level: string) => FoundColumn["dummy"])[] = [];
  const levelFinder = (levels?: readonly string[]): (typeof finders)[number] => {
    if (!levels) return () => undefined;
    const [match, findExported, findStripped] = [
      levelMatcher(levels),
      respeltFinder(levels),
      respeltFinder(levels, stripped),
    ];
    const findWord = (level: string): number | undefined => (/\p{L}/u.test(level) ? findStripped(level) : undefined);
    return (level) => match(level) ?? findExported(level) ?? (GAP_LEVEL.test(level) ? "gaps" : findWord(level));
  };
  const longestFirst = [...columns.entries()].sort(([, a], [, b]) => b.name.length - a.name.length);
  return (name) => {
    for (const [index, column] of longestFirst) {
      for (const level of levelsNamedBy(name, column.name)) {
        finders[index] ??= levelFinder(column.levels?.());
        const dummy = finders[index](level);
        if (dummy !== undefined) return { index, dummy };
      }
    }
    return undefined;
  };
}

/** R's intercept, and a dummy that stands beside those of its column and has a level that these rows lack. */
function addConstantColumns(
  found: (FoundColumn | undefined)[],
  wanted: readonly string[],
  names: readonly string[],
): void {
  const positions = [...wanted.keys()];
  for (const at of [...positions, ...positions.toReversed()]) {
    const sibling = [found[at - 1], found[at + 1]].find(
      (other) => other?.dummy !== undefined && levelsNamedBy(wanted[at], names[other.index]).length > 0,
    );
    found[at] ??= sibling && { index: sibling.index, dummy: "absent" };
  }
  const [intercept, other] = [wanted.indexOf("(Intercept)"), found.find(Boolean)];
  if (intercept >= 0 && other) found[intercept] ??= { index: other.index, dummy: "all" };
}
