import { isNearer } from "./nearest-points.ts";

/** The majority among neighbours. A tied vote goes to the tied group with the nearest row, then to the lowest. */
export class VoteCounter {
  private readonly votes: Int32Array;

  constructor(
    private readonly labels: ArrayLike<number>,
    groups: number,
  ) {
    this.votes = new Int32Array(groups);
  }

  /** `distanceTo` gives a neighbour's squared distance, and is asked only in a tie. */
  winner(neighbors: ArrayLike<number>, count: number, distanceTo: (point: number) => number): number {
    const { labels, votes } = this;
    let winner = 0;
    let most = 0;
    let tied = false;
    for (let at = 0; at < count; at++) {
      const group = labels[neighbors[at]];
      const cast = ++votes[group];
      if (cast < most) continue;
      tied = cast === most;
      most = cast;
      winner = group;
    }
    if (tied) winner = this.breakTie(neighbors, count, most, distanceTo);
    for (let at = 0; at < count; at++) votes[labels[neighbors[at]]] = 0;
    return winner;
  }

  private breakTie(
    neighbors: ArrayLike<number>,
    count: number,
    most: number,
    distanceTo: (point: number) => number,
  ): number {
    const contenders: { group: number; distance: number }[] = [];
    let nearest = Infinity;
    for (let at = 0; at < count; at++) {
      const group = this.labels[neighbors[at]];
      if (this.votes[group] < most) continue;
      const distance = distanceTo(neighbors[at]);
      contenders.push({ group, distance });
      nearest = Math.min(nearest, distance);
    }
    let winner = Infinity;
    for (const { group, distance } of contenders) if (!isNearer(nearest, distance)) winner = Math.min(winner, group);
    return winner;
  }
}
