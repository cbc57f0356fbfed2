/** Sorting waits until the rows have been tried this many times over, so that it stays a small share of the work. */
const PASSES_BETWEEN_SORTS = 2;
const MOST_PASSES_BETWEEN_SORTS = 32;

/** The order in which to try rows: those that miss most often first, so that a poor subset shows early. */
export class RowOrder {
  private readonly all: Int32Array;
  private readonly misses: Float64Array;
  private readonly tries: Float64Array;
  /** How many trials ended after each number of rows, since `tries` was brought up to date. */
  private readonly endings: Float64Array;
  private counted: Int32Array;
  private weights?: Float64Array;
  private triedSinceSort = 0;
  private passes = PASSES_BETWEEN_SORTS / 2;

  constructor(rows: number) {
    this.all = new Int32Array(rows).map((_, row) => row);
    this.counted = this.all;
    this.misses = new Float64Array(rows);
    this.tries = new Float64Array(rows);
    this.endings = new Float64Array(rows + 1);
  }

  /** The rows of some weight. The order holds until the next call. */
  order(weights: Float64Array): Int32Array {
    const isDue = this.triedSinceSort >= this.passes * this.all.length;
    if (!isDue && weights === this.weights) return this.counted;
    this.countTries();
    if (isDue) this.sort();
    this.weights = weights;
    this.counted = weights.includes(0) ? this.all.filter((row) => weights[row] > 0) : this.all;
    return this.counted;
  }

  /** Records that one subset was tried on the first `tried` rows of the order. */
  learn(tried: number, missed: readonly number[]): void {
    this.endings[tried]++;
    this.triedSinceSort += tried;
    for (let at = 0; at < missed.length; at++) this.misses[missed[at]]++;
  }

  private countTries(): void {
    const { counted, endings, tries } = this;
    for (let at = counted.length - 1, trials = 0; at >= 0; at--) {
      trials += endings[at + 1];
      tries[counted[at]] += trials;
    }
    endings.fill(0);
  }

  /** By the share of misses, in a few hundred steps. Halving the counts lets the order follow the search. */
  private sort(): void {
    const { all, misses, tries } = this;
    const keys = new Float64Array(all.length);
    for (let row = 0; row < all.length; row++) {
      keys[row] = Math.floor(256 * (1 - misses[row] / (tries[row] + 1))) * all.length + row;
      if (tries[row] < 8) continue;
      misses[row] /= 2;
      tries[row] /= 2;
    }
    keys.sort();
    for (let at = 0; at < all.length; at++) all[at] = keys[at] % all.length;
    this.triedSinceSort = 0;
    this.passes = Math.min(2 * this.passes, MOST_PASSES_BETWEEN_SORTS);
  }
}
