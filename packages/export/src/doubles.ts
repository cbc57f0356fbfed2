// A threshold is moved to the data's own units to the last bit, so that a value right on it goes the same way.

const FLOAT = new Float64Array(1);
const BITS = new BigInt64Array(FLOAT.buffer);
/** Beyond any value that the data may hold. */
const FARTHEST = 1e300;

/** Counts the doubles from 0, downwards for negative ones. */
function rankOf(value: number): bigint {
  FLOAT[0] = Math.abs(value);
  return value < 0 ? -BITS[0] : BITS[0];
}

function atRank(rank: bigint): number {
  BITS[0] = rank < 0n ? -rank : rank;
  return rank < 0n ? -FLOAT[0] : FLOAT[0];
}

export function nextAbove(value: number): number {
  return atRank(rankOf(value) + 1n);
}

/** The largest number that passes a test which all smaller ones pass too. */
export function lastWhere(passes: (value: number) => boolean): number {
  let [low, high] = [rankOf(-FARTHEST), rankOf(FARTHEST)];
  while (high - low > 1n) {
    const middle = (low + high) >> 1n;
    if (passes(atRank(middle))) low = middle;
    else high = middle;
  }
  return atRank(low);
}
