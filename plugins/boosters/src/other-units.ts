import { columnOf, listSome, quote, type RuleContext } from "@varblind/plugin";
import type { ImportedTrees } from "./imported-trees.ts";
import type { Axis } from "./thresholds.ts";

/** Beside a column that is wholly beyond the splits, one is named of which this share is. */
const MOST = 0.8;
/** A cut this far out only parts the gaps from the numbers. */
const FAR = 1e30;

interface Beyond {
  readonly share: number;
  readonly text: string;
}

/** Where no value of a column lies among the model's splits on it, as when the model has years and the data days. */
export function warnOfOtherUnits({ trees }: ImportedTrees, axes: readonly Axis[], context: RuleContext): void {
  const cutsOf = axes.map(() => new Set<number>());
  for (const node of trees.flat())
    if ("cuts" in node) for (const cut of node.cuts) if (Math.abs(cut) < FAR) cutsOf[node.feature].add(cut);
  const found = axes.flatMap((axis, feature) => beyondSplits(axis, [...cutsOf[feature]], context) ?? []);
  if (!found.some(({ share }) => share === 1)) return;
  const columns = listSome(
    found.map(({ text }) => text),
    8,
  );
  const finding = `The data lies beyond all the model's splits in ${columns}. The model can tell no such rows apart by that.`;
  const remedy = "Give the data in the units that it was trained on, with any scaling done beforehand.";
  context.warn("beyond-splits", `${finding} ${remedy}`);
}

function beyondSplits({ input, codes }: Axis, cuts: readonly number[], context: RuleContext): Beyond | undefined {
  if (codes || input.gap !== undefined || cuts.length === 0) return undefined;
  const all = columnOf(context.unscaled, input.column);
  const values = all.filter((value) => !Number.isNaN(value));
  // One or two splits beside a column with gaps may only be there to tell those.
  if (values.length < all.length && cuts.length < 3) return undefined;
  const [first, last] = endsOf(cuts);
  const [below, above] = [values.filter((value) => value <= first), values.filter((value) => value > last)];
  const beyond = below.length > above.length ? below : above;
  const share = beyond.length / values.length;
  if (!(share >= MOST) || new Set(beyond).size < 3) return undefined;
  const span = (ends: readonly number[]): string =>
    [...new Set(ends.map((end) => Number(end.toPrecision(5))))].join(" to ");
  const which = share === 1 ? "values" : "most values";
  return { share, text: `${quote(input.name)} (${which} ${span(endsOf(beyond))}, splits ${span([first, last])})` };
}

function endsOf(values: Iterable<number>): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) [low, high] = [Math.min(low, value), Math.max(high, value)];
  return [low, high];
}
