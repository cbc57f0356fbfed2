import { type Matrix, mean, type Summary } from "@varblind/numeric";

/** The fitted rows, and how to summarise each column over some of them. */
export class Neighborhoods {
  /** One for each column; absent where all are the mean. */
  readonly summaries?: readonly Summary[];
  private readonly gathered: Float64Array;

  /** The levels of a categorical variable get their shares, whatever the summary. */
  constructor(
    readonly data: Matrix,
    summary: Summary,
    readonly indicators: readonly boolean[],
  ) {
    this.summaries = summary === mean ? undefined : indicators.map((indicator) => (indicator ? mean : summary));
    this.gathered = new Float64Array(data.rows);
  }

  /** Writes the summary of each of `columns` over the `neighbors` into the row that starts at `offset` in `out`. */
  guess(neighbors: readonly number[], columns: readonly number[], out: Float64Array, offset: number): void {
    const { gathered, summaries } = this;
    const { columns: width, values } = this.data;
    for (let index = 0; index < columns.length; index++) {
      const column = columns[index];
      for (let at = 0; at < neighbors.length; at++) gathered[at] = values[neighbors[at] * width + column];
      out[offset + column] = summaries ? summaries[column](gathered, neighbors.length) : mean(gathered, neighbors.length);
    }
  }
}
