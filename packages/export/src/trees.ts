import {
  type EnsembleForm,
  type EnsembleNode,
  FlatEnsemble,
  type TreeForm,
  type TreeNode,
  withoutRounding,
} from "@varblind/core";
import { argMax, sum } from "@varblind/numeric";
import type { Affine, BlindedModel } from "./blinded-model.ts";
import { addStep, type Calculation, type Step, type StepIndex, type Tree } from "./calculation.ts";
import { lastWhere } from "./doubles.ts";
import type { ExportPacer } from "./export-pacer.ts";
import { inputsAndGroups } from "./inputs.ts";

/** What a split reads: a constant in the units of the matrix, or a step with the way from its value to those units. */
type Source = number | { readonly of: StepIndex; readonly isGap?: StepIndex; scaled(value: number): number };

/** A tree or an ensemble, without the branches that blinding decides. */
export async function describeTrees(
  blinded: BlindedModel,
  form: TreeForm | EnsembleForm,
  pacer: ExportPacer,
): Promise<Calculation> {
  const { groups } = blinded.model;
  const sources = new Sources(blinded, await blinded.affineColumns(), "trees" in form ? form.categoricals : []);
  const { steps } = sources;
  if ("trees" in form) {
    const { intercepts } = new FlatEnsemble(form, groups.length);
    const byTree = await pacer.map(form.trees, (nodes) =>
      groups.map((_, group) => pruned(nodes, sources, (leaf) => ("scores" in leaf ? leaf.scores[group] : 0))),
    );
    const sums = groups.map((_, group) => {
      const trees = byTree.map((own) => own[group]);
      const leaves = trees.filter((tree) => typeof tree === "number");
      return [intercepts[group] + sum(leaves), ...trees.filter((tree) => typeof tree !== "number")];
    });
    const among = sums.map((trees, group) => addStep(steps, { kind: "trees", trees, name: groups[group] }));
    addStep(steps, { kind: "best", among, name: "group" });
  } else {
    const tree = pruned(form, sources, (leaf) => ("group" in leaf ? leaf.group : 0));
    addStep(steps, { kind: "trees", trees: [tree], name: "group" });
  }
  return { ...inputsAndGroups(blinded.model), steps };
}

function pruned<Node extends TreeNode | EnsembleNode>(
  nodes: readonly Node[],
  sources: Sources,
  numberIn: (leaf: Node) => number,
): Tree {
  const from = (at: number): Tree => {
    const node: TreeNode | EnsembleNode = nodes[at];
    if (!("column" in node)) return numberIn(nodes[at]);
    const source = sources.of(node.column);
    if (typeof source === "number") return from(source <= node.threshold ? node.left : node.right);
    const [left, right] = [from(node.left), from(node.right)];
    if (left === right) return left;
    const { of, isGap, scaled } = source;
    const gap =
      isGap === undefined ? undefined : { isGap, goesRight: "gapsGoRight" in node && node.gapsGoRight === true };
    return { of, most: lastWhere((value) => scaled(value) <= node.threshold), gap, left, right };
  };
  return from(0);
}

/** Adds the steps for a column when a split first reads it. */
class Sources {
  readonly steps: Step[];
  private readonly values: readonly StepIndex[];
  private readonly known = new Map<number, Source>();
  private readonly gapSteps = new Map<number, StepIndex>();

  constructor(
    private readonly blinded: BlindedModel,
    private readonly guesses: readonly Affine[],
    private readonly categoricals: EnsembleForm["categoricals"] = [],
  ) {
    ({ steps: this.steps, values: this.values } = blinded.firstSteps());
  }

  of(column: number): Source {
    const levels = this.categoricals?.[column - this.guesses.length];
    const source = this.known.get(column) ?? (levels ? this.ofCategorical(levels) : this.ofColumn(column));
    this.known.set(column, source);
    return source;
  }

  private ofColumn(column: number): Source {
    const { blinded, steps } = this;
    const { name, shift, spread } = blinded.columns[column];
    const scaled = (value: number): number => (value - shift) / spread;
    const at = blinded.kept.findIndex((kept) => kept.column === column);
    if (at >= 0) return { of: this.values[at], isGap: this.gapOf(blinded.kept[at].input), scaled };

    const exact = blinded.model.exactValues?.find((values) => values.column === column);
    const settled = (guess: number): number => (exact ? withoutRounding(guess, exact) : guess);
    const { constant, slopes } = this.guesses[column];
    if (slopes.every((slope) => slope === 0)) return settled(constant);
    const guess = { constant: constant * spread + shift, slopes: slopes.map((slope) => slope * spread) };
    const table = { title: name, of: this.values, rows: [blinded.inOwnUnits(name, guess)] };
    const of = addStep(steps, { kind: "weighted", table, row: 0, name: `the guess for ${name}` });
    return { of, scaled: (value) => settled(scaled(value)) };
  }

  /** The position of the level with the largest share. */
  private ofCategorical(levels: readonly number[]): Source {
    const shares = levels.map((column) => this.of(column));
    if (shares.every((share) => typeof share === "number")) return argMax(shares);
    const among = shares.map((share) =>
      typeof share === "number" ? addStep(this.steps, { kind: "trees", trees: [share], name: "a share" }) : share.of,
    );
    const name = this.blinded.columns[levels[0]].level?.of ?? "a level";
    const isGap = typeof shares[0] === "number" ? undefined : shares[0].isGap;
    return { of: addStep(this.steps, { kind: "best", among, name }), isGap, scaled: (value) => value };
  }

  /** Nothing where the input's gaps are filled in before the rule sees them. */
  private gapOf(input: number): StepIndex | undefined {
    const { model } = this.blinded;
    const { name } = this.steps[input];
    if (model.missing !== "keep" || !model.features.some((own) => own.name === name && own.keepsGaps)) return undefined;
    const step = this.gapSteps.get(input) ?? addStep(this.steps, { kind: "isGap", input, name: `${name} is missing` });
    this.gapSteps.set(input, step);
    return step;
  }
}
