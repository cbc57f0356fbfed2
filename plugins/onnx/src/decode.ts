import {
  checkNumbers,
  expect,
  type Features,
  featureCount,
  type ImportedNode,
  importedTreesRule,
  lastBelowInFloat32,
  lastUpToInFloat32,
  numberOf,
  readsOf,
  upTo,
  walkTree,
  withoutProbabilities,
} from "@varblind/boosters";
import {
  createMatrix,
  linearPartition,
  logOdds,
  matchInputs,
  type PartitionRule,
  range,
  withThreshold,
} from "@varblind/plugin";
import { classesOf, ELEMENT_TYPES, featuresOf, type Graph, type GraphNode } from "./graph.ts";

/** The weights are in single precision, so the scores of a tied vote in a forest can differ by about this much. */
const TIE = 1e-7;

/**
 * A rule with a fast path and no need of the runtime, if the graph is trees, or a linear classifier after any scalers.
 */
export function decode(graph: Graph, threshold?: number): PartitionRule | undefined {
  const [model, ...scalers] = stepsToLabel(graph) ?? [];
  const classes = model && classesOf({ ...graph, nodes: [model] });
  if (!classes || classes.length < 2) return undefined;
  if (model.operator === "TreeEnsembleClassifier" && scalers.length === 0)
    return decodeTrees(model, classes, featuresOf(graph), threshold);
  const isLinear = model.operator === "LinearClassifier" && scalers.every(({ operator }) => operator === "Scaler");
  return isLinear ? decodeLinear(model, scalers, classes, featuresOf(graph), threshold) : undefined;
}

/** The nodes from the label back to the one input, if each takes only what the one before it gives. */
function stepsToLabel({ nodes, inputs, outputs }: Graph): GraphNode[] | undefined {
  if (inputs.length > 1 || ELEMENT_TYPES[inputs[0].type] !== "float32") return undefined;
  const steps: GraphNode[] = [];
  let value = outputs[0].name;
  for (const node of nodes.toReversed()) {
    if (node.outputs[0] !== value) continue;
    if (node.inputs.length !== 1) return undefined;
    const changesNothing =
      node.operator === "Identity" ||
      (node.operator === "Cast" && (steps.length === 0 || ELEMENT_TYPES[numbersOf(node, "to")[0]] === "float32"));
    if (!changesNothing) steps.push(node);
    [value] = node.inputs;
  }
  return value === inputs[0].name ? steps : undefined;
}

function numbersOf({ attributes }: GraphNode, name: string): number[] {
  return (attributes.get(name) ?? []).map(Number);
}

function transformOf({ attributes }: GraphNode): string {
  return String(attributes.get("post_transform")?.[0] ?? "NONE");
}

/** By how much the second class's score leads at this probability. With two logistic scores, one is the other's negative. */
function leadOf(node: GraphNode, hasOneScore: boolean, probability: number): number {
  const transform = transformOf(node);
  if (transform !== "LOGISTIC" && transform !== "SOFTMAX") throw withoutProbabilities(node.operator);
  return (transform === "LOGISTIC" && !hasOneScore ? 2 : 1) * logOdds(probability);
}

