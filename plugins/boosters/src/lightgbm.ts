import { logOdds, range, withThreshold } from "@varblind/plugin";
import { type BoosterOptions, groupCount, leafScores, notAClassifier, withoutProbabilities } from "./boosting.ts";
import { doubleBelow } from "./float32.ts";
import {
  amongCodes,
  type ImportedNode,
  type ImportedTrees,
  type Sides,
  upTo,
  walkTree,
  withCodeForGaps,
} from "./imported-trees.ts";
import { expect, Unusable } from "./model-file.ts";
import { placeLevels, type SeenFeature } from "./pandas-levels.ts";

type Section = ReadonlyMap<string, string>;

const OBJECTIVES = ["binary", "multiclass", "multiclassova", "cross_entropy"];
/** The bits of `decision_type`. */
const CATEGORICAL = 1;
const GAPS_GO_LEFT = 2;
const KIND_OF_GAP = 12;
const ZERO_IS_A_GAP = 4;
/** LightGBM takes a value of at most this size for 0. */
const ZERO = Math.fround(1e-35);

/** The text of `save_model`. */
export function readLightgbm(bytes: Uint8Array, { threshold }: BoosterOptions): ImportedTrees {
  const [body, rest] = new TextDecoder().decode(bytes).replaceAll("\r\n", "\n").split("\nend of trees");
  expect(body.startsWith("tree\n") && rest !== undefined, "the frame");
  const [head, ...sections] = body.split(/^Tree=\d+$/m).map(readSection);
  const [objective, ...parameters] = (head.get("objective") ?? "custom").split(" ");
  if (!OBJECTIVES.includes(objective)) throw notAClassifier(objective, "LGBMClassifier");
  if (sections.some((tree) => tree.get("is_linear") === "1")) {
    throw new Unusable("has linear leaves, which are not supported.\nTrain it without linear_tree.");
  }
  const outputs = Number(head.get("num_tree_per_iteration"));
  const groups = groupCount(outputs);
  expect(sections.length === (head.get("tree_sizes")?.split(" ").length ?? sections.length), "the trees");
  const trees = sections.map((tree, at) => readTree(tree, (score) => leafScores(score, at % outputs, outputs)));
  if (threshold !== undefined && objective === "multiclassova") throw withoutProbabilities(objective);
  const slope = Number(parameters.find((word) => word.startsWith("sigmoid:"))?.split(":")[1] ?? 1);
  // As a random forest, it takes the mean of its trees and not their sum.
  const rounds = /^average_output$/m.test(body) ? trees.length / outputs : 1;
  const names = (head.get("feature_names") as string).split(" ");
  return {
    features: names.every((name, at) => name === `Column_${at}`) ? names.length : names,
    levels: levelsIn(head, rest),
    trees,
    intercepts: withThreshold(
      range(groups).map(() => 0),
      threshold,
      (probability) => (rounds * logOdds(probability)) / slope,
    ),
    handlesGaps: true,
  };
}

function readSection(text: string): Section {
  return new Map([...text.matchAll(/^(\w+)=(.*)$/gm)].map(([, key, value]) => [key, value]));
}

function readTree(tree: Section, scoresOf: (score: number) => number[]): ImportedNode[] {
  const list = (key: string): number[] =>
    (tree.get(key)?.match(/\S+/g) ?? []).map((word) => Number(word.replace("inf", "Infinity")));
  const keys = [
    "split_feature",
    "threshold",
    "decision_type",
    "left_child",
    "right_child",
    "leaf_value",
    "cat_boundaries",
    "cat_threshold",
  ];
  const [features, thresholds, types, lefts, rights, leaves, bounds, bits] = keys.map(list);
  const splits = Number(tree.get("num_leaves")) - 1;
  expect(
    leaves.length === splits + 1 &&
      [features, thresholds, types, lefts, rights].every(({ length }) => length === splits),
    "a tree",
  );
  // The leaves follow the splits. The file numbers them −1, −2 and so on.
  const place = (child: number): number => (child < 0 ? splits + ~child : child);
  return walkTree(2 * splits + 1, (at) => {
    if (at >= splits) return { scores: scoresOf(leaves[at - splits]) };
    const words = types[at] & CATEGORICAL ? bits.slice(bounds[thresholds[at]], bounds[thresholds[at] + 1]) : undefined;
    const codes = words && range(32 * words.length).filter((code) => (words[code >> 5] >>> code) & 1);
    const sides = codes ? { ...amongCodes(codes, true), gapsGoLeft: false } : numericSides(thresholds[at], types[at]);
    return { feature: features[at], ...sides, left: place(lefts[at]), right: place(rights[at]) };
  });
}

function numericSides(threshold: number, type: number): Sides & { gapsGoLeft: boolean } {
  // A feature that had no gap in training reads one as 0.
  const gapsGoLeft = (type & KIND_OF_GAP) === 0 ? 0 <= threshold : (type & GAPS_GO_LEFT) !== 0;
  const isZeroAGap = (type & KIND_OF_GAP) === ZERO_IS_A_GAP;
  return {
    ...(isZeroAGap ? withCodeForGaps(upTo(threshold), doubleBelow(-ZERO), ZERO, gapsGoLeft) : upTo(threshold)),
    gapsGoLeft,
  };
}

function levelsIn(head: Section, rest: string): ImportedTrees["levels"] {
  const listed = /^pandas_categorical:(.*)$/m.exec(rest);
  expect(!rest.includes("\nparameters:") || rest.includes("end of parameters"), "the end");
  const lists = ((JSON.parse(listed?.[1] ?? "null") ?? []) as unknown[][]).map((levels) => levels.map(String));
  const declared = /^\[categorical_feature: (.*)\]$/m.exec(rest)?.[1].match(/\d+/g)?.map(Number) ?? [];
  // "[0.5:3]" for numbers, "-1:0:2" for codes with −1 for the gaps, and "none" for a feature of no use.
  const seen = (head.get("feature_infos") as string).split(" ").map((info, feature): SeenFeature => {
    const hasCodes = /^-?\d/.test(info);
    const values = info === "none" ? [] : info.replace(/[[\]]/g, "").split(":").map(Number);
    return {
      isCategorical: hasCodes || declared.includes(feature),
      values: values.filter((value) => !hasCodes || value >= 0),
    };
  });
  return (columns) => placeLevels(lists, seen, columns);
}
