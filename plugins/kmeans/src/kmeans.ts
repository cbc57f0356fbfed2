import {
  type Context,
  complement,
  type Matrix,
  nearestCenter,
  type PartitionRule,
  range,
  sampleWithDistinct,
  settleClusters,
  takeRows,
} from "@varblind/plugin";
import { type Clustering, refine } from "./refine.ts";
import { drawCenters, lloydSteps } from "./starts.ts";

/** Restarts see a sample where one step on all rows would take more multiplications than this. */
const STEP_WORK = 3e5;
/** ml-kmeans cannot pause within a step, and a step of so many multiplications takes some 0.1 s. */
const MOST_UNPAUSED_WORK = 1e7;
const LEAST_SAMPLE_ROWS = 2000;
const SAMPLE_ROWS_PER_CLUSTER = 20;

interface Settings {
  readonly k?: number;
  readonly restarts: number;
  readonly trim?: number;
}

export function kmeansRule(settings: Settings): PartitionRule {
  return {
    async fit(data, context) {
      const withFewerRestarts = { ...settings, restarts: Math.ceil(settings.restarts / 2) };
      const trial = async (k: number, sample: Matrix): Promise<Int32Array> =>
        (await cluster(sample, k, withFewerRestarts, context)).groups;
      const k = await settleClusters(settings.k, data, context, trial);
      const { centers, groups, inertia } = await cluster(data, k, settings, context);
      const trimmed = settings.trim ? range(data.rows).filter((row) => groups[row] < 0) : undefined;
      const counted = trimmed ? takeRows(data, complement(trimmed, data.rows)) : data;
      return { ...nearestCenter(centers, counted), trimmed, figures: { inertia }, chosen: { k } };
    },
  };
}

async function cluster(
  data: Matrix,
  k: number,
  { restarts, trim = 0 }: Settings,
  context: Context,
): Promise<Clustering> {
  const trimmedOf = (rows: number): number => Math.floor(trim * rows + 1e-9);
  const size = Math.max(LEAST_SAMPLE_ROWS, SAMPLE_ROWS_PER_CLUSTER * k, Math.round(STEP_WORK / (k * data.columns)));
  const sample = data.rows <= size ? data : takeRows(data, sampleWithDistinct(data, size, k, context.random));
  const suitsMlKmeans = trim === 0 && sample.values.length * k <= MOST_UNPAUSED_WORK;
  const run = async (): Promise<Clustering> => {
    const start = await drawCenters(sample, k, trimmedOf(sample.rows), context);
    const centers = suitsMlKmeans ? await lloydSteps(sample, start, context) : start;
    return refine(sample, centers, trimmedOf(sample.rows), context.pause);
  };
  let best = await run();
  for (let restart = 1; restart < restarts; restart++) {
    const next = await run();
    // Without the margin, rounding would choose between equal optima, and differently at each scale.
    if (next.inertia < best.inertia * (1 - 1e-9)) best = next;
  }
  return sample === data ? best : refine(data, best.centers, trimmedOf(data.rows), context.pause);
}
