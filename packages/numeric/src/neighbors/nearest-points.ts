/** Squared distances within this factor of each other are a tie. */
const TIE = 1 + 1e-9;

/** Collects the `count` nearest of the points that it is offered, and all that tie with the last of them. */
export class NearestPoints {
  /** No point beyond this squared distance can be a neighbour. */
  radius = Infinity;
  /** The `count` smallest squared distances so far, ascending. */
  smallest = new Float64Array(0);
  private readonly rows: number[] = [];
  private readonly distances: number[] = [];
  private offered = 0;

  reset(count: number): void {
    if (this.smallest.length !== count) this.smallest = new Float64Array(count);
    for (let at = 0; at < count; at++) this.smallest[at] = Infinity;
    this.radius = Infinity;
    this.offered = 0;
  }

  offer(row: number, distance: number): void {
    this.rows[this.offered] = row;
    this.distances[this.offered++] = distance;
    const { smallest } = this;
    let at = smallest.length - 1;
    if (distance >= smallest[at]) return;
    for (; at > 0 && smallest[at - 1] > distance; at--) smallest[at] = smallest[at - 1];
    smallest[at] = distance;
    this.radius = Math.max(0, smallest[smallest.length - 1] * TIE);
  }

  /** Writes the neighbours into `out` from `start` on, in the order offered, and gives their number. */
  writeTo(out: Int32Array, start: number): number {
    let found = 0;
    for (let at = 0; at < this.offered; at++) {
      if (this.distances[at] <= this.radius) out[start + found++] = this.rows[at];
    }
    return found;
  }
}

/** Whether the squared distance `a` is below `b` by more than a tie. */
export function isNearer(a: number, b: number): boolean {
  return a * TIE < b;
}
