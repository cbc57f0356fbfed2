import { checkSize, distinctNames, type Table, type TableColumn } from "@varblind/core";
import { range } from "@varblind/numeric";
import { buildColumn, ColumnBuilder, refuseAmbiguity } from "@varblind/table";
import { listSome, option, quote, say, VarblindError, type Warning, warning } from "@varblind/wording";
import { TRANSPOSED } from "../columns/read-column.ts";
import type { ShapeOptions } from "../loaded-data.ts";
import type { MissingMarkers } from "../missing-markers.ts";
import { copyCell, textsOf } from "./columns.ts";
import { findSamples } from "./samples.ts";

/** Each sample becomes a row. A first column "name" holds what they were called, and each further line of the header a column. */
export function transpose(table: Table, options: ShapeOptions, markers: MissingMarkers): Table {
  const source = table.source ?? "The data";
  const { samples, namers, axis, warnings: doubts } = findSamples(table, options, markers);
  if (samples.length === 0)
    throw new VarblindError(
      "bad-data",
      say`${source} has no column of numbers to become a row. Leave ${option("transpose")} out.`,
    );
  checkSize(`Transposed, ${table.source ?? "the data"}`, samples.length, table.rows);
  for (const column of samples) refuseAmbiguity(table, column);

  const { namer, names, warnings } = nameVariables(axis ? [axis, ...namers] : namers, table.rows);
  // Models that were saved before an axis gave the names know the variables by these.
  const others = axis && namer === axis ? nameVariables(namers, table.rows).names : undefined;
  const [{ decimal, subheaders = [] }] = samples;
  const columns = names.map((name, row): TableColumn => {
    const builder = new ColumnBuilder(samples.length);
    for (const column of samples) copyCell(column, row, builder);
    const turned = builder.finish(name);
    // A gene may be called ID, or have one value and else gaps.
    return {
      ...turned,
      decimal,
      ...(others && { aliases: [others[row]] }),
      isReading: turned.texts.length < 2 || 2 * turned.numbers.filter(Number.isNaN).length <= samples.length,
    };
  });
  const lineNames = subheaders.map(
    (_, line) => [namer, ...namers].map((column) => column?.subheaders?.[line]).find(Boolean) ?? "label",
  );
  const [rowNames, ...lines] = distinctNames(["name", ...lineNames], names).map((name, at) =>
    buildColumn(name, samples.length, (row) => (at === 0 ? samples[row].name : samples[row].subheaders?.[at - 1])),
  );
  const said = samples.map(({ annotations = [] }) => {
    const keys = distinctNames(annotations.map(([name]) => name));
    return new Map(keys.map((key, at) => [key, annotations[at][1]]));
  });
  const keys = [...new Set(said.flatMap((own) => [...own.keys()]))];
  const annotations = distinctNames(keys, [...names, ...[rowNames, ...lines].map(({ name }) => name)]).map(
    (name, at): TableColumn => ({
      ...buildColumn(name, samples.length, (row) => said[row].get(keys[at]) ?? ""),
      holds: "about the sample",
    }),
  );

  // Repeated names of columns that are set aside, such as a call beside each sample, do not matter.
  const isMoot = (one: Warning): boolean =>
    (one.code === "duplicate-names" && !samples.some(({ name }) => /_\d+$/.test(name))) ||
    // Lines under the header, and marked ones above it, become columns. Of the warnings about lines, only theirs proposes a number to skip.
    one.parts?.some((part) => typeof part !== "string" && part.option === "skip" && part.value !== undefined) === true;
  const isSample = new Set(samples);
  return {
    ...table,
    source: source + TRANSPOSED,
    rows: samples.length,
    columns: [{ ...rowNames, namesRows: true }, ...lines, ...annotations, ...columns],
    formerColumns: table.columns.filter((column) => !isSample.has(column)).map(({ name }) => name),
    lines: undefined,
    warnings: [...table.warnings.filter((warning) => !isMoot(warning)), ...warnings, ...doubts],
  };
}

/** By the first column whose values all differ, text before numbers; else by the first, made distinct. */
function nameVariables(
  others: readonly TableColumn[],
  count: number,
): { namer?: TableColumn; names: string[]; warnings: Warning[] } {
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
  return { namer: chosen, names, warnings };
}
