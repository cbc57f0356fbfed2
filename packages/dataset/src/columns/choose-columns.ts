import {
  findModelColumns,
  type NameIndex,
  type PartitionRule,
  type RuleOptions,
  type Table,
  type TableColumn,
} from "@varblind/core";
import { option, quote, say, VarblindError } from "@varblind/wording";
import type { MissingMarkers } from "../missing-markers.ts";
import { distinctCells } from "./answers.ts";
import { type ColumnKind, columnKind } from "./column-kind.ts";
import { readLevels } from "./read-column.ts";

/** Numbers that Qualtrics adds to every export. */
const ABOUT_RESPONSE = [
  "Status",
  "Progress",
  "Duration (in seconds)",
  "Finished",
  "LocationLatitude",
  "LocationLongitude",
];

/** So few different cells, some numbers and some words, are answers such as 0%, 50% and "never", and no measurements. */
const MOST_MIXED = 12;

export type Use = "numbers" | "levels";

/** A column of the table takes part in one way, or else has a reason not to. */
export interface ColumnChoice {
  readonly column: TableColumn;
  readonly use?: Use;
  readonly reason?: ColumnKind | Role | "left out" | "not read by the model";
}

type Role = "the label" | "the subjects' names" | "the weights" | "the rows' names";

interface Candidate {
  readonly column: TableColumn;
  readonly index: number;
  readonly kind: ColumnKind;
}

export interface ColumnSource {
  readonly table: Table;
  readonly names: NameIndex;
  readonly markers: MissingMarkers;
  readonly label?: TableColumn;
  readonly foldBy?: TableColumn;
  readonly weights?: TableColumn;
  /** Bare rows of numbers hold nothing but measurements. */
  readonly isMatrix: boolean;
}

/** One choice for each column of the table. */
export function chooseColumns(source: ColumnSource, options: RuleOptions): ColumnChoice[] {
  const { table, names, markers, label, foldBy, weights } = source;
  const spans = options.variables && names.spans(options.variables, option("variables"));
  const listed = spans && new Set(spans.flat());
  const named = new Set(spans?.filter((span) => span.length === 1).flat());
  const exclude = (options.exclude ?? []).filter(
    (name) => !table.formerColumns?.includes(name) || names.find(name, option("exclude")) !== undefined,
  );
  const excluded = new Set(names.list(exclude, option("exclude")));
  const takesAll = options.categorical?.join() === "all" && names.find("all", option("categorical")) === undefined;
  const categorical = new Set(takesAll ? [] : names.list(options.categorical ?? [], option("categorical")));

  const isQualtrics = ["StartDate", "ResponseId"].every((name) => table.columns.some((column) => column.name === name));
  const choices: ColumnChoice[] = [];
  const candidates: Candidate[] = [];
  for (const [index, column] of table.columns.entries()) {
    const role =
      column === label ? "the label" : column === foldBy ? "the subjects' names" : column === weights && "the weights";
    if (role && named.has(index)) {
      const problem = say`${quote(column.name)} is ${column === label ? role : say`the column of ${option(column === foldBy ? "foldBy" : "rowWeights")}`}, so it cannot be a variable too.`;
      throw new VarblindError("contradiction", say`${problem} Take it out of ${option("variables")}.`);
    }
    const isLeftOut = excluded.has(index) || (listed && !listed.has(index) && !categorical.has(index));
    const reason = role || (isLeftOut ? "left out" : column.namesRows && !named.has(index) && "the rows' names");
    choices.push({ column, reason: reason || undefined });
    if (reason) continue;
    const isAboutResponse = isQualtrics && ABOUT_RESPONSE.includes(column.name);
    const kind = isAboutResponse ? "about the response" : columnKind(column, markers, index === 0);
    candidates.push({ column, index, kind });
  }

  const hasText = candidates.some(({ kind, column }) => kind === "text" || column.listedIn);
  const choose = ({ column, index, kind }: Candidate): ColumnChoice => {
    const isCoded = kind === "numbers" && !hasText && !column.numbers.some((value) => value % 1 > 0 || value % 1 < 0);
    const isMixed =
      takesAll &&
      kind === "numbers" &&
      isWordy(column, kind, markers) &&
      distinctCells(column, markers, MOST_MIXED + 1).length <= MOST_MIXED;
    const isOverruled =
      ((column.holds === "weights" ? named.has(index) : listed !== undefined) || source.isMatrix) &&
      !isWordy(column, kind, markers);
    if (kind !== "empty" && (categorical.has(index) || (takesAll && (kind === "text" || isCoded || isMixed))))
      return { column, use: "levels" };
    if (kind === "numbers" || isOverruled) return { column, use: "numbers" };
    if (named.has(index) || categorical.has(index)) throw unusable(column, kind);
    return { column, reason: kind };
  };
  const made = options.reads ? chooseForModel(candidates, options.reads, categorical, source) : candidates.map(choose);
  for (const [at, { index }] of candidates.entries()) choices[index] = made[at];
  return choices;
}

/** The columns that a model reads take part, whatever they look like. */
function chooseForModel(
  candidates: readonly Candidate[],
  reads: NonNullable<PartitionRule["reads"]>,
  categorical: ReadonlySet<number>,
  { table, markers }: ColumnSource,
): ColumnChoice[] {
  const columns = candidates.map(({ column }) => ({
    name: column.name,
    levels: () => readLevels(table, column, markers)?.levels,
  }));
  const found = findModelColumns(reads.columns, columns);
  const withDummies = found.filter(({ dummy }) => dummy !== undefined && dummy !== "all");
  const [wanted, levelled] = [found, [...withDummies, ...findModelColumns(reads.categorical ?? [], columns)]].map(
    (list) => new Set(list.map(({ index }) => index)),
  );
  return candidates.map(({ column, index, kind }, at) => {
    if (!wanted.has(at)) return { column, reason: "not read by the model" };
    if (kind === "empty")
      throw new VarblindError("bad-data", `The model reads ${quote(column.name)}, which has no values. Fill it in.`);
    const isText = kind !== "numbers" && isWordy(column, kind, markers);
    return { column, use: isText || levelled.has(at) || categorical.has(index) ? "levels" : "numbers" };
  });
}

/** Whether a column cannot be read as numbers even when the user asks for it. */
export function isWordy(column: TableColumn, kind: ColumnChoice["reason"], markers: MissingMarkers): boolean {
  const isMissing = markers.inColumn(column);
  return kind === "empty" || column.numbers.some((value, row) => Number.isNaN(value) && !isMissing(row));
}

function unusable({ name }: TableColumn, kind: ColumnKind): VarblindError {
  const problem =
    kind === "empty"
      ? "has no values. Leave it out."
      : say`holds ${kind}, not numbers.\nUse its levels with ${option("categorical", name)}, or leave it out.`;
  return new VarblindError("bad-data", say`The column ${quote(name)} ${problem}`);
}
