import {
  type Context,
  Distances,
  euclidean,
  expectColumns,
  type Matrix,
  type Metric,
  manhattan,
  nearestCenter,
  type Partition,
  type PartitionRule,
  sampleWithDistinct,
  settleClusters,
  takeRows,
  toRows,
} from "@varblind/plugin";
import { bestMedoids } from "./pam.ts";

/** Above this many rows, whose distances take 100 MB, PAM runs on samples (CLARA). */
const MOST_PAM_ROWS = 5000;
const SAMPLES = 5;
const SAMPLE_ROWS = 1500;
const RESTARTS = 4;

export function kmedoidsRule(given: number | undefined, metricName: "euclidean" | "manhattan"): PartitionRule {
  const metric = metricName === "manhattan" ? manhattan : euclidean;
  return {
    async fit(data, context) {
      let sampleDistances: Distances | undefined;
      const trial = async (k: number, sample: Matrix): Promise<Int32Array> => {
        sampleDistances ??= await Distances.between(sample, metric, context.pause);
        return (await bestMedoids(sampleDistances, k, 0, context)).groups;
      };
      const k = await settleClusters(given, data, context, trial, metric);
      const { medoids, cost } = await (data.rows > MOST_PAM_ROWS ? clara : pam)(data, k, metric, context);
      const centers = takeRows(data, medoids);
      const partition = metric === manhattan ? manhattanPartition(centers) : nearestCenter(centers, data);
      return { ...partition, figures: { cost }, chosen: { k } };
    },
  };
}

interface Fit {
  readonly medoids: readonly number[];
  readonly cost: number;
}

async function pam(data: Matrix, k: number, metric: Metric, context: Context): Promise<Fit> {
  return bestMedoids(await Distances.between(data, metric, context.pause), k, RESTARTS, context);
}

/** Each sample holds the best medoids so far, and is judged by its cost on all rows. */
async function clara(data: Matrix, k: number, metric: Metric, context: Context): Promise<Fit> {
  let best: Fit = { medoids: [], cost: Infinity };
  for (let sample = 0; sample < SAMPLES; sample++) {
    const rows = [...new Set([...best.medoids, ...sampleWithDistinct(data, SAMPLE_ROWS + 2 * k, k, context.random)])];
    const medoids = (await pam(takeRows(data, rows), k, metric, context)).medoids.map((at) => rows[at]);
    let cost = 0;
    for (let row = 0; row < data.rows; row++) {
      cost += medoids.reduce((least, medoid) => Math.min(least, metric(data, row, data, medoid)), Infinity);
      if (row % 256 === 0) await context.pause();
    }
    if (cost < best.cost) best = { medoids, cost };
  }
  return best;
}

export function manhattanPartition(medoids: Matrix): Partition {
  return {
    groups: medoids.rows,
    usesDistances: true,
    state: { medoids: toRows(medoids) },
    work: 20 + 1.5 * medoids.values.length,
    assign(rows) {
      expectColumns(rows, medoids.columns);
      return new Int32Array(rows.rows).map((_, row) => {
        let nearest = 0;
        for (let group = 0, least = Infinity; group < medoids.rows; group++) {
          const distance = manhattan(rows, row, medoids, group);
          // Ties are common in this metric, and go to the lowest group whatever the rounding.
          if (distance * (1 + 1e-9) >= least) continue;
          least = distance;
          nearest = group;
        }
        return nearest;
      });
    },
  };
}
