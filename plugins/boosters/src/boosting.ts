// What the files of XGBoost and LightGBM have in common.
import { quote, range } from "@varblind/plugin";
import { expect, Unusable } from "./model-file.ts";

/** Every leaf gets a score for each group, so a damaged count could otherwise exhaust the memory. */
const MOST_GROUPS = 1000;

/** What the file does not store. */
export interface BoosterOptions {
  readonly threshold?: number;
  readonly missing?: number;
}

export function withoutProbabilities(objective: string): Unusable {
  return new Unusable(
    `gives no probability of one class against the other, with ${quote(objective)}.\nLeave the threshold out.`,
  );
}

/** `classifier` is the Python class to train instead. */
export function notAClassifier(objective: string, classifier: string): Unusable {
  const kind = objective.includes("rank") ? "a ranker" : "a regressor";
  return new Unusable(
    `is ${kind}, with the objective ${quote(objective)}.\nvarblind explains classifiers: train an ${classifier}.`,
  );
}

/** A model of two classes has a single output. */
export function groupCount(outputs: number): number {
  const groups = Math.max(2, outputs);
  expect(groups <= MOST_GROUPS, "the classes");
  return groups;
}

/** The scores of a leaf in a tree that serves one of the model's `outputs`. A single output is the second class's. */
export function leafScores(score: number, output: number, outputs: number): number[] {
  if (outputs === 1) return [0, score];
  return range(groupCount(outputs)).map((group) => (group === output ? score : 0));
}
