const single = new Float32Array(1);
const singleBits = new Int32Array(single.buffer);
const double = new Float64Array(1);
const doubleBits = new BigInt64Array(double.buffer);

/** The next number below. */
export function doubleBelow(value: number): number {
  if (value === 0) return -Number.MIN_VALUE;
  double[0] = value;
  doubleBits[0] += value > 0 ? -1n : 1n;
  return double[0];
}

/** The largest number x for which float32(x) < float32(threshold), which is how single-precision models compare. */
export function lastBelowInFloat32(threshold: number): number {
  single[0] = threshold;
  const upper = single[0];
  if (upper === -Infinity) return upper;
  singleBits[0] = upper === 0 ? 0x80000001 : singleBits[0] + (upper > 0 ? -1 : 1);
  const middle = (single[0] + upper) / 2;
  return Math.fround(middle) < upper ? middle : doubleBelow(middle);
}

/** The same for float32(x) ≤ float32(threshold). */
export function lastUpToInFloat32(threshold: number): number {
  return doubleBelow(-lastBelowInFloat32(-threshold));
}
