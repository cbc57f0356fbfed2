import { checkSize, distinctNames, type Table } from "@varblind/core";
import { range } from "@varblind/numeric";
import {
  listSome,
  option,
  plural,
  quote,
  say,
  VarblindError,
  type Warning,
  warning,
  warningsIn,
} from "@varblind/wording";
import type { MissingMarkers } from "../missing-markers.ts";
import { takeCells } from "./columns.ts";
import { bestPairing, type Key, keysOf, type Pairing, refuseRepeats } from "./join-keys.ts";

export const JOINED = "The joined table";

/**
 * Adds the other table's columns by row name. A row without a partner gets gaps. Without names, rows are paired in order,
 * if `isInOrder`; else nothing is added, since further rows are not the ones that the other table lists.
 */
export function join(table: Table, other: Table, markers: MissingMarkers, isInOrder: boolean): Table {
  const source = other.source ?? JOINED;
  const [ownKeys, theirKeys] = [keysOf(table, other.columns, markers), keysOf(other, table.columns, markers)];
  const found = bestPairing(ownKeys, theirKeys);
  const [ownNames, theirNames] = [ownKeys, theirKeys].map((keys) =>
    keys.find(
      ({ column, kind, isDistinct, isRowNumbers }) =>
        isDistinct && !isRowNumbers && (kind !== "numbers" || column.namesRows),
    ),
  );
  // Where both have names and those do not meet, the rows' numbers say nothing.
  const isByNumbers = found?.own.isRowNumbers && found.theirs.isRowNumbers;
  const areNamedAlike = ownNames && ownNames.column.name === theirNames?.column.name;
  const pairing = isByNumbers && areNamedAlike ? undefined : found;
  if (!pairing && ownNames && theirNames) throw noSharedNames(table, other, source, ownNames, theirNames);
  if (!pairing && !isInOrder) return table;
  if (!pairing && table.rows !== other.rows) {
    const problem = `${source} has ${plural(other.rows, "row")} under its header, the data has ${plural(table.rows, "row")}, and they share no column of names.`;
    throw new VarblindError(
      "bad-data",
      `${problem}\nGive both a column with the rows' names, or a header and the same rows in the same order.`,
    );
  }
  if (pairing) {
    refuseRepeats(other, pairing.theirs);
    refuseRepeats(table, pairing.own);
  }
  const partners = pairing?.partners ?? range(table.rows);
  const keyOf = new Map(theirKeys.map((key) => [key.column, key]));
  const added = other.columns.filter((column) => column !== pairing?.theirs.column && !keyOf.get(column)?.isRowNumbers);
  checkSize(say`With the columns of ${option("join")}, the data`, table.rows, table.columns.length + added.length);
  const renamed = distinctNames(
    added.map(({ name }) => name),
    table.columns.map(({ name }) => name),
  );
  const clashes = added.flatMap(({ name }, at) =>
    name === renamed[at] ? [] : `${quote(name)} to ${quote(renamed[at])}`,
  );
  const inOrder = `Paired the ${plural(table.rows, "row")} with those of ${source} in order, since they share no column of names.`;
  const warnings = [
    ...table.warnings,
    ...warningsIn(source, other.warnings),
    ...(pairing ? pairingWarnings(pairing, source) : [warning("rows-paired", inOrder)]),
    ...(clashes.length > 0
      ? [warning("duplicate-names", `Renamed columns of ${source} that the data has too: ${listSome(clashes)}.`)]
      : []),
  ];
  const columns = [
    ...table.columns.map((column) => (column === pairing?.own.column ? { ...column, namesRows: true } : column)),
    // In another order, a column that counts the rows would pass for a measurement.
    ...added.map((column, at) => ({
      ...takeCells(column, partners),
      name: renamed[at],
      isJoined: true,
      namesRows: (column.unnamed === true && column === other.columns[0]) || keyOf.get(column)?.kind === "row numbers",
    })),
  ];
  return { ...table, columns, warnings };
}

function examplesOf({ names }: Key): string {
  return listSome(names.slice(0, 3).map(quote));
}

function namesColumnsOf({ names }: Key, { columns }: Table): boolean {
  const header = new Set(columns.map(({ name }) => name));
  return names.filter((name) => header.has(name)).length > names.length / 2;
}

function noSharedNames(table: Table, other: Table, source: string, own: Key, theirs: Key): VarblindError {
  if (namesColumnsOf(own, other)) {
    const problem = `The data's row names, such as ${examplesOf(own)}, are those of the columns of ${source}, so the two tables seem swapped.`;
    return new VarblindError(
      "bad-data",
      `${problem}\nGive that one as the data, turn it round, and join the other to it.`,
    );
  }
  if (namesColumnsOf(theirs, table)) {
    const problem = `The names in ${source}, such as ${examplesOf(theirs)}, are those of the data's columns, not of its rows.`;
    return new VarblindError("bad-data", say`${problem}\nIf each column is a case, use ${option("transpose")}.`);
  }
  const problem = `No column of ${source} holds the data's row names, such as ${examplesOf(own)}. Its ${quote(theirs.column.name)} has ${examplesOf(theirs)}.`;
  return new VarblindError(
    "bad-data",
    `${problem}\nSpell the names alike or, to pair the rows in order, remove that column.`,
  );
}

function pairingWarnings({ own, theirs, partners }: Pairing, source: string): Warning[] {
  const title = ({ column, isRowNumbers }: Key): string => (isRowNumbers ? "row numbers" : quote(column.name));
  const alone = own.names.filter((_, row) => partners[row] < 0).map(quote);
  const paired = partners.length - alone.length;
  const spare = theirs.names.length - paired;
  const respelt = own.names.flatMap((name, row) =>
    partners[row] >= 0 && name !== theirs.names[partners[row]]
      ? `${quote(name)} with ${quote(theirs.names[partners[row]])}`
      : [],
  );
  const spelling =
    respelt.length > 0 ? ` The spelling differs in ${plural(respelt.length, "name")}, such as ${respelt[0]}.` : "";
  return [
    warning(
      "rows-paired",
      `Paired ${plural(paired, "row")} by the data's ${title(own)} and ${title(theirs)} of ${source}.${spelling}`,
    ),
    alone.length > 0 &&
      warning(
        "rows-without-partner",
        `${source} has no partner for ${plural(alone.length, "row")}: ${listSome(alone)}.`,
      ),
    spare > 0 && warning("join-rows-unused", `The data has no partner for ${plural(spare, "row")} of ${source}.`),
  ].filter((one) => one !== false);
}
