import { logOdds, partOption, range, say, withThreshold } from "@varblind/plugin";
import { type BoosterOptions, groupCount, leafScores, notAClassifier, withoutProbabilities } from "./boosting.ts";
import { lastBelowInFloat32, lastUpToInFloat32 } from "./float32.ts";
import {
  amongCodes,
  type ImportedNode,
  type ImportedTrees,
  upTo,
  walkTree,
  withCodeForGaps,
} from "./imported-trees.ts";
import { Unusable } from "./model-file.ts";

interface Tree {
  readonly left_children: number[];
  readonly right_children: number[];
  readonly split_indices: number[];
  readonly split_conditions: number[];
  readonly default_left: (number | boolean)[];
  readonly categories?: number[];
  readonly categories_nodes?: number[];
  readonly categories_segments?: number[];
  readonly categories_sizes?: number[];
  readonly tree_param: { readonly size_leaf_vector: string };
}

interface Booster {
  readonly name: string;
  readonly gbtree?: Booster;
  readonly weight_drop?: number[];
  readonly model: {
    readonly trees: Tree[];
    readonly tree_info: number[];
    readonly iteration_indptr?: number[];
    readonly gbtree_model_param: { readonly num_parallel_tree?: string };
    readonly weight_drop?: number[];
    /** Text levels are bytes with their offsets. */
    readonly cats?: { readonly enc: { readonly offsets?: number[]; readonly values: number[] }[] };
  };
}

interface Learner {
  readonly attributes: { readonly best_iteration?: string };
  readonly feature_names?: string[];
  readonly feature_types?: string[];
  readonly gradient_booster: Booster;
  readonly learner_model_param: Readonly<Record<"base_score" | "num_class" | "num_feature" | "num_target", string>>;
  readonly objective: { readonly name: string };
}

const OBJECTIVES = ["binary:logistic", "binary:logitraw", "binary:hinge", "multi:softmax", "multi:softprob"];

const RAW_MARGIN = say`With "binary:logitraw", a row gets the second class here where its margin is above 0, which is a probability of 50%. XGBClassifier.predict cuts that margin at 0.5. For its answers, add ${partOption("rule", "threshold", 0.6224593312)} to the options of "xgboost".`;

