import { range } from "@varblind/plugin";
import { ELEMENT_TYPES, type Graph, type GraphNode } from "./graph.ts";

/** An imputer of text starts with a node that looks up the empty text, and nothing else. */
function testsForGap({ operator, attributes }: GraphNode): boolean {
  const keys = attributes.get("keys_strings");
  return operator === "IsNaN" || (keys?.length === 1 && keys[0] === "");
}

/** What a gap in a column of text is to the graph: what its imputers look for, or else the level that it learned for gaps. */
export function gapTextOf(nodes: readonly GraphNode[]): string {
  const levels = nodes.some(testsForGap) ? [] : nodes.flatMap(({ attributes }) => attributes.get("cats_strings") ?? []);
  return ["nan", "None"].find((level) => levels.includes(level)) ?? "";
}

function handlesGaps({ operator, attributes }: GraphNode, gapText: string): boolean {
  if (operator === "OneHotEncoder") return attributes.get("cats_strings")?.includes(gapText) ?? false;
  if (operator === "Imputer") return Number.isNaN(attributes.get("replaced_value_float")?.[0]);
  return attributes.get("nodes_missing_value_tracks_true")?.includes(1) ?? false;
}

/** For each column that the graph reads: whether a gap there meets an imputer, a level or trees for it, on every way out. */
export function columnsThatTakeGaps({ inputs, nodes, outputs, constants }: Graph): boolean[] {
  const gapText = gapTextOf(nodes);
  const canHandleGaps = nodes.some((node) => handlesGaps(node, gapText) || testsForGap(node));
  const tested = new Set(nodes.flatMap((node) => (testsForGap(node) ? node.inputs : [])));
  const takesGaps = (input: string, column: number, isText: boolean): boolean => {
    const withGaps = new Set([input]);
    // The nodes are listed in the order in which they run.
    for (const node of nodes) {
      const picksOthers =
        ["ArrayFeatureExtractor", "Gather"].includes(node.operator) &&
        node.inputs[0] === input &&
        constants.get(node.inputs[1])?.every((picked) => picked >= 0 && picked !== column) &&
        constants.get(node.inputs[1])?.length;
      // Trees and imputers of numbers never see a gap in text: an encoder has turned it into numbers, or failed on it.
      if (isText && node.operator === "OneHotEncoder" && !handlesGaps(node, gapText) && withGaps.has(node.inputs[0]))
        return false;
      if (
        handlesGaps(node, gapText) ||
        picksOthers ||
        !node.inputs.some((name) => withGaps.has(name) && !tested.has(name))
      )
        continue;
      for (const name of node.outputs) withGaps.add(name);
    }
    return !outputs.some(({ name }) => withGaps.has(name));
  };
  return inputs.flatMap(({ name, type, shape }) =>
    range(shape[1] ?? 1).map(
      (column) =>
        canHandleGaps &&
        /^float|^string/.test(ELEMENT_TYPES[type]) &&
        takesGaps(name, column, ELEMENT_TYPES[type] === "string"),
    ),
  );
}

/** For each column of text that the graph reads, the levels of the encoders that it reaches, but for the one for gaps. */
export function levelsOfColumns({ inputs, nodes }: Graph): (string[] | undefined)[] {
  const gapText = gapTextOf(nodes);
  return inputs.flatMap(({ name, type, shape }) => {
    const [reached, levels] = [new Set([name]), [] as string[]];
    for (const node of nodes.filter(() => ELEMENT_TYPES[type] === "string")) {
      if (!node.inputs.some((input) => reached.has(input))) continue;
      for (const output of node.outputs) reached.add(output);
      levels.push(...(node.attributes.get("cats_strings") ?? node.attributes.get("keys_strings") ?? []).map(String));
    }
    const own = ELEMENT_TYPES[type] === "string" ? levels.filter((level) => level !== gapText) : undefined;
    return range(shape[1] ?? 1).map(() => own);
  });
}
