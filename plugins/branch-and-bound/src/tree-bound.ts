// For a tree. Each route of a row needs some variables kept and others blinded. A row is a sure miss once every one of its
// routes needs a variable that was passed over, is barred by one that was chosen, or needs more than may still be added.
import { ascending, type Context, type Objective, type Route, range } from "@varblind/plugin";
import type { Bound, Relaxation } from "./bound.ts";

/** The routes of all rows together. Later rows are left out, which only weakens a bound. */
const MOST_ROUTES = 300_000;
const WORK = { forCall: 40, forRoute: 6, toFindRoute: 2500 };
/** It ends the list of a route's positions. */
const END = 1 << 30;

export interface TreeRelaxation extends Relaxation {
  /** Rows with the same routes are one. Those of one pool follow each other. */
  readonly rows: readonly { readonly pool: number; readonly count: number; readonly routes: readonly Route[] }[];
}

export async function relaxTree(
  objective: Objective,
  routesOf: (row: number) => Route[],
  { pause }: Context,
): Promise<TreeRelaxation> {
  const { variables, quotas } = objective;
  const alike = new Map<string, { pool: number; count: number; routes: Route[] }>();
  const importance = new Float64Array(variables);
  for (let row = 0, found = 0; row < quotas.counts.length && found < MOST_ROUTES; row++) {
    const [count, pool, routes] = [quotas.counts[row], quotas.pools[row], routesOf(row)];
    const key = `${pool} ${routes.map(({ kept, blinded }) => `${kept}/${blinded}`).join(" ")}`;
    if (!alike.has(key)) found += routes.length;
    alike.set(key, { pool, routes, count: count + (alike.get(key)?.count ?? 0) });
    for (const { kept } of routes) for (const variable of kept) importance[variable] += count / routes.length;
    objective.spend(WORK.toFindRoute * (1 + routes.length));
    if (row % 64 === 0) await pause();
  }
  const order = range(variables).sort((a, b) => importance[b] - importance[a]);
  const rows = [...alike.values()].sort((a, b) => a.pool - b.pool || a.routes.length - b.routes.length);
  return { order, mostChosen: variables, rows };
}

/** The routes that are still open at a node, and the rows in each pool that have none. */
interface TreeNode {
  /** Each is an index into `steps`: the first position that the route needs and that is not chosen yet. */
  readonly open: Int32Array;
  length: number;
  readonly lost: Float64Array;
}

export class TreeBound implements Bound {
  work = 0;
  /** Every route's kept positions, ascending and then END; and for each of them its row, how many are left, and the barred. */
  private readonly steps: Int32Array;
  private readonly rowAt: Int32Array;
  private readonly leftAt: Int32Array;
  private readonly barredAt: (readonly number[])[] = [];
  private readonly counts: Float64Array;
  private readonly pools: Int32Array;
  private readonly nodes: TreeNode[];
  private readonly misses: Float64Array;

  constructor({ order, rows }: TreeRelaxation) {
    const positionOf: number[] = [];
    for (const [position, variable] of order.entries()) positionOf[variable] = position;
    const positions = (variables: readonly number[]): number[] =>
      ascending(variables.map((variable) => positionOf[variable]));
    const [steps, rowAt, leftAt, open]: number[][] = [[], [], [], []];
    const lost = new Float64Array(1 + (rows.at(-1)?.pool ?? 0));
    for (const [row, { pool, count, routes }] of rows.entries()) {
      if (routes.length === 0) lost[pool] += count;
      for (const { kept, blinded } of routes) {
        open.push(steps.length);
        const barred = positions(blinded);
        for (const [step, position] of [...positions(kept), END].entries()) {
          steps.push(position);
          rowAt.push(row);
          leftAt.push(kept.length - step);
          this.barredAt.push(barred);
        }
      }
    }
    [this.steps, this.rowAt, this.leftAt] = [steps, rowAt, leftAt].map((list) => Int32Array.from(list));
    this.counts = Float64Array.from(rows, ({ count }) => count);
    this.pools = Int32Array.from(rows, ({ pool }) => pool);
    this.nodes = [{ open: Int32Array.from(open), length: open.length, lost }];
    this.misses = lost.slice();
  }

  choose(depth: number, position: number): void {
    const { steps, rowAt, barredAt } = this;
    const { open, length, lost } = this.nodes[depth];
    this.nodes[depth + 1] ??= { open: new Int32Array(open.length), length: 0, lost: lost.slice() };
    const child = this.nodes[depth + 1];
    child.lost.set(lost);
    child.length = 0;
    for (let at = 0; at < length; ) {
      const [row, first] = [rowAt[open[at]], child.length];
      let isSafe = false;
      for (; at < length && rowAt[open[at]] === row; at++) {
        const barred = barredAt[open[at]];
        if (steps[open[at]] < position || barred.includes(position)) continue;
        const step = open[at] + Number(steps[open[at]] === position);
        child.open[child.length++] = step;
        isSafe ||= steps[step] === END && (barred.length === 0 || barred[barred.length - 1] < position);
      }
      if (child.length === first) child.lost[this.pools[row]] += this.counts[row];
      // Nothing that may still be chosen can take its route from a safe row, so it need not be looked at again.
      if (isSafe) child.length = first;
    }
    this.work += WORK.forCall + 2 * WORK.forRoute * length;
  }

  mayReach(depth: number, position: number, more: number, allowed: readonly number[]): boolean {
    const { steps, rowAt, leftAt, misses, pools } = this;
    const { open, length, lost } = this.nodes[depth];
    misses.set(lost);
    let isWithin = allowed.every((most, pool) => (misses[pool] ?? 0) <= most);
    let at = 0;
    while (isWithin && at < length) {
      const row = rowAt[open[at]];
      let hasRoute = false;
      for (; at < length && rowAt[open[at]] === row; at++)
        hasRoute ||= steps[open[at]] >= position && leftAt[open[at]] <= more;
      if (!hasRoute) misses[pools[row]] += this.counts[row];
      isWithin = misses[pools[row]] <= allowed[pools[row]];
    }
    this.work += WORK.forCall + WORK.forRoute * at;
    return isWithin;
  }

  mayReachWith(depth: number, position: number, more: number, allowed: readonly number[]): boolean {
    this.choose(depth, position);
    return this.mayReach(depth + 1, position + 1, more - 1, allowed);
  }
}
