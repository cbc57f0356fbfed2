import { range } from "@varblind/numeric";
import {
  type EnsembleNode,
  ensemblePartition,
  type ModelInput,
  matchInputs,
  type PartitionRule,
  VarblindError,
} from "@varblind/plugin";
import { listSome, quote } from "@varblind/wording";
import { doubleBelow } from "./float32.ts";
import { expect, Unusable } from "./model-file.ts";

/** A split in the model's own terms. Its side can change only where the feature passes one of the `cuts`. */
export interface ImportedSplit {
  readonly feature: number;
  /** A value up to a cut is on the same side as the cut. */
  readonly cuts: readonly number[];
  goesLeft(value: number): boolean;
  readonly left: number;
  readonly right: number;
}

export type ImportedNode = ImportedSplit | { readonly scores: readonly number[] };

/** Trees from another library, whose features are in the data's own units. A categorical feature holds a code. */
export interface ImportedTrees {
  /** Their names, or their number. */
  readonly features: readonly string[] | number;
  /** For each feature whose levels were turned into codes, those levels; an empty list where the model does not name them. */
  readonly levels?: ReadonlyMap<number, readonly string[]>;
  readonly trees: readonly (readonly ImportedNode[])[];
  readonly intercepts: readonly number[];
  readonly classes?: readonly string[];
  readonly tie?: number;
  readonly handlesGaps?: boolean;
}

export function upTo(threshold: number): Pick<ImportedSplit, "cuts" | "goesLeft"> {
  expect(!Number.isNaN(threshold), "a threshold");
  return { cuts: [threshold], goesLeft: (value) => value <= threshold };
}

/** The values whose whole part is one of the `codes` go to one side. */
export function amongCodes(codes: readonly number[], toLeft: boolean): Pick<ImportedSplit, "cuts" | "goesLeft"> {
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

export function importedTreesRule(model: ImportedTrees): PartitionRule {
  const { features, intercepts, classes, tie, handlesGaps } = model;
  const count = typeof features === "number" ? features : features.length;
  const isSound = (node: ImportedNode): boolean =>
    "scores" in node
      ? node.scores.length === intercepts.length
      : Number.isInteger(node.feature) && node.feature >= 0 && node.feature < count;
  expect(
    model.trees.length > 0 && model.trees.every((tree) => tree.every(isSound)) && intercepts.every(Number.isFinite),
    "a node",
  );
  const named = [...(model.levels?.keys() ?? [])];
  return {
    reads:
      typeof features === "number"
        ? undefined
        : { columns: features, categorical: named.map((feature) => features[feature]) },
    fit(data, context) {
      const inputs = matchInputs(features, context);
      const categoricals: number[][] = [];
      const axes = inputs.map((input, feature): Axis => {
        if (!input.levels)
          return { input, column: input.column, codes: numericCodes(input, model.levels?.get(feature)) };
        const column = data.columns - 1 + categoricals.push(input.levels.map((_, level) => input.column + level));
        return { input, column, codes: codesOf(input, model.levels?.get(feature), context.warn) };
      });
      const trees = model.trees.map((tree) => toThresholds(tree, axes));
      const names = classes ?? range(intercepts.length).map(String);
      return {
        ...ensemblePartition({ trees, intercepts, categoricals, tie }, intercepts.length),
        names,
        numbersClasses: true,
        handlesGaps,
      };
    },
  };
}

/** The column of the ensemble that stands for a feature. For a categorical, the model's code for each level. */
interface Axis {
  readonly input: ModelInput;
  readonly column: number;
  readonly codes?: readonly number[];
}

function numericCodes({ name }: ModelInput, known?: readonly string[]): undefined {
  if (!known) return;
  throw new VarblindError("bad-option", `The model reads ${quote(name)} as a categorical. Name it in --categorical.`);
}

export function textForNumber(name: string): VarblindError {
  return new VarblindError(
    "bad-data",
    `The model reads ${quote(name)} as a number, and it holds text.\nGive it coded as in training.`,
  );
}

function codesOf(
  { name, levels = [] }: ModelInput,
  known: readonly string[] | undefined,
  warn: (code: string, message: string) => void,
): number[] {
  const isNumeric = levels.every((level) => Number.isFinite(Number(level)));
  if (known?.length) {
    const key = (level: string): string =>
      isNumeric ? String(Number(level)) : /^(true|false)$/i.test(level) ? level.toLowerCase() : level.trim();
    const codes = levels.map((level) => known.findIndex((other) => key(other) === key(level)));
    const unknown = levels.filter((_, at) => codes[at] < 0).map(quote);
    if (unknown.length === 0) return codes;
    throw new VarblindError(
      "unknown-level",
      `In ${quote(name)}, the model does not know ${listSome(unknown)}. It has ${listSome(known.map(quote))}.\nSpell the levels as in training, or leave those rows out.`,
    );
  }
  if (isNumeric && (!known || levels.every((level, at) => Number(level) === at))) return levels.map(Number);
  if (!known && !levels.every((level) => /^(true|false)$/i.test(level))) {
    throw textForNumber(name);
  }
  if (!known) return levels.map((level) => Number(/^true$/i.test(level)));
  warn(
    "levels-by-position",
    `The model does not name the levels of ${quote(name)}, so they are coded from 0 in sorted order: ${listSome(levels.map(quote), 12)}.`,
  );
  return range(levels.length);
}

/** Each split becomes a chain of thresholds on the matrix, one for each change of side, that share its two children. */
function toThresholds(tree: readonly ImportedNode[], axes: readonly Axis[]): EnsembleNode[] {
  const chains = tree.map((node) => ("scores" in node ? [] : stretchesOf(node, axes[node.feature])));
  const starts = [0];
  for (const { length } of chains) starts.push((starts.at(-1) as number) + Math.max(1, length - 1));
  return tree.flatMap((node, at): EnsembleNode[] => {
    if ("scores" in node) return [node];
    const chain = chains[at].length > 1 ? chains[at] : [{ ...chains[at][0], end: 0 }, chains[at][0]];
    const childOf = (stretch: number): number => starts[chain[stretch].isLeft ? node.left : node.right];
    return chain.slice(0, -1).map(({ end }, step) => ({
      column: axes[node.feature].column,
      threshold: end,
      left: childOf(step),
      right: step === chain.length - 2 ? childOf(step + 1) : starts[at] + step + 1,
    }));
  });
}

/** The stretches of the axis that go to alternate sides, each with its last value. */
function stretchesOf(
  { cuts, goesLeft }: ImportedSplit,
  { input: { shift, spread }, codes }: Axis,
): { end: number; isLeft: boolean }[] {
  const scaled = (value: number): number => (value - shift) / spread;
  // Scaling must not round a cut just below a whole number, as LightGBM has below 0, onto that number.
  const scaledCut = (cut: number): number =>
    cut < Math.ceil(cut) ? Math.min(scaled(cut), doubleBelow(scaled(Math.ceil(cut)))) : scaled(cut);
  const pieces = codes
    ? codes.map((code, level) => ({ end: level + 0.5, isLeft: goesLeft(code) }))
    : [...cuts.filter((cut) => Math.abs(cut) < 1e300).sort((a, b) => a - b), 1e300].map((cut) => ({
        end: scaledCut(cut),
        isLeft: goesLeft(cut),
      }));
  return pieces.filter(({ isLeft }, at) => isLeft !== pieces[at + 1]?.isLeft);
}
