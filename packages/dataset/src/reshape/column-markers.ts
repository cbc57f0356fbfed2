import type { CheckedOptions, Table, TableColumn } from "@varblind/core";
import { option, VarblindError } from "@varblind/wording";
import { columnNames } from "../loaded-data.ts";
import { MissingMarkers } from "../missing-markers.ts";

/** Gives columns their own marks for a gap. A column may be there before a table is reshaped, or only after. */
export class ColumnMarkers {
  /** For each entry that has fitted no column so far, the error that says so. */
  private readonly faults = new Map<string, VarblindError>();
  private readonly placed = new Set<string>();

  constructor(private readonly entries: NonNullable<CheckedOptions["naIn"]>) {}

  mark(table: Table): Table {
    const waiting = Object.entries(this.entries).filter(([key]) => !this.placed.has(key));
    if (waiting.length === 0) return table;
    const names = columnNames(table);
    const columns = [...table.columns];
    for (const [key, values] of waiting) {
      try {
        for (const at of names.list(key.split(","), option("naIn"))) columns[at] = withMarks(columns[at], values);
        this.placed.add(key);
        this.faults.delete(key);
      } catch (error) {
        if (!(error instanceof VarblindError)) throw error;
        this.faults.set(key, error);
      }
    }
    return { ...table, columns };
  }

  checkAllPlaced(): void {
    for (const fault of this.faults.values()) throw fault;
  }
}

/** A code and its label mean the same, so either marks both. */
function withMarks(column: TableColumn, values: readonly (string | number)[]): TableColumn {
  const { given } = new MissingMarkers(values);
  const pairs = column.valueLabels?.filter((pair) => pair.some((text) => given.includes(text.toLowerCase()))) ?? [];
  return {
    ...column,
    na: [...new Set([...(column.na ?? []), ...values.map((value) => String(value).trim()), ...pairs.flat()])],
  };
}
