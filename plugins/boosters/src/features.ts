import type { PartitionRule } from "@varblind/plugin";

/** The names of the columns that a model was trained on or, where it does not have them, their number. */
export type Features = readonly string[] | number;

export function featureCount(features: Features): number {
  return typeof features === "number" ? features : features.length;
}

/** The `reads` of a rule with these features. */
export function readsOf(
  features: Features,
  isCategorical: (feature: number) => boolean = () => false,
): PartitionRule["reads"] {
  if (typeof features === "number") return undefined;
  return { columns: features, categorical: features.filter((_, feature) => isCategorical(feature)) };
}
