import type { BuiltIns, Recommendations } from "@varblind/core";

export const defaults: BuiltIns["defaults"] = ({ label, against, forNewRows, confidence, forGroup }) => {
  // Under `regression`, one marker cannot lift a rare group above the rest.
  const predicting = forGroup ? "group-regression" : "regression";
  const classifier = against === "labels" ? "logistic" : "lda";
  return {
    rule: label === undefined ? "kmeans" : classifier,
    // Far more new rows keep their group under it.
    blinder: forNewRows || confidence || against === "labels" ? predicting : "mean",
    search: "auto",
  };
};

export const recommended: Recommendations = {
  trimmingRule: "trimmed-kmeans",
  blinderForRareGroups: "group-regression",
  quickRules: [{ id: "lda" }, { id: "knn", alsoScaled: true }, { id: "cart" }],
};
