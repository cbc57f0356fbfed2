import type { MessageText } from "@varblind/plugin";
import type { Features } from "./features.ts";
import { doubleBelow } from "./float32.ts";
import { expect, Unusable } from "./model-file.ts";

/** Which values go left at a split. The side can change only where the value passes one of the `cuts`. */
export interface Sides {
  /** A value up to a cut is on the same side as the cut. */
  readonly cuts: readonly number[];
  goesLeft(value: number): boolean;
}

/** A split in the model's own terms. */
interface ImportedSplit extends Sides {
  readonly feature: number;
  readonly gapsGoLeft: boolean;
  readonly left: number;
  readonly right: number;
}

export type ImportedNode = ImportedSplit | { readonly scores: readonly number[] };

/** Trees from another library, whose features are in the data's own units. A categorical feature holds a code. */
export interface ImportedTrees {
  readonly features: Features;
  /**
   * The levels of each categorical feature, in the order of their codes; none where the model does not name them. Where
   * the file leaves open which features those are, the data's `columns` help to tell.
   */
  levels?(columns?: readonly ColumnValues[]): ReadonlyMap<number, readonly string[]>;
  readonly trees: readonly (readonly ImportedNode[])[];
  readonly intercepts: readonly number[];
  readonly classes?: readonly string[];
  readonly tie?: number;
  readonly handlesGaps?: boolean;
  readonly warning?: readonly [code: string, message: MessageText];
}

/** What the data holds in one feature: its levels, or else its first different numbers. */
export interface ColumnValues {
  readonly name: string;
  readonly isCategorical: boolean;
  values(): readonly string[];
}

/** The values from just above `below` up to `last` go where the gaps go. */
export function withCodeForGaps({ cuts, goesLeft }: Sides, below: number, last: number, gapsGoLeft: boolean): Sides {
  return {
    cuts: [...cuts, below, last],
    goesLeft: (value) => (value > below && value <= last ? gapsGoLeft : goesLeft(value)),
  };
}

export function upTo(threshold: number): Sides {
  expect(!Number.isNaN(threshold), "a threshold");
  return { cuts: [threshold], goesLeft: (value) => value <= threshold };
}

/** The values whose whole part is one of the `codes` go to one side. */
export function amongCodes(codes: readonly number[], toLeft: boolean): Sides {
  const members = new Set(codes);
  return {
    cuts: codes.flatMap((code) => [doubleBelow(code), doubleBelow(code + 1)]),
    goesLeft: (value) => members.has(Math.floor(value)) === toLeft,
  };
}

/** The nodes that can be reached from the first, each parent before its children. */
export function walkTree(count: number, nodeAt: (at: number) => ImportedNode): ImportedNode[] {
  const waiting = [0];
  const seen = new Set<number>();
  const nodes: ImportedNode[] = [];
  for (const at of waiting) {
    expect(Number.isInteger(at) && at >= 0 && at < count, "a child");
    if (seen.has(at)) throw new Unusable("has a tree with a cycle, so it is damaged.\nExport it again.");
    seen.add(at);
    const node = nodeAt(at);
    if ("scores" in node) expect(node.scores.every(Number.isFinite), "a leaf");
    nodes.push(
      "scores" in node ? node : { ...node, left: waiting.push(node.left) - 1, right: waiting.push(node.right) - 1 },
    );
  }
  return nodes;
}
