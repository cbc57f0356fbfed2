import {
  argMax,
  ascending,
  type BlinderContext,
  complement,
  countEach,
  groupMeans,
  type Matrix,
  mapColumns,
  mean,
  type NeighborIndex,
  partOption,
  plural,
  type Random,
  range,
  sampleIndices,
  sampleVariance,
  say,
  takeRows,
  VarblindError,
} from "@varblind/plugin";
import type { Neighborhoods } from "./neighborhoods.ts";

const CANDIDATES = [2, 3, 5, 8, 12, 20, 30, 50];
const PROBE_SIZES = [1, 2, 2, 3, 3, 4, 4, 5, 6, 8, 10, 12];
const PROBE_ROWS = 250;

/** Checks the given r against the data, or chooses one and says so. */
export async function settleNeighbors(
  given: number | "auto",
  neighborhoods: Neighborhoods,
  index: NeighborIndex,
  context: BlinderContext,
): Promise<number> {
  const { rows } = neighborhoods.data;
  const smallest = Math.min(...countEach(context.groups, context.partition.groups).filter((size) => size > 0));
  const candidates = CANDIDATES.filter((count) => count < smallest);
  const neighbors = given === "auto" ? await bestByLeavingOut(candidates, neighborhoods, index, context) : given;
  if (neighbors > rows) {
    const problem = `neighbors = ${neighbors} is more than the ${plural(rows, "row")} of the data.`;
    throw new VarblindError(
      "bad-option",
      say`${problem} Use fewer, as in ${partOption("blinder", "neighbors", 2, "local-mean")}.`,
    );
  }
  if (neighbors >= smallest) {
    const finding = `The blinder takes ${neighbors} neighbours, and the smallest group has only ${plural(smallest, "row")}.`;
    const remedy = smallest > 2 ? say` Use ${partOption("blinder", "neighbors", smallest - 1)} or fewer.` : "";
    context.warn("neighbors-exceed-group", say`${finding} Its rows are blinded with rows of other groups.${remedy}`);
  } else if (given === "auto") {
    const how = `the best leave-one-out agreement among ${candidates.join(", ")}`;
    context.warn("neighbors-chosen", `Chose neighbors = ${neighbors}, which has ${how}.`);
  }
  return neighbors;
}

/**
 * The r under which most rows keep their group when each is blinded from its r nearest other rows, as a new row would
 * be. No subset is known yet, so it is tried on random small ones that favour the columns which tell groups apart.
 */
async function bestByLeavingOut(
  candidates: readonly number[],
  neighborhoods: Neighborhoods,
  index: NeighborIndex,
  { groups, partition, random, pause }: BlinderContext,
): Promise<number> {
  if (candidates.length < 2) return CANDIDATES[0];
  const { data } = neighborhoods;
  const relevance = explainedShares(data, groups, partition.groups);
  const agreements = candidates.map(() => 0);
  for (const size of PROBE_SIZES) {
    const kept = drawColumns(relevance, Math.min(size, Math.ceil(data.columns / 2)), random);
    const blinded = complement(kept, data.columns);
    const find = index.on(kept);
    const rows = sampleIndices(random, data.rows, PROBE_ROWS);
    for (const [candidate, count] of candidates.entries()) {
      const probe = takeRows(data, rows);
      for (const [at, row] of rows.entries()) {
        const others = find(data, row, count + 1).filter((neighbor) => neighbor !== row);
        neighborhoods.guess(others, blinded, probe.values, at * data.columns);
        await pause();
      }
      const assigned = await partition.assign(probe);
      agreements[candidate] += rows.filter((row, at) => assigned[at] === groups[row]).length;
    }
  }
  return candidates[argMax(agreements)];
}

/** For each column, the share of its variance that lies between the groups. */
function explainedShares(data: Matrix, groups: Int32Array, count: number): Float64Array {
  const { means, sizes } = groupMeans(data, groups, count);
  return mapColumns(data, (values, column) => {
    const center = mean(values);
    const between = sizes.reduce(
      (total, size, group) => total + size * (means.values[group * data.columns + column] - center) ** 2,
      0,
    );
    return between / (data.rows * sampleVariance(values) || Infinity);
  });
}

/**
 * Without replacement and in proportion to the weights: each column draws an exponential time, and the earliest are
 * taken.
 */
function drawColumns(weights: Float64Array, count: number, random: Random): number[] {
  const waits = weights.map((weight) => -Math.log(1 - random()) / (weight + 1e-12));
  return ascending(
    range(weights.length)
      .sort((a, b) => waits[a] - waits[b])
      .slice(0, count),
  );
}
