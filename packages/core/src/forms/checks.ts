export function isIndex(value: unknown, count: number): boolean {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) < count;
}

export function isFiniteList(values: ArrayLike<number> | undefined, length: number): boolean {
  if (values?.length !== length) return false;
  for (let at = 0; at < length; at++) if (!Number.isFinite(values[at])) return false;
  return true;
}
