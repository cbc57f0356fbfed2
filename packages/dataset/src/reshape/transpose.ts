import { checkSize, distinctNames, type Table, type TableColumn } from "@varblind/core";
import { range } from "@varblind/numeric";
import { listSome, option, quote, say, VarblindError, type Warning, warning } from "@varblind/wording";
import { type MissingMarkers, refuseAmbiguity } from "../cells.ts";
import { ColumnBuilder } from "../column-builder.ts";
import { columnKind } from "../columns/column-kind.ts";
import { buildColumn } from "../records.ts";
import { copyCell, textsOf } from "./columns.ts";

/** Each column of numbers becomes a row. A first column "name" holds what they were called. */
export function transpose(table: Table, markers: MissingMarkers): Table {
  const source = table.source ?? "The data";
  const isCase = table.columns.map((column, at) =>
    ["numbers", "empty"].includes(columnKind(column, markers, at === 0)),
  );
  const [cases, others] = [true, false].map((side) => table.columns.filter((_, at) => isCase[at] === side));
  if (cases.length === 0)
    throw new VarblindError(
      "bad-data",
      say`${source} has no column of numbers to become a row. Leave ${option("transpose")} out.`,
    );
  checkSize(`Transposed, ${table.source ?? "the data"}`, cases.length, table.rows);
  for (const column of cases) refuseAmbiguity(table, column);

  const { names, warnings } = nameVariables(others, table.rows);
  const [{ decimal }] = cases;
  const columns = names.map((name, row): TableColumn => {
    const builder = new ColumnBuilder(cases.length);
    for (const column of cases) copyCell(column, row, builder);
    return { ...builder.finish(name), decimal };
  });
  const rowNames = {
    ...buildColumn(distinctNames(["name"], names)[0], cases.length, (row) => cases[row].name),
    namesRows: true,
  };
  // Repeated names of columns that are set aside, such as a call beside each sample, do not matter.
  const isMoot = ({ code }: Warning): boolean =>
    code === "duplicate-names" && !cases.some(({ name }) => /_\d+$/.test(name));
  const notes = [...table.warnings.filter((warning) => !isMoot(warning)), ...warnings];
  return {
    ...table,
    source: `${source} (transposed)`,
    rows: cases.length,
    columns: [rowNames, ...columns],
    lines: undefined,
    warnings: notes,
  };
}

/** By the first column whose values all differ, text before numbers; else by the first, made distinct. */
function nameVariables(others: readonly TableColumn[], count: number): { names: string[]; warnings: Warning[] } {
  const ranked = others.toSorted((a, b) => Number(b.numbers.some(Number.isNaN)) - Number(a.numbers.some(Number.isNaN)));
  const distinct = ranked.find((column) => new Set(textsOf(column)).size === count);
  const chosen: TableColumn | undefined = distinct ?? ranked[0];
  const given = chosen ? textsOf(chosen) : [];
  const names = distinctNames(range(count).map((row) => given[row] || `V${row + 1}`));
  const rest = others.filter((column) => column !== chosen).map(({ name }) => quote(name));
  const warnings: Warning[] = [];
  if (rest.length > 0) {
    const message = `The variables are named by ${quote(chosen.name)}. Set aside as not being measurements: ${listSome(rest)}.`;
    warnings.push(warning("columns-set-aside", message));
  }
  if (chosen && !distinct) {
    warnings.push(
      warning("duplicate-names", `Some names in ${quote(chosen.name)} are repeated, so the second x is called x_2.`),
    );
  }
  return { names, warnings };
}
