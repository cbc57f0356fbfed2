/**
 * The order in which to try rows, so that a subset which will not make the cut-off shows that early. A row that
 * misses moves halfway to the front, which soon gathers the rows that miss most often there.
 */
export class FragileRows {
  readonly order: Int32Array;

  constructor(rows: number) {
    this.order = new Int32Array(rows);
    for (let row = 0; row < rows; row++) this.order[row] = row;
  }

  /** Safe in the middle of a pass: it disturbs no position after `at`. */
  promote(at: number): void {
    const { order } = this;
    const row = order[at];
    order[at] = order[at >> 1];
    order[at >> 1] = row;
  }
}
