import { listSome, quote } from "@varblind/wording";
import type { PartitionRule } from "../contracts/rule.ts";
import type { Table, TableColumn, Warning } from "../contracts/table.ts";
import { VarblindError } from "../errors.ts";
import { suggestLevels } from "./answers.ts";
import type { MissingMarkers } from "./cells.ts";
import { type ColumnKind, columnKind } from "./column-kind.ts";
import { findModelColumns } from "./model-columns.ts";
import type { NameIndex } from "./names.ts";

export interface ColumnOptions {
  readonly variables?: readonly string[];
  readonly exclude?: readonly string[];
  readonly categorical?: readonly string[];
  readonly reads?: PartitionRule["reads"];
}

/** Numbers that Qualtrics adds to every export. */
const ABOUT_RESPONSE = [
  "Status",
  "Progress",
  "Duration (in seconds)",
  "Finished",
  "LocationLatitude",
  "LocationLongitude",
];

interface ChosenColumn {
  readonly column: TableColumn;
  readonly categorical: boolean;
}

interface Candidate {
  readonly column: TableColumn;
  readonly index: number;
  readonly kind: ColumnKind;
}

interface Source {
  readonly table: Table;
  readonly names: NameIndex;
  readonly markers: MissingMarkers;
  readonly label?: TableColumn;
  readonly foldBy?: TableColumn;
  /** Bare rows of numbers hold nothing but measurements. */
  readonly isMatrix: boolean;
}

/** The columns that take part, in the table's order, and a warning about those that were set aside. */
export function chooseColumns(source: Source, options: ColumnOptions): { chosen: ChosenColumn[]; warnings: Warning[] } {
  const { table, names, markers, label, foldBy } = source;
  const spans = options.variables && names.spans(options.variables, "--variables");
  const listed = spans && new Set(spans.flat());
  const named = new Set(spans?.filter((span) => span.length === 1).flat());
  const excluded = new Set(names.list(options.exclude ?? [], "--exclude"));
  const takesAll = options.categorical?.join() === "all" && names.find("all", "--categorical") === undefined;
  const categorical = new Set(takesAll ? [] : names.list(options.categorical ?? [], "--categorical"));

  const isQualtrics = ["StartDate", "ResponseId"].every((name) => table.columns.some((column) => column.name === name));
  const candidates: Candidate[] = [];
  for (const [index, column] of table.columns.entries()) {
    const role = column === label ? "the label" : column === foldBy && "the column of --fold-by";
    if (role && named.has(index)) {
      const problem = `${quote(column.name)} is ${role}, so it cannot be a variable too.`;
      throw new VarblindError("contradiction", `${problem} Take it out of --variables.`);
    }
    if (role || excluded.has(index) || (listed && !listed.has(index) && !categorical.has(index))) continue;
    if (column.namesRows && !named.has(index)) continue;
    const isAboutResponse = isQualtrics && ABOUT_RESPONSE.includes(column.name);
    candidates.push({
      column,
      index,
      kind: isAboutResponse ? "about the response" : columnKind(column, markers, index === 0),
    });
  }

  if (options.reads) return chooseForModel(candidates, options.reads, categorical, markers);
  const hasText = candidates.some(({ kind }) => kind === "text");
  const chosen: ChosenColumn[] = [];
  const setAside = new Map<ColumnKind, string[]>();
  for (const { column, index, kind } of candidates) {
    const isCoded = kind === "numbers" && !hasText && !column.numbers.some((value) => value % 1 > 0 || value % 1 < 0);
    const isOverruled = (listed !== undefined || source.isMatrix) && !isWordy(column, kind, markers);
    if (kind !== "empty" && (categorical.has(index) || (takesAll && (kind === "text" || isCoded)))) {
      chosen.push({ column, categorical: true });
    } else if (kind === "numbers" || isOverruled) {
      chosen.push({ column, categorical: false });
    } else if (named.has(index) || categorical.has(index)) {
      throw unusable(column, kind);
    } else if (!setAside.get(kind)?.push(column.name)) {
      setAside.set(kind, [column.name]);
    }
  }

  const reasons = [...setAside].map(([kind, columns]) => `${listSome(columns.map(quote), 12)} (${kind})`).join("; ");
  const texts = candidates.filter(({ column }) => setAside.get("text")?.includes(column.name)).slice(0, 200);
  const scale = suggestLevels(
    texts.map(({ column }) => column),
    markers,
  );
  const remedy = [
    scale ? ` ${scale}` : "",
    setAside.has("text") ? ` To use ${scale ? "other " : ""}text, name it in --categorical.` : "",
    setAside.has("an id") || setAside.has("row numbers") || setAside.has("about the response")
      ? " To use numbers anyway, name them in --variables."
      : "",
  ].join("");
  if (chosen.length === 0) {
    const why = reasons ? `Set aside: ${reasons}.${remedy}` : "Exclude fewer columns.";
    const hints = [why, ...table.warnings.map(({ message }) => message)];
    throw new VarblindError(
      "bad-data",
      `${table.source ?? "The data"} has no column of numbers left to use.\n${hints.join("\n")}`,
    );
  }
  const message = `Set aside as not being measurements: ${reasons}.${remedy}`;
  return { chosen, warnings: reasons ? [{ code: "columns-set-aside", message }] : [] };
}

/** The columns that a model reads, whatever they look like. */
function chooseForModel(
  candidates: readonly Candidate[],
  reads: NonNullable<PartitionRule["reads"]>,
  categorical: ReadonlySet<number>,
  markers: MissingMarkers,
): { chosen: ChosenColumn[]; warnings: Warning[] } {
  const names = candidates.map(({ column }) => column.name);
  const [wanted, levelled] = [reads.columns, reads.categorical ?? []].map(
    (list) => new Set(findModelColumns(list, names)),
  );
  const chosen = candidates.flatMap(({ column, index, kind }, at) => {
    if (!wanted.has(at)) return [];
    if (kind === "empty")
      throw new VarblindError("bad-data", `The model reads ${quote(column.name)}, which has no values. Fill it in.`);
    const isText = kind !== "numbers" && isWordy(column, kind, markers);
    return { column, categorical: isText || levelled.has(at) || categorical.has(index) };
  });
  const others = names.filter((_, at) => !wanted.has(at)).map(quote);
  const message = `Set aside, since the model does not read them: ${listSome(others, 12)}.`;
  return { chosen, warnings: others.length > 0 ? [{ code: "columns-set-aside", message }] : [] };
}

/** Whether a column cannot be read as numbers even when the user asks for it. */
function isWordy(column: TableColumn, kind: ColumnKind, markers: MissingMarkers): boolean {
  const isMissing = markers.inColumn(column);
  return kind === "empty" || column.numbers.some((value, row) => Number.isNaN(value) && !isMissing(row));
}

function unusable({ name }: TableColumn, kind: ColumnKind): VarblindError {
  const problem =
    kind === "empty"
      ? "has no values. Leave it out."
      : `holds ${kind}, not numbers.\nUse its levels with --categorical ${quote(name)}, or leave it out.`;
  return new VarblindError("bad-data", `The column ${quote(name)} ${problem}`);
}
