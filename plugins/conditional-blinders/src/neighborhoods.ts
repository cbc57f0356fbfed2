import { type Matrix, mean, RowSummaries, type Summary } from "@varblind/plugin";

/** The fitted rows, and how to summarise each column over some of them. */
export class Neighborhoods {
  /** One for each column. */
  readonly summaries: readonly Summary[];
  private readonly summariser: RowSummaries;

  /** The levels of a categorical variable get their shares, whatever the summary. */
  constructor(
    readonly data: Matrix,
    summary: Summary,
    readonly indicators: readonly boolean[],
  ) {
    this.summaries = indicators.map((indicator) => (indicator ? mean : summary));
    this.summariser = new RowSummaries(data, this.summaries);
  }

  /** Writes the summary of each of `columns` over the `neighbors` into the row that starts at `offset` in `out`. */
  guess(neighbors: readonly number[], columns: readonly number[], out: Float64Array, offset: number): void {
    const { values } = this.summariser;
    this.summariser.over(neighbors, neighbors.length, columns);
    for (let at = 0; at < columns.length; at++) out[offset + columns[at]] = values[columns[at]];
  }
}
