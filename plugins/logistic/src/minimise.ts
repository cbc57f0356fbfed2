import { addScaled, dot } from "@varblind/numeric";

const MOST_STEPS = 2000;
const REMEMBERED_STEPS = 20;
/** The share of the slope that a step must deliver (Armijo's condition). */
const SUFFICIENT = 1e-4;

/** Gives the value at a point, and writes the gradient. */
export type Smooth = (point: Float64Array, gradient: Float64Array) => Promise<number>;

interface Step {
  readonly move: Float64Array;
  readonly turn: Float64Array;
  readonly curvature: number;
}

/** L-BFGS from the origin (Nocedal and Wright, algorithm 7.4), until no slope exceeds the tolerance. */
export async function minimise(
  smooth: Smooth,
  length: number,
  tolerance: number,
): Promise<{ point: Float64Array; hasSettled: boolean }> {
  let [point, gradient] = [new Float64Array(length), new Float64Array(length)];
  let value = await smooth(point, gradient);
  const steps: Step[] = [];
  for (let count = 0; count < MOST_STEPS; count++) {
    if (gradient.every((slope) => Math.abs(slope) <= tolerance)) return { point, hasSettled: true };
    const [from, before] = [point, gradient];
    const direction = uphill(before, steps);
    const slope = dot(direction, before);
    gradient = new Float64Array(length);
    let next = Infinity;
    for (let stride = 1; !(next <= value - SUFFICIENT * 2 * stride * slope); stride /= 2) {
      // Rounding hides any further gain.
      if (stride < 1e-12) return { point: from, hasSettled: true };
      point = from.map((x, at) => x - stride * direction[at]);
      next = await smooth(point, gradient);
    }
    value = next;
    const [move, turn] = [point.map((x, at) => x - from[at]), gradient.map((x, at) => x - before[at])];
    if (dot(move, turn) > 0 && steps.push({ move, turn, curvature: dot(move, turn) }) > REMEMBERED_STEPS) steps.shift();
  }
  return { point, hasSettled: false };
}

/** The gradient times the inverse Hessian, as the last steps suggest that. */
function uphill(gradient: Float64Array, steps: readonly Step[]): Float64Array {
  const rest = gradient.slice();
  const shares = steps.toReversed().map(({ move, turn, curvature }) => {
    const share = dot(move, rest) / curvature;
    addScaled(rest, -share, turn);
    return share;
  });
  const last = steps.at(-1);
  const scale = last ? last.curvature / dot(last.turn, last.turn) : 1 / Math.sqrt(dot(gradient, gradient));
  const direction = rest.map((x) => scale * x);
  for (const { move, turn, curvature } of steps)
    addScaled(direction, (shares.pop() as number) - dot(turn, direction) / curvature, move);
  return direction;
}
