import type { EnsembleNode, ModelInput } from "@varblind/plugin";
import { doubleBelow } from "./float32.ts";
import type { ImportedNode, Sides } from "./imported-trees.ts";

/** Stands in for infinity, which a saved model's JSON cannot hold. */
const HUGE = 1e300;

/** The column of the ensemble that stands for a feature. For a categorical, the model's code for each level. */
export interface Axis {
  readonly input: ModelInput;
  readonly column: number;
  readonly codes?: readonly number[];
}

/** Each split becomes a chain of thresholds on the matrix, one for each change of side, that share its two children. */
export function toThresholds(tree: readonly ImportedNode[], axes: readonly Axis[]): EnsembleNode[] {
  const chains = tree.map((node) => ("scores" in node ? [] : intervalsOf(node, axes[node.feature])));
  const starts = [0];
  for (const { length } of chains) starts.push((starts.at(-1) as number) + Math.max(1, length - 1));
  return tree.flatMap((node, at): EnsembleNode[] => {
    if ("scores" in node) return [node];
    const { column, input } = axes[node.feature];
    // A split that sends every value one way still needs a node, at which only a gap may go the other way.
    const [{ isLeft }] = chains[at];
    const chain =
      chains[at].length > 1
        ? chains[at]
        : [
            { isLeft, end: HUGE },
            { isLeft: !isLeft, end: HUGE },
          ];
    const childOf = (interval: number): number => starts[chain[interval].isLeft ? node.left : node.right];
    // The second interval lies on the other side, and a gap that goes on to the second node goes left there.
    const gapsGoRight = (input.gap === undefined ? node.gapsGoLeft : node.goesLeft(input.gap)) !== isLeft;
    return chain.slice(0, -1).map(({ end }, step) => ({
      column,
      threshold: end,
      left: childOf(step),
      right: step === chain.length - 2 ? childOf(step + 1) : starts[at] + step + 1,
      ...(step === 0 && gapsGoRight && { gapsGoRight }),
    }));
  });
}

/** The intervals of the axis that go to alternate sides, each with its last value. */
function intervalsOf(
  { cuts, goesLeft }: Sides,
  { input: { shift, spread }, codes }: Axis,
): { end: number; isLeft: boolean }[] {
  if (spread === 0) return [{ end: HUGE, isLeft: goesLeft(shift) }];
  const scaled = (value: number): number => (value - shift) / spread;
  // Scaling must not round a cut just below a whole number, as LightGBM has below 0, onto that number.
  const scaledCut = (cut: number): number =>
    cut < Math.ceil(cut) ? Math.min(scaled(cut), doubleBelow(scaled(Math.ceil(cut)))) : scaled(cut);
  const pieces = codes
    ? codes.map((code, level) => ({ end: level + 0.5, isLeft: goesLeft(code) }))
    : [...cuts.filter((cut) => Math.abs(cut) < HUGE).sort((a, b) => a - b), HUGE].map((cut) => ({
        end: scaledCut(cut),
        isLeft: goesLeft(cut),
      }));
  return pieces.filter(({ isLeft }, at) => isLeft !== pieces[at + 1]?.isLeft);
}
