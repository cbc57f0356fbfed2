import type { BuiltIns, Recommendations } from "@varblind/core";

export const defaults: BuiltIns["defaults"] = ({ label, forNewRows, confidence }) => ({
  rule: label === undefined ? "kmeans" : "lda",
  // Far more new rows keep their group under it.
  blinder: forNewRows || confidence ? "regression" : "mean",
  search: "auto",
});

export const recommended: Recommendations = {
  trimmingRule: "trimmed-kmeans",
  quickRules: [{ id: "lda" }, { id: "knn", alsoScaled: true }, { id: "cart" }],
};
