// Which columns of a table with its variables in the rows are the samples.
import { type Table, type TableColumn, wordsOf } from "@varblind/core";
import { mean, median } from "@varblind/numeric";
import { listSome, option, quote, say, type Warning, warning } from "@varblind/wording";
import { columnKind } from "../columns/column-kind.ts";
import { columnNames, type ShapeOptions } from "../loaded-data.ts";
import type { MissingMarkers } from "../missing-markers.ts";

export const NAMES_VARIABLES =
  /(^| )(genes?|probes?|probeset|proteins?|transcripts?|features?|variables?|metabolites?|otus?|taxon|taxa|symbol|accession|id ref)( |$)/;
/** Numbers that tell about each gene, protein or peak. */
const ANNOTATION =
  /^((gene|transcript|effective|sequence|chrom|tx) ?)?(start|end|stop|length|width|chr|chrom|chromosome|pos|position|strand|score|gc( content)?|(adj )?[pq] ?val(ue)?|padj|fdr|log2? ?(fc|fold ?change)|base ?mean|mol weight.*|mass|mw|m ?z|rt|retention time|charge|((razor )?unique )?peptides)$/;
/** A sample whose values are so many times larger or smaller than is usual may be none. */
const FAR_FACTOR = 8;

/** `namers` are the other columns that could name the variables. */
export function findSamples(
  table: Table,
  { samples: listed, exclude = [] }: ShapeOptions,
  markers: MissingMarkers,
): { samples: TableColumn[]; namers: TableColumn[]; warnings: Warning[] } {
  const { columns } = table;
  const numeric = columns.filter(
    (column, at) =>
      ["numbers", "empty"].includes(columnKind(column, markers, at === 0)) && !holdsIds(column, at, columns),
  );
  const isNumeric = new Set(numeric);
  if (listed) {
    const named = new Set(
      columnNames(table)
        .list(listed, option("samples"))
        .map((at) => columns[at]),
    );
    const namers = columns.filter((column) => !named.has(column) && !isNumeric.has(column));
    return { samples: columns.filter((column) => named.has(column)), namers, warnings: [] };
  }
  const offered = numeric.filter(({ name }) => !exclude.includes(name));
  const isAnnotation = ({ name }: TableColumn): boolean => ANNOTATION.test(wordsOf(name));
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
  return { samples, namers: columns.filter((column) => !isNumeric.has(column)), warnings };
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
