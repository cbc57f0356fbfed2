import { range } from "@varblind/plugin";
import { ELEMENT_TYPES, type Graph, type GraphNode } from "./graph.ts";

function handlesGaps({ operator, attributes }: GraphNode): boolean {
  if (operator === "Imputer") return Number.isNaN(attributes.get("replaced_value_float")?.[0]);
  return attributes.get("nodes_missing_value_tracks_true")?.includes(1) ?? false;
}

/** For each column that the graph reads: whether a NaN there meets an imputer, or trees that expect it, on every way out. */
export function columnsThatTakeGaps({ inputs, nodes, outputs, constants }: Graph): boolean[] {
  const canHandleGaps = nodes.some((node) => handlesGaps(node) || node.operator === "IsNaN");
  const tested = new Set(nodes.flatMap(({ operator, inputs }) => (operator === "IsNaN" ? inputs : [])));
  const takesGaps = (input: string, column: number): boolean => {
    const withGaps = new Set([input]);
    // The nodes are listed in the order in which they run.
    for (const node of nodes) {
      const picksOthers =
        ["ArrayFeatureExtractor", "Gather"].includes(node.operator) &&
        node.inputs[0] === input &&
        constants.get(node.inputs[1])?.every((picked) => picked >= 0 && picked !== column) &&
        constants.get(node.inputs[1])?.length;
      if (handlesGaps(node) || picksOthers || !node.inputs.some((name) => withGaps.has(name) && !tested.has(name)))
        continue;
      for (const name of node.outputs) withGaps.add(name);
    }
    return !outputs.some(({ name }) => withGaps.has(name));
  };
  return inputs.flatMap(({ name, type, shape }) =>
    range(shape[1] ?? 1).map(
      (column) => canHandleGaps && ELEMENT_TYPES[type].startsWith("float") && takesGaps(name, column),
    ),
  );
}
