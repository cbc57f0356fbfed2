import { Unusable } from "@varblind/boosters";
import { argMax, range, sum, VarblindError, withThreshold } from "@varblind/plugin";
import { classesOf, ELEMENT_TYPES, type Graph } from "./graph.ts";

/** The value of the graph from which the rows' labels are read. */
interface LabelSource {
  readonly output: string;
  /** Where the labels are the positions of scores, their number. */
  readonly classes?: number;
  labelsOf(data: ArrayLike<unknown>, rows: number): string[];
}

/** The graph's own label or, without one or with a `threshold`, its scores. */
export function labelSource(graph: Graph, threshold?: number): LabelSource {
  const { outputs, nodes } = graph;
  const label = outputs.find(({ type }) => ["string", "int64", "int32", "bool"].includes(ELEMENT_TYPES[type]));
  if (label && threshold === undefined) return { output: label.name, labelsOf: (data) => Array.from(data, String) };

  const scores = outputs.find(({ type }) => ELEMENT_TYPES[type]?.startsWith("float"));
  const output = scores?.name ?? nodes.find(({ operator }) => operator === "ZipMap")?.inputs[0];
  const lastStep = nodes.findLast(
    ({ operator }) => !["Identity", "Cast", "Reshape", "Squeeze", "Flatten"].includes(operator),
  );
  const isProbability = lastStep?.operator === "Sigmoid";
  const width = scores?.shape[1] ?? 1;
  if (
    !label &&
    (!output || (width < 2 && !isProbability) || nodes.some(({ operator }) => operator.endsWith("Regressor")))
  )
    throw new Unusable("gives no label for a row, as a regressor does not.\nExport a classifier or a clustering.");
  if (!output) throw new Unusable("gives no probabilities.\nLeave the threshold out.");

  const count = classesOf(graph)?.length ?? Math.max(2, width);
  const names = classesOf(graph) ?? range(count).map(String);
  // A network's last layer gives logarithms of probabilities, unless it is one that turns them into probabilities.
  const areLogarithms = !label && !isProbability && lastStep?.operator !== "Softmax";
  const intercepts = withThreshold(
    range(count).map(() => 0),
    threshold,
    areLogarithms ? undefined : (probability) => 2 * probability - 1,
  );
  const labelOf = (given: number[]): string => {
    const row = given.length === 1 ? [1 - given[0], given[0]] : given;
    if (threshold !== undefined && !areLogarithms && !(Math.min(...row) > -1e-4 && Math.abs(sum(row) - 1) < 1e-4))
      throw new VarblindError("not-applicable", "The model's scores are no probabilities.\nLeave the threshold out.");
    return names[argMax(row.map((score, group) => score + intercepts[group]))];
  };
  return {
    output,
    classes: count,
    labelsOf(data, rows) {
      const [values, each] = [Array.from(data, Number), data.length / rows];
      return range(rows).map((row) => labelOf(values.slice(row * each, (row + 1) * each)));
    },
  };
}
