import { checkSize, distinctNames, type Table, type TableColumn } from "@varblind/core";
import { argMax } from "@varblind/numeric";
import { listSome, option, plural, quote, say, VarblindError, warning, warningsIn } from "@varblind/wording";
import { cellPlace, type MissingMarkers } from "../cells.ts";
import { columnKind } from "../columns/column-kind.ts";
import { takeCells, textsOf } from "./columns.ts";

export const JOINED = "The joined table";

/** Adds the other table's columns by row name. A row without a partner gets gaps. */
export function join(table: Table, other: Table, markers: MissingMarkers): Table {
  const source = other.source ?? JOINED;
  const { own, theirs } = findKeys(table, other, markers);
  const rowOf = indexRows(other, theirs);
  indexRows(table, own);
  const names = textsOf(own);
  const partners = names.map((name) => rowOf.get(name) ?? -1);
  const added = other.columns.filter((column) => column !== theirs);
  checkSize(say`With the columns of ${option("join")}, the data`, table.rows, table.columns.length + added.length);
  const renamed = distinctNames(
    added.map(({ name }) => name),
    table.columns.map(({ name }) => name),
  );

  const alone = names.filter((_, row) => partners[row] < 0).map(quote);
  const spare = other.rows - (table.rows - alone.length);
  const clashes = added.flatMap(({ name }, at) =>
    name === renamed[at] ? [] : `${quote(name)} to ${quote(renamed[at])}`,
  );
  const warnings = warningsIn(source, other.warnings);
  if (alone.length > 0)
    warnings.push(
      warning(
        "rows-without-partner",
        `${source} has no partner for ${plural(alone.length, "row")}: ${listSome(alone)}.`,
      ),
    );
  if (spare > 0)
    warnings.push(warning("join-rows-unused", `The data has no partner for ${plural(spare, "row")} of ${source}.`));
  if (clashes.length > 0)
    warnings.push(
      warning("duplicate-names", `Renamed columns of ${source} that the data has too: ${listSome(clashes)}.`),
    );
  const columns = table.columns.map((column) => (column === own ? { ...column, namesRows: true } : column));
  columns.push(...added.map((column, at) => ({ ...takeCells(column, partners), name: renamed[at] })));
  return { ...table, columns, warnings: [...table.warnings, ...warnings] };
}

/** The data's row names, and the other table's column that has most of them. A column of the same name comes first. */
function findKeys(table: Table, other: Table, markers: MissingMarkers): { own: TableColumn; theirs: TableColumn } {
  const mayName = (column: TableColumn, at: number): boolean =>
    at === 0 || !["numbers", "empty"].includes(columnKind(column, markers, false));
  const marked = table.columns.filter(({ namesRows }) => namesRows);
  const candidates = marked.length > 0 ? marked : table.columns.filter(mayName).slice(0, 10);
  const offered = other.columns.slice(0, 100).map((column) => ({ column, names: new Set(textsOf(column)) }));
  const pairs = candidates.flatMap((own) => {
    const wanted = [...new Set(textsOf(own))].filter(Boolean);
    return offered.map(({ column, names }) => ({
      own,
      theirs: column,
      shared: wanted.filter((name) => names.has(name)).length,
    }));
  });
  const best =
    pairs[argMax(pairs.map(({ own, theirs, shared }) => shared && shared + Number(own.name === theirs.name) / 2))];
  if (best?.shared > 0) return best;
  const examples = listSome(textsOf(candidates[0]).slice(0, 3).map(quote));
  const problem = say`No column of ${other.source ?? say`the table of ${option("join")}`} holds the data's row names, such as ${examples}.`;
  throw new VarblindError("bad-data", say`${problem}\nGive it a column with those names.`);
}

function indexRows(table: Table, key: TableColumn): Map<string, number> {
  const rowOf = new Map<string, number>();
  for (const [row, name] of textsOf(key).entries()) {
    if (rowOf.has(name)) {
      throw new VarblindError(
        "bad-data",
        `${cellPlace(table, key, row)}: ${quote(name)} is there twice.\n--join needs one row for each name. Remove or rename one.`,
      );
    }
    if (name !== "") rowOf.set(name, row);
  }
  return rowOf;
}
