/** The 97.5% point of the standard normal distribution. */
const Z = 1.959963984540054;

/** Wilson's (1927) 95% score interval for a share. */
export function wilsonInterval(share: number, count: number): [number, number] {
  const inflation = (Z * Z) / count;
  const center = (share + inflation / 2) / (1 + inflation);
  const halfWidth = (Z * Math.sqrt((share * (1 - share) + inflation / 4) / count)) / (1 + inflation);
  return [Math.max(0, center - halfWidth), Math.min(1, center + halfWidth)];
}

/** The 97.5% point of Student's t: tabled up to four degrees of freedom, then by Fisher's expansion, within 0.2%. */
export function studentQuantile(freedom: number): number {
  const tabled = [12.706, 4.303, 3.182, 2.776][freedom - 1];
  return tabled ?? Z + 2.37227 / freedom + 2.8225 / freedom ** 2 + 2.55585 / freedom ** 3;
}
