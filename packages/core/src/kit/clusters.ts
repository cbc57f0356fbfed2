import {
  Distances,
  distinctRows,
  euclidean,
  type Matrix,
  type Metric,
  rewind,
  sampleWithDistinct,
  silhouette,
  takeRows,
} from "@varblind/numeric";
import { formatCount, option, plural, say, VarblindError } from "@varblind/wording";
import type { Awaitable, Context, OptionSchema } from "../contracts/index.ts";
import { MAX_GROUPS } from "../data/limits.ts";

const MOST_CLUSTERS_TRIED = 10;
/** Kaufman and Rousseeuw's bound for "no substantial structure". */
const WEAK_SILHOUETTE = 0.25;
const SILHOUETTE_ROWS = 1000;

/** The option `k` of every clustering. */
export const CLUSTERS_OPTION = {
  type: "integer",
  minimum: 2,
  maximum: MAX_GROUPS,
  description: "The number of clusters. Without it, 2 to 10 are tried, and the most distinct clusters are taken.",
} as const satisfies OptionSchema;

/** Clusters a sample, whose `rows` are those of the data. A trimmed row gets the group −1. */
type ClusterSample = (k: number, sample: Matrix, rows: readonly number[]) => Awaitable<ArrayLike<number>>;

/** Checks the given number of clusters against the data, or chooses one by silhouette and says so. */
export async function settleClusters(
  given: number | undefined,
  data: Matrix,
  context: Context,
  clusterSample: ClusterSample,
  metric: Metric = euclidean,
): Promise<number> {
  const distinct = distinctRows(data, given ?? MOST_CLUSTERS_TRIED).length;
  if (distinct === 1) {
    throw new VarblindError(
      "bad-data",
      "All rows are the same, so there are no clusters. Check the choice of columns.",
    );
  }
  if (given !== undefined) {
    if (given <= distinct) return given;
    const problem = `k = ${given} is more than the ${plural(distinct, "distinct row")} of the data.`;
    throw new VarblindError("bad-option", say`${problem} Use ${option("k", distinct)} or less.`);
  }
  const rows = sampleWithDistinct(data, SILHOUETTE_ROWS, distinct, context.random);
  const sample = takeRows(data, rows);
  const distances = await Distances.between(sample, metric, context.pause);
  const most = Math.max(2, Math.min(distinct, rows.length - 1));
  let best = { k: 2, width: -Infinity };
  for (let k = 2; k <= most; k++) {
    const width = silhouette(distances, await clusterSample(k, sample, rows), k);
    if (width > best.width) best = { k, width };
    await context.pause();
  }
  // The fit then makes the same draws as it would if this k had been given.
  rewind(context.random);
  const where = rows.length < data.rows ? `, on a sample of ${formatCount(rows.length)} rows` : "";
  const finding = `Chose k = ${best.k} clusters, which are the most distinct of 2 to ${most} (silhouette ${best.width.toFixed(2)}${where}).`;
  context.warn("k-chosen", say`${finding} Give ${option("k")} for another number.`);
  if (best.width < WEAK_SILHOUETTE) {
    context.warn(
      "weak-clusters",
      say`A silhouette below ${WEAK_SILHOUETTE} means that the rows hardly form clusters, so their number is a guess. Give ${option("k")}, or check ${option("scale")} and the columns.`,
    );
  } else if (best.k === MOST_CLUSTERS_TRIED) {
    context.warn(
      "k-at-limit",
      say`No more than ${best.k} clusters are tried, so there may be more, or none. Give ${option("k")}.`,
    );
  }
  return best.k;
}
