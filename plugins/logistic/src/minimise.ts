import { addScaled, dot } from "@varblind/plugin";

const MOST_STEPS = 2000;
const REMEMBERED_STEPS = 20;
/** The share of the slope that a step must deliver (Armijo's condition). */
const SUFFICIENT_DECREASE = 1e-4;

/** Gives the value at a point, and writes the gradient. */
export type SmoothFunction = (point: Float64Array, gradient: Float64Array) => Promise<number>;

interface Step {
  readonly move: Float64Array;
  readonly gradientChange: Float64Array;
  readonly curvature: number;
}

/** L-BFGS from the origin (Nocedal and Wright, algorithm 7.4), until no slope exceeds the tolerance. */
export async function minimise(
  smooth: SmoothFunction,
  length: number,
  tolerance: number,
): Promise<{ point: Float64Array; hasConverged: boolean }> {
  let [point, gradient] = [new Float64Array(length), new Float64Array(length)];
  let value = await smooth(point, gradient);
  const steps: Step[] = [];
  for (let count = 0; count < MOST_STEPS; count++) {
    if (gradient.every((slope) => Math.abs(slope) <= tolerance)) return { point, hasConverged: true };
    const [from, before] = [point, gradient];
    const direction = newtonDirection(before, steps);
    const slope = dot(direction, before);
    gradient = new Float64Array(length);
    let next: number;
    for (let stride = 1; ; stride /= 2) {
      // Rounding hides any further gain.
      if (stride < 1e-12) return { point: from, hasConverged: true };
      point = from.map((x, at) => x - stride * direction[at]);
      next = await smooth(point, gradient);
      if (next <= value - SUFFICIENT_DECREASE * stride * slope) break;
    }
    value = next;
    const move = point.map((x, at) => x - from[at]);
    const gradientChange = gradient.map((x, at) => x - before[at]);
    const curvature = dot(move, gradientChange);
    if (curvature > 0) steps.push({ move, gradientChange, curvature });
    if (steps.length > REMEMBERED_STEPS) steps.shift();
  }
  return { point, hasConverged: false };
}

/** The gradient times the inverse Hessian, as estimated from the last steps. It points uphill. */
function newtonDirection(gradient: Float64Array, steps: readonly Step[]): Float64Array {
  const rest = gradient.slice();
  const shares = steps.toReversed().map(({ move, gradientChange, curvature }) => {
    const share = dot(move, rest) / curvature;
    addScaled(rest, -share, gradientChange);
    return share;
  });
  const last = steps.at(-1);
  const scale = last
    ? last.curvature / dot(last.gradientChange, last.gradientChange)
    : 1 / Math.sqrt(dot(gradient, gradient));
  const direction = rest.map((x) => scale * x);
  for (const { move, gradientChange, curvature } of steps)
    addScaled(direction, (shares.pop() as number) - dot(gradientChange, direction) / curvature, move);
  return direction;
}
