// Which columns of two tables name their rows, and which rows are partners.
import { plainNumber, type Table, type TableColumn } from "@varblind/core";
import { argMax, groupBy, range } from "@varblind/numeric";
import { cellPlace } from "@varblind/table";
import { option, quote, say, VarblindError } from "@varblind/wording";
import { type ColumnKind, columnKind } from "../columns/column-kind.ts";
import type { MissingMarkers } from "../missing-markers.ts";
import { textsOf } from "./columns.ts";

export interface Key {
  readonly column: TableColumn;
  readonly names: readonly string[];
  readonly kind: ColumnKind;
  /** It only numbers the lines of its file, as R and pandas do. */
  readonly isRowNumbers: boolean;
  /** Most of its values differ. */
  readonly isDistinct: boolean;
}

export interface Pairing {
  readonly own: Key;
  readonly theirs: Key;
  /** For each of the data's rows, the other table's row, or −1. */
  readonly partners: readonly number[];
}

const MOST_CANDIDATES = 10;
const MOST_NUMBERS_TRIED = 100;
const ROW_NUMBER_NAME = /^(x|v1|\.{3}1|unnamed: 0|index|level_0|row( ?names?)?)$/i;

/** Forms under which two names are the same. R makes X101 of 101, and A.1 of A-1; a spreadsheet makes 7 of 007. */
const FORMS: readonly ((name: string) => string)[] = [
  (name) => name,
  (name) => (Number.isSafeInteger(plainNumber(name)) ? String(Number(name)) : name.normalize("NFKC").toLowerCase()),
  asRWritesIt,
];

function asRWritesIt(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/^(?=[^\p{L}.])/u, "x")
    .replace(/[^\p{L}\p{N}._]/gu, ".");
}

/** The columns that may name a table's rows. `others` are the other table's columns. */
export function keysOf(table: Table, others: readonly TableColumn[], markers: MissingMarkers): Key[] {
  const shared = new Set(others.map(({ name }) => name.toLowerCase()));
  const marked = table.columns.filter(({ namesRows }) => namesRows);
  const keys: Key[] = [];
  for (const [at, column] of (marked.length > 0 ? marked : table.columns).entries()) {
    const kind = columnKind(column, markers, at === 0);
    const isPlainNumbers = kind === "numbers" && !column.namesRows;
    const isLikely = at < MOST_NUMBERS_TRIED || shared.has(column.name.toLowerCase());
    if (kind === "empty" || (isPlainNumbers && !(isLikely && column.numbers.every((value) => !(value % 1))))) continue;
    const names = textsOf(column);
    const distinct = new Set(names).size;
    const isRowNumbers = kind === "row numbers" && (column.unnamed === true || ROW_NUMBER_NAME.test(column.name));
    // A measurement may share values with anything, so it must have another sign of being a name.
    if (isPlainNumbers && distinct < table.rows && !(shared.has(column.name.toLowerCase()) && at === 0)) continue;
    if (distinct > table.rows / 2 || at === 0 || shared.has(column.name.toLowerCase()))
      keys.push({ column, names, kind, isRowNumbers, isDistinct: distinct > table.rows / 2 });
    if (keys.length === MOST_CANDIDATES) break;
  }
  return keys;
}

/** The pair that finds the most partners. An id wins over row numbers, and in a tie the same name does. */
export function bestPairing(ownKeys: readonly Key[], theirKeys: readonly Key[]): Pairing | undefined {
  const pairings = ownKeys.flatMap((own) =>
    theirKeys
      .filter(({ isDistinct }) => isDistinct)
      .map((theirs) => ({ own, theirs, partners: partnersOf(own.names, theirs.names) })),
  );
  const merits = pairings.map(({ own, theirs, partners }) => {
    const found = new Set(partners.filter((row) => row >= 0)).size;
    const isSameName = own.column.name.toLowerCase() === theirs.column.name.toLowerCase();
    // Numbers of different columns meet by chance, unless most do.
    const mayBeChance =
      !isSameName &&
      [own, theirs].some(
        (key) => key.isRowNumbers !== own.isRowNumbers || (key.kind === "numbers" && !key.column.namesRows),
      );
    if (found === 0 || (mayBeChance && found < 0.5 * Math.min(own.names.length, theirs.names.length))) return 0;
    const ids = Number(!own.isRowNumbers && !theirs.isRowNumbers);
    return ids * (partners.length + 1) + found + Number(isSameName) / 2;
  });
  return merits.some(Boolean) ? pairings[argMax(merits)] : undefined;
}

/** Exact names first. A looser form pairs two of the rest only where it fits one on each side. */
function partnersOf(own: readonly string[], theirs: readonly string[]): number[] {
  const partners = own.map(() => -1);
  for (const formOf of FORMS) {
    const taken = new Set(partners);
    const [ownRows, theirRows] = [
      rowsByForm(own, formOf, (row) => partners[row] < 0),
      rowsByForm(theirs, formOf, (row) => !taken.has(row)),
    ];
    for (const [form, rows] of ownRows) {
      const [partner, second] = theirRows.get(form) ?? [];
      if (partner === undefined || (formOf !== FORMS[0] && (rows.length > 1 || second !== undefined))) continue;
      // CD4+ is not CD4-, though R would make the same of both.
      if (formOf === asRWritesIt && ![own[rows[0]], theirs[partner]].some((name) => name.toLowerCase() === form))
        continue;
      for (const row of rows) partners[row] = partner;
    }
  }
  return partners;
}

function rowsByForm(
  names: readonly string[],
  formOf: (name: string) => string,
  isOpen: (row: number) => boolean,
): Map<string, number[]> {
  const open = range(names.length).filter((row) => names[row] !== "" && isOpen(row));
  return groupBy(open, (row) => formOf(names[row]));
}

export function refuseRepeats(table: Table, { column, names }: Key): void {
  const seen = new Set<string>();
  for (const [row, name] of names.entries()) {
    if (seen.has(name)) {
      const remedy = say`${option("join")} needs one row for each name. Remove or rename one.`;
      throw new VarblindError(
        "bad-data",
        say`${cellPlace(table, column, row)}: ${quote(name)} is there twice.\n${remedy}`,
      );
    }
    if (name !== "") seen.add(name);
  }
}