function decodeTrees(
  node: GraphNode,
  classes: string[],
  features: Features,
  threshold?: number,
): PartitionRule | undefined {
  const list = (name: string): number[] => numbersOf(node, name);
  const [treeIds, ids, featureIds, values, lefts, rights] = [
    "treeids",
    "nodeids",
    "featureids",
    "values",
    "truenodeids",
    "falsenodeids",
  ].map((name) => list(`nodes_${name}`));
  const [leafTrees, leafIds, leafClasses, weights] = ["treeids", "nodeids", "ids", "weights"].map((name) =>
    list(`class_${name}`),
  );
  const modes = node.attributes.get("nodes_modes") ?? [];
  const tracksGaps = list("nodes_missing_value_tracks_true");
  const bases = list("base_values");
  // A binary model has the weights of one class, which stand for the second.
  const isBinary = classes.length === 2 && new Set(leafClasses).size === 1;
  const isUsual = values.length > 0 && weights.length > 0 && bases.length <= (isBinary ? 1 : classes.length);
  if (!isUsual || !modes.every((mode) => ["LEAF", "BRANCH_LEQ", "BRANCH_LT"].includes(String(mode)))) return undefined;

  const placeOf = new Map(ids.map((id, at) => [`${treeIds[at]} ${id}`, at]));
  const scoresAt = new Map<number | undefined, number[]>();
  for (const [at, weight] of weights.entries()) {
    const place = placeOf.get(`${leafTrees[at]} ${leafIds[at]}`);
    const scores = scoresAt.get(place) ?? classes.map(() => 0);
    expect(isBinary || leafClasses[at] in classes, "a class");
    scores[isBinary ? 1 : leafClasses[at]] += weight;
    scoresAt.set(place, scores);
  }
  const roots = range(ids.length).filter((at) => treeIds[at] !== treeIds[at - 1]);
  const trees = roots.map((root) =>
    walkTree(ids.length, (offset): ImportedNode => {
      const at = root + offset;
      if (modes[at] === "LEAF") return { scores: scoresAt.get(at) ?? classes.map(() => 0) };
      const [left, right] = [lefts[at], rights[at]].map((id) => (placeOf.get(`${treeIds[at]} ${id}`) as number) - root);
      return {
        feature: featureIds[at],
        ...upTo((modes[at] === "BRANCH_LT" ? lastBelowInFloat32 : lastUpToInFloat32)(values[at])),
        gapsGoLeft: tracksGaps[at] === 1,
        left,
        right,
      };
    }),
  );
  const areShares = weights.every((weight) => weight >= 0) && transformOf(node) !== "LOGISTIC";
  const intercepts = isBinary ? [areShares ? 0.5 : 0, bases[0] ?? 0] : classes.map((_, group) => bases[group] ?? 0);
  const leadAt = (probability: number): number =>
    areShares && transformOf(node) === "NONE"
      ? isBinary
        ? probability - 0.5
        : 2 * probability - 1
      : leadOf(node, isBinary, probability);
  const handlesGaps = tracksGaps.includes(1);
  return importedTreesRule({
    features,
    trees,
    intercepts: withThreshold(intercepts, threshold, leadAt),
    classes,
    tie: TIE,
    handlesGaps,
  });
}

function decodeLinear(
  node: GraphNode,
  scalers: readonly GraphNode[],
  classes: string[],
  features: Features,
  threshold?: number,
): PartitionRule {
  const count = featureCount(features);
  const [coefficients, constants] = [numbersOf(node, "coefficients"), numbersOf(node, "intercepts")];
  // A binary model may have one row of weights, which stands for the second class.
  const first = classes.length - coefficients.length / count;
  expect(
    (first === 0 || (first === 1 && classes.length === 2)) && [...coefficients, ...constants].every(Number.isFinite),
    "the weights",
  );
  const steps = scalers.map((scaler) => [numbersOf(scaler, "offset"), numbersOf(scaler, "scale")]);
  const starts = withThreshold(
    classes.map((_, group) => constants[group - first] ?? 0),
    threshold,
    (probability) => leadOf(node, first === 1, probability),
  );
  return {
    reads: readsOf(features),
    isTrained: true,
    fit(data, context) {
      const inputs = matchInputs(features, context);
      checkNumbers(inputs);
      const weights = createMatrix(classes.length, data.columns);
      const intercepts = [...starts];
      for (let group = first; group < classes.length; group++) {
        for (const [feature, { column, levels, shift, spread }] of inputs.entries()) {
          let weight = coefficients[(group - first) * count + feature];
          for (const [offsets, scales] of steps) {
            weight *= scales[feature] ?? scales[0] ?? 1;
            intercepts[group] -= weight * (offsets[feature] ?? offsets[0] ?? 0);
          }
          intercepts[group] += weight * shift;
          // Several features may read one column, as a dummy and the code of its categorical do.
          for (const [at, factor] of (levels?.map(numberOf) ?? [spread]).entries())
            weights.values[group * data.columns + column + at] += weight * factor;
        }
      }
      return { ...linearPartition({ weights, intercepts }, data), names: classes, numbersClasses: true };
    },
  };
}
