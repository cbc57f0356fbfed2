/** A location of the first `count` values. It may reorder them. */
export type Summary = (values: Float64Array, count: number) => number;

/** Makes the median absolute deviation estimate a normal distribution's standard deviation. */
const MAD_TO_SD = 1.4826;
const FEW_VALUES = 24;

/** The mean of the first `count` values. */
export function mean(values: Float64Array, count: number = values.length): number {
  // Summing from the first value keeps a constant column exact, and a large offset harmless.
  let total = 0;
  for (let index = 1; index < count; index++) total += values[index] - values[0];
  return values[0] + total / count;
}

/** Over count − 1; 0 for a single value. */
export function sampleVariance(values: Float64Array): number {
  const center = mean(values);
  let total = 0;
  for (const value of values) total += (value - center) ** 2;
  return total / Math.max(1, values.length - 1);
}

/** The median of the first `count` values, which it reorders. */
export function median(values: Float64Array, count: number = values.length): number {
  if (count <= FEW_VALUES) return sortedMedian(values, count);
  const upper = valueOfRank(values, count, count >> 1);
  if (count % 2 === 1) return upper;
  let lower = values[0];
  for (let index = 1; index < count >> 1; index++) if (values[index] > lower) lower = values[index];
  return (lower + upper) / 2;
}

/** Leaves the values sorted. */
function sortedMedian(values: Float64Array, count: number): number {
  sortStart(values, count);
  return (values[(count - 1) >> 1] + values[count >> 1]) / 2;
}

/** Hoare's selection, in linear time. It leaves no larger value before that rank, which counts from 0. */
export function valueOfRank(values: Float64Array, count: number, rank: number): number {
  for (let low = 0, high = count - 1, round = 0; low < high; round++) {
    // A rare order of the values would take quadratic time, so the rest is sorted instead.
    if (round === 100) return values.subarray(low, high + 1).sort()[rank - low];
    const pivot = values[(low + high) >> 1];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const value = values[left];
      values[left++] = values[right];
      values[right--] = value;
    }
    if (right < rank) low = left;
    if (left > rank) high = right;
  }
  return values[rank];
}

/** The mean without the floor(trim · count) lowest and highest values, as in R and SciPy. */
export function trimmedMean(trim: number): Summary {
  return (values, count) => {
    sortStart(values, count);
    const cut = Math.floor(trim * count);
    return mean(values.subarray(cut), count - 2 * cut);
  };
}

/** The median, and 1.4826 times the median absolute deviation from it. Leaves the values sorted. */
export function medianAndSpread(values: Float64Array, count: number = values.length): [number, number] {
  const center = sortedMedian(values, count);
  // Walking outwards from the middle of sorted values meets the deviations in ascending order.
  let below = (count - 1) >> 1;
  let above = below + 1;
  let previous = 0;
  let deviation = 0;
  for (let rank = 0; rank <= count >> 1; rank++) {
    previous = deviation;
    const goesDown = above >= count || (below >= 0 && center - values[below] <= values[above] - center);
    deviation = goesDown ? center - values[below--] : values[above++] - center;
  }
  return [center, MAD_TO_SD * (count % 2 === 1 ? deviation : (previous + deviation) / 2)];
}

/**
 * Huber's (1964) M-estimate of location, with the scale fixed at 1.4826 · MAD; the median where that is 0.
 * The estimating equation is piecewise linear, so Newton's method, kept inside a bracket, ends in a few steps.
 */
export function huber(c: number): Summary {
  return (values, count) => {
    const [center, spread] = medianAndSpread(values, count);
    const reach = c * spread;
    let location = center;
    let low = values[0];
    let high = values[count - 1];
    for (let step = 0; reach > 0 && step < 100; step++) {
      let pull = 0;
      let inside = 0;
      for (let index = 0; index < count; index++) {
        const residual = values[index] - location;
        if (Math.abs(residual) <= reach) inside++;
        pull += Math.max(-reach, Math.min(reach, residual));
      }
      const next = location + pull / inside;
      if (Math.abs(pull) <= 1e-13 * reach * count || next === location) break;
      if (pull > 0) low = location;
      else high = location;
      location = next > low && next < high ? next : (low + high) / 2;
    }
    return location;
  };
}

/** Sorts the first `count` values. */
export function sortStart(values: Float64Array | Int32Array, count: number): void {
  if (count > FEW_VALUES) {
    values.subarray(0, count).sort();
    return;
  }
  // A neighbourhood holds about five values, too few to pay for a view and a call to the built-in sort.
  for (let index = 1; index < count; index++) {
    const value = values[index];
    let at = index;
    for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
}

/** ln(p / (1 − p)). */
export function logOdds(probability: number): number {
  return Math.log(probability / (1 - probability));
}
