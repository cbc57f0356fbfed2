import type { PartitionRule } from "@varblind/plugin";

/** The names of the columns that a model was trained on or, where it does not have them, their number. */
export type Features = readonly string[] | number;

export function featureCount(features: Features): number {
  return typeof features === "number" ? features : features.length;
}

/** The `reads` of a rule with these features. `levelsOf` gives those that a categorical one is known to have, perhaps none. */
export function readsOf(
  features: Features,
  levelsOf: (feature: number) => readonly string[] | undefined = () => undefined,
): PartitionRule["reads"] {
  if (typeof features === "number") return undefined;
  const categorical = features.flatMap((name, feature) => (levelsOf(feature) ? [[name, levelsOf(feature)]] : []));
  const levels = Object.fromEntries(categorical);
  return { columns: features, categorical: Object.keys(levels), levels };
}
