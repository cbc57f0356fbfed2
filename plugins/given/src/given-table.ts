import {
  type Column,
  fromRows,
  listSome,
  type Matrix,
  type MessageText,
  nameFinder,
  option,
  quote,
  say,
  VarblindError,
} from "@varblind/plugin";

export type Records = readonly Readonly<Record<string, number | string>>[];

/** The table behind a rule's option `from`, with one row for each group. */
export class GivenTable {
  private readonly headers: string[];
  private readonly find: (name: string) => number | undefined;
  private readonly used = new Set<string>();
  private readonly place: string;

  constructor(
    rule: string,
    private readonly records: Records,
  ) {
    this.place = `The table of the rule "${rule}"`;
    if (records.length < 2) throw this.fault("has one row only.\nGive one for each group, and at least two");
    this.headers = Object.keys(records[0]);
    this.find = nameFinder(this.headers, this.place);
  }

  /** The cells under these names, each of which must be there. */
  numbers(columns: readonly Pick<Column, "name">[]): Matrix {
    const headers = columns.map(({ name }) => this.take(name));
    const absent = columns.filter((_, at) => headers[at] === undefined).map(({ name }) => quote(name));
    if (absent.length > 0) {
      throw this.fault(
        say`has no column ${listSome(absent)}.\nAdd it or, if it is no variable of the rule, leave it out with ${option("exclude")}`,
      );
    }
    const cell = (row: number, header: string): number => {
      const value = this.records[row][header];
      if (typeof value === "number") return value;
      throw this.fault(`has ${quote(value)} in row ${row + 1}, column ${quote(header)}. Give a number`);
    };
    return fromRows(this.records.map((_, row) => (headers as string[]).map((header) => cell(row, header))));
  }

  /** From the column `group`, unless that was taken as a variable; else 1…K in the table's order. */
  groupNames(): string[] {
    const header = this.take("group");
    const names = this.records.map((record, row) =>
      withoutGuard(String(header === undefined ? row + 1 : record[header])),
    );
    const clash = names.find((name, row) => name === "" || names.indexOf(name) < row);
    if (clash !== undefined)
      throw this.fault(`has an empty or repeated group, ${quote(clash)}. Give each row its own name`);
    return names;
  }

  /** The columns that nothing has asked for. */
  unused(): string[] {
    return this.headers.filter((header) => !this.used.has(header));
  }

  fault(problem: MessageText): VarblindError {
    return new VarblindError("bad-option", say`${this.place} ${problem}.`);
  }

  private take(name: string): string | undefined {
    const header = this.headers[this.find(name) ?? this.headers.map(withoutGuard).indexOf(name)];
    if (header === undefined || this.used.has(header)) return undefined;
    this.used.add(header);
    return header;
  }
}

/** An exported table has an apostrophe before text that a spreadsheet would run as a formula. */
function withoutGuard(text: string): string {
  return text.replace(/^'(?= *[=+\-@\t\r].)/s, "");
}
