// Which columns of a table with its variables in the rows are the samples.

import { type Table, type TableColumn, wordsOf } from "@varblind/core";
import { mean, median } from "@varblind/numeric";
import { isAxis } from "@varblind/table";
import { listSome, option, quote, say, type Warning, warning } from "@varblind/wording";
import { columnKind } from "../columns/column-kind.ts";
import { columnNames, type ShapeOptions } from "../loaded-data.ts";
import type { MissingMarkers } from "../missing-markers.ts";

export const NAMES_VARIABLES =
  /(^| )(genes?|probes?|probeset|proteins?|transcripts?|features?|variables?|metabolites?|otus?|taxon|taxa|symbol|accession|id ref)(id|name)?( |$)/;
/** Numbers that tell about each gene, protein or peak. */
const ANNOTATION =
  /^((gene|transcript|effective|sequence|chrom|tx) ?)?(start|end|stop|length|width|chr|chrom|chromosome|pos|position|strand|score|gc( content)?|(adj )?[pq] ?val(ue)?|padj|fdr|log2? ?(fc|fold ?change)|base ?mean|mol weight.*|mass|mw|m ?z|rt|retention time|charge|((razor )?unique )?peptides)$/;
/** A sample whose values are so many times larger or smaller than is usual may be none. */
const FAR_FACTOR = 8;

const AXIS_NAME = /wave ?(length|number)|(^| )(nm|cm 1|shift|ppm|m ?z|hz|freq(uency)?|energy|time|angle|2 ?theta)( |$)/;

export function isAnnotation({ name }: TableColumn): boolean {
  return ANNOTATION.test(wordsOf(name));
}

/** Among the first columns, one that runs in order where the others do not, or under the name of an axis. */
function axisAmong(numeric: readonly TableColumn[]): TableColumn | undefined {
  const runsEvenly = ({ numbers }: TableColumn): boolean => isAxis(Array.from(numbers));
  const isInOrder = ({ numbers }: TableColumn): boolean =>
    numbers.length > 2 &&
    numbers.every((value, row) => row === 0 || (value - numbers[row - 1]) * (numbers[1] - numbers[0]) > 0);
  return numeric
    .slice(0, 2)
    .find((column) =>
      AXIS_NAME.test(wordsOf(column.name)) && !numeric.slice(2, 6).some(({ name }) => AXIS_NAME.test(wordsOf(name)))
        ? isInOrder(column)
        : numeric.length > 2 && runsEvenly(column) && numeric.slice(0, 12).filter(runsEvenly).length === 1,
    );
}

/** `namers` are the other columns that could name the variables, and `axis` is one of numbers that does. */
export function findSamples(
  table: Table,
  { samples: listed, exclude = [] }: ShapeOptions,
  markers: MissingMarkers,
): { samples: TableColumn[]; namers: TableColumn[]; axis?: TableColumn; warnings: Warning[] } {
  const { columns } = table;
  const numeric = columns.filter(
    (column, at) =>
      ["numbers", "empty"].includes(columnKind(column, markers, at === 0)) && !holdsIds(column, at, columns),
  );
  const isNumeric = new Set(numeric);
  const axis = axisAmong(numeric);
  if (listed) {
    const named = new Set(
      columnNames(table)
        .list(listed, option("samples"))
        .map((at) => columns[at]),
    );
    const namers = columns.filter((column) => !named.has(column) && !isNumeric.has(column));
    return {
      samples: columns.filter((column) => named.has(column)),
      namers,
      axis: axis && named.has(axis) ? undefined : axis,
      warnings: [],
    };
  }
  const offered = numeric.filter((column) => column !== axis && !exclude.includes(column.name));
  const annotations = offered.every(isAnnotation) ? [] : offered.filter(isAnnotation);
  const samples = offered.filter((column) => !annotations.includes(column));
  const sizes = Float64Array.from(samples, ({ numbers }) => mean(numbers.filter(Number.isFinite).map(Math.abs)) || 0);
  const usual = median(sizes.slice());
  const far = samples.filter((_, at) => sizes[at] > FAR_FACTOR * usual || sizes[at] < usual / FAR_FACTOR);
  const namesOf = (some: readonly TableColumn[]): string => listSome(some.map(({ name }) => quote(name)));
  const findings = [
    annotations.length > 0 && `Set aside ${namesOf(annotations)}, as being no samples.`,
    far.length > 0 && `Took ${namesOf(far)} for samples, though the values are of another size than in the rest.`,
  ].filter(Boolean);
  const message = say`${findings.join(" ")} To say which columns are the samples, give ${option("samples")}; a * in a name stands for any text.`;
  const warnings = findings.length > 0 ? [warning("samples-assumed", message)] : [];
  return { samples, namers: columns.filter((column) => !isNumeric.has(column)), axis, warnings };
}

/** Whole numbers under a name such as "ENTREZID"; or, in the first column, different ones beside fractions. */
function holdsIds({ name, numbers }: TableColumn, at: number, columns: readonly TableColumn[]): boolean {
  const hasFractions = (values: Float64Array): boolean => values.some((value) => value % 1 > 0);
  if (hasFractions(numbers)) return false;
  const words = wordsOf(name);
  if (
    /entrez|^(gene|probe|protein|feature|tax) ?id$/.test(words) ||
    (at === 0 && NAMES_VARIABLES.test(words) && !/\d/.test(words))
  )
    return true;
  const rest = at === 0 ? columns.slice(1).filter((column) => column.numbers.some(Number.isFinite)) : [];
  const stemOf = (own: string): string => own.replace(/[^\p{L}]/gu, "");
  const isOwnKind =
    rest.length > 2 && rest.every((other) => stemOf(other.name) !== stemOf(name) && hasFractions(other.numbers));
  return isOwnKind && new Set(numbers).size === numbers.length;
}
