import { checkSize, distinctNames, plainNumber, type Table, type TableColumn } from "@varblind/core";
import { listSome, quote, say, textOf, VarblindError, type Warning, warning } from "@varblind/wording";
import type { WireColumn, WireTable } from "./protocol.ts";

/** Whole numbers that reach this are no longer on a logarithmic scale. */
const LEAST_RAW_COUNT = 30;

export function wireTableIn(value: unknown): WireTable | undefined {
  return (value as { $table?: WireTable } | null | undefined)?.$table;
}

/** Needs none of the table's numbers. */
export function checkTableSize({ rows, columns, origin }: WireTable): void {
  try {
    checkSize("The data", rows, columns.filter(({ isAnnotation }) => !isAnnotation).length);
  } catch (error) {
    if (!(error instanceof VarblindError && origin)) throw error;
    const remedy = "scanpy.pp.highly_variable_genes(adata, n_top_genes=2000, subset=True)";
    throw new VarblindError(error.code, say`${textOf(error)} For genes, keep those that vary most: ${remedy}`);
  }
}

/** `isNamed` tells which of the annotations an option asks for. */
export function tableOf(wire: WireTable, isNamed: (name: string) => boolean): Table {
  const own = wire.columns.filter(({ isAnnotation }) => !isAnnotation);
  const taken = new Set(own.map(({ name }) => name));
  const annotations = wire.columns.filter(
    ({ name, isAnnotation }) => isAnnotation && !taken.has(name) && isNamed(name),
  );
  if (taken.size < own.length) {
    const names = own.map(({ name }) => name);
    const twice = distinctNames(names).flatMap((name, at) => (name === names[at] ? [] : quote(names[at])));
    const remedy = wire.origin === "anndata" ? "Call adata.var_names_make_unique()." : "Give each its own.";
    throw new VarblindError("bad-data", `Several columns have the name ${listSome([...new Set(twice)])}.\n${remedy}`);
  }
  const columns = [...own, ...annotations].map((column) => ({
    ...columnOf(column),
    ...(wire.origin && !column.isAnnotation && { isReading: true }),
  }));
  return { rows: wire.rows, columns, warnings: wire.origin === "anndata" ? rawCountsWarning(own) : [] };
}

/** A level is text whatever it looks like, but false and true are also 0 and 1. A gap is an empty cell. */
function columnOf({ name, values, levels, isTruth }: WireColumn): TableColumn {
  const hasGaps = values.some(Number.isNaN);
  if (!levels && !hasGaps) return { name, numbers: values, texts: [] };
  const texts = [...(levels ?? []), ...(hasGaps ? [""] : [])];
  const codes = Int32Array.from(values, (value) => (Number.isNaN(value) ? texts.length : levels ? value + 1 : 0));
  const numberOf = isTruth ? [0, 1] : levels?.map(plainNumber);
  const numbers = numberOf ? values.map((level) => numberOf[level]) : values;
  return {
    name,
    numbers,
    texts,
    codes,
    knownLevels: levels,
    blankIsGap: true,
    ...(levels && !isTruth && { holds: "text" }),
  };
}

function rawCountsWarning(genes: readonly WireColumn[]): Warning[] {
  const areCounts = genes.every(({ values }) => values.every((value) => Number.isInteger(value) && value >= 0));
  if (!areCounts || !genes.some(({ values }) => values.some((value) => value >= LEAST_RAW_COUNT))) return [];
  const finding = "The data looks like raw counts, in which the most abundant genes and each cell's depth decide.";
  const remedy = "scanpy.pp.normalize_total(adata, target_sum=1e4); scanpy.pp.log1p(adata)";
  return [warning("raw-counts", `${finding} Unless the model was fitted to counts, run first: ${remedy}`)];
}
