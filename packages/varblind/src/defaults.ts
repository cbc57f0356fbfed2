import type { BuiltIns, Recommendations } from "@varblind/core";

export const defaults: BuiltIns["defaults"] = ({ label, against, forNewRows, confidence }) => {
  const classifier = against === "labels" ? "logistic" : "lda";
  return {
    rule: label === undefined ? "kmeans" : classifier,
    // Far more new rows keep their group under it.
    blinder: forNewRows || confidence || against === "labels" ? "regression" : "mean",
    search: "auto",
  };
};

export const recommended: Recommendations = {
  trimmingRule: "trimmed-kmeans",
  blinderForRareGroups: "group-regression",
  quickRules: [{ id: "lda" }, { id: "knn", alsoScaled: true }, { id: "cart" }],
};
