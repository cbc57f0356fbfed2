// What all kernels share. A block of eight rows is four f64x2 vectors.

export const BLOCK_BYTES: usize = 64;
export const TERM_BYTES: usize = 24;
export const TIE: f64 = 1 + 1e-9;

export function floatAddress(index: i32): usize {
  return (<usize>index) << 3;
}

export function integerAddress(index: i32): usize {
  return (<usize>index) << 2;
}

export function addScaled(value: v128, factor: v128, x: v128): v128 {
  return f64x2.add(value, f64x2.mul(factor, x));
}

export function square(x: v128, value: v128): v128 {
  const difference = f64x2.sub(x, value);
  return f64x2.mul(difference, difference);
}

export function storeBlock(at: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(at, a);
  v128.store(at, b, 16);
  v128.store(at, c, 32);
  v128.store(at, d, 48);
}

export function leastOf(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.pmin(f64x2.pmin(a, b), f64x2.pmin(c, d));
}