/** The JSON of `save_model`, from XGBoost 1.7 on. */
export function readXgboost(bytes: Uint8Array, { missing, threshold }: BoosterOptions): ImportedTrees {
  if (/^(\{[LlUiI]|binf)/.test(String.fromCharCode(...bytes.subarray(0, 4)))) {
    throw new Unusable(
      `is in XGBoost's binary format (UBJSON), which varblind does not read.\nIn Python: xgboost.Booster(model_file=path).save_model("model.json").`,
    );
  }
  // XGBoost writes NaN where a split has no threshold.
  const text = new TextDecoder().decode(bytes).replace(/(?<=[[,]\s*)NaN(?=\s*[,\]])/g, "null");
  const { learner } = JSON.parse(text) as { learner: Learner };
  const { attributes, objective, gradient_booster: booster, learner_model_param: parameters } = learner;
  if (!OBJECTIVES.includes(objective.name)) throw notAClassifier(objective.name, "XGBClassifier");
  if (booster.name === "gblinear")
    throw new Unusable(
      'has the booster "gblinear", which is not supported.\nUse the rule linear, or export it to ONNX.',
    );
  const { model } = booster.gbtree ?? booster;
  if (Number(parameters.num_target) > 1 || model.trees.some((tree) => Number(tree.tree_param.size_leaf_vector) > 1)) {
    throw new Unusable(
      "has several outputs a row or a leaf, which is not supported.\nTrain it on one label, with one output a tree.",
    );
  }
  if (threshold !== undefined && objective.name === "binary:hinge") throw withoutProbabilities(objective.name);
  const outputs = Math.max(1, Number(parameters.num_class));
  const groups = groupCount(outputs);
  const rounds = Number(attributes.best_iteration ?? Infinity) + 1;
  const used =
    model.iteration_indptr?.[rounds] ?? rounds * outputs * Number(model.gbtree_model_param.num_parallel_tree ?? 1);
  const trees = model.trees.slice(0, used).map((tree, at) => {
    const weight = (booster.weight_drop ?? model.weight_drop)?.[at] ?? 1;
    return readTree(tree, missing, (score) => leafScores(weight * score, model.tree_info[at], outputs));
  });
  const bases = parameters.base_score.replace(/[[\]]/g, "").split(",").map(Number);
  const margin = objective.name === "binary:logistic" ? logOdds(bases[0]) : bases[0];
  const categorical = (learner.feature_types ?? []).flatMap((type, feature) => (type === "c" ? feature : []));
  return {
    features: learner.feature_names?.length ? learner.feature_names.map(String) : Number(parameters.num_feature),
    levels: (columns) =>
      new Map(
        categorical.flatMap((feature) => {
          const levels = levelsIn(model.cats?.enc[feature]);
          const areCodes = levels.length === 0 && columns && holdsCodes(columns[feature].values(), feature, learner);
          return areCodes ? [] : [[feature, levels]];
        }),
      ),
    trees,
    intercepts: withThreshold(
      outputs === 1 ? [0, margin] : range(groups).map((group) => bases[group] ?? bases[0]),
      threshold,
    ),
    warning:
      objective.name === "binary:logitraw" && threshold === undefined ? ["raw-margin-cut", RAW_MARGIN] : undefined,
    handlesGaps: true,
  };
}

function codesAtNodes(tree: Tree): Map<number, number[]> {
  const {
    categories = [],
    categories_nodes = [],
    categories_segments: starts = [],
    categories_sizes: sizes = [],
  } = tree;
  return new Map(categories_nodes.map((node, at) => [node, categories.slice(starts[at], starts[at] + sizes[at])]));
}

function readTree(tree: Tree, missing: number | undefined, scoresOf: (score: number) => number[]): ImportedNode[] {
  const codesAt = codesAtNodes(tree);
  return walkTree(tree.left_children.length, (at) => {
    const [codes, value] = [codesAt.get(at), Math.fround(tree.split_conditions[at])];
    if (tree.left_children[at] === -1) return { scores: scoresOf(value) };
    const gapsGoLeft = Boolean(tree.default_left[at]);
    const plain = codes ? amongCodes(codes, false) : upTo(lastBelowInFloat32(value));
    const sides =
      missing === undefined
        ? plain
        : withCodeForGaps(plain, lastBelowInFloat32(missing), lastUpToInFloat32(missing), gapsGoLeft);
    return {
      feature: tree.split_indices[at],
      ...sides,
      gapsGoLeft,
      left: tree.left_children[at],
      right: tree.right_children[at],
    };
  });
}

/**
 * For a categorical whose levels the model does not name: whether the data's values are its codes, as from an array,
 * and not levels whose positions are, as from a data frame. The codes in its splits tell, or else how it was saved.
 */
function holdsCodes(
  levels: readonly string[],
  feature: number,
  { gradient_booster: booster, feature_types }: Learner,
): boolean {
  const numbers = levels.map(Number);
  if (!numbers.every((number) => Number.isInteger(number) && number >= 0)) return false;
  const { trees, cats } = (booster.gbtree ?? booster).model;
  const codes = trees.flatMap((tree) =>
    [...codesAtNodes(tree)].flatMap(([node, own]) => (tree.split_indices[node] === feature ? own : [])),
  );
  const [fitValues, fitPositions] = [
    codes.every((code) => numbers.includes(code)),
    codes.every((code) => code < levels.length),
  ];
  // From version 3.1 on, a data frame's levels are saved. Its columns are never of the type "q".
  return fitValues === fitPositions
    ? !fitPositions || cats !== undefined || feature_types?.includes("q") === true
    : fitValues;
}

function levelsIn({ offsets, values }: { offsets?: number[]; values: number[] } = { values: [] }): string[] {
  if (!offsets) return values.map(String);
  return offsets.slice(1).map((end, at) => new TextDecoder().decode(Uint8Array.from(values.slice(offsets[at], end))));
}
