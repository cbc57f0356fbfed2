import { columnOf, type Matrix } from "@varblind/plugin";

/**
 * A table's cells by column, and within a column by value. The different values of all columns are numbered in that
 * order, as bins. Each column's commonest value is left out, which spares most cells of a 0/1 column.
 */
export interface SortedCells {
  readonly bins: Int32Array;
  readonly rows: Int32Array;
  readonly valueOfBin: Float64Array;
  readonly columnOfBin: Int32Array;
  /** For each column, the bin that is left out. */
  readonly commonBins: Int32Array;
}

export async function sortCells(data: Matrix, pause: () => Promise<void>): Promise<SortedCells> {
  const [bins, rows, columnOfBin] = [0, 1, 2].map(() => new Int32Array(data.values.length));
  const valueOfBin = new Float64Array(data.values.length);
  const commonBins = new Int32Array(data.columns);
  const nextPlace = new Int32Array(data.rows);
  let [binCount, cellCount] = [0, 0];
  for (let column = 0; column < data.columns; column++) {
    const values = columnOf(data, column);
    const { distinct, counts, commonest } = tally(values);
    valueOfBin.set(distinct, binCount);
    columnOfBin.fill(column, binCount, binCount + distinct.length);
    commonBins[column] = binCount + commonest;
    for (let rank = 0; rank < distinct.length; rank++) {
      nextPlace[rank] = cellCount;
      if (rank !== commonest) cellCount += counts[rank];
    }
    for (let row = 0; row < data.rows; row++) {
      if (values[row] === distinct[commonest]) continue;
      const rank = rankOf(distinct, values[row]);
      bins[nextPlace[rank]] = binCount + rank;
      rows[nextPlace[rank]++] = row;
    }
    binCount += distinct.length;
    await pause();
  }
  return { bins: bins.subarray(0, cellCount), rows: rows.subarray(0, cellCount), valueOfBin, columnOfBin, commonBins };
}

/** The different values in ascending order, how often each occurs, and the rank of the commonest. */
function tally(values: Float64Array): { distinct: Float64Array; counts: Int32Array; commonest: number } {
  const sorted = values.toSorted();
  const counts = new Int32Array(values.length);
  let [last, commonest] = [0, 0];
  for (let at = 0; at < sorted.length; at++) {
    if (sorted[at] !== sorted[last]) sorted[++last] = sorted[at];
    if (++counts[last] > counts[commonest]) commonest = last;
  }
  return { distinct: sorted.subarray(0, last + 1), counts, commonest };
}

function rankOf(ascending: Float64Array, value: number): number {
  let low = 0;
  for (let high = ascending.length - 1; low < high; ) {
    const middle = (low + high) >> 1;
    if (ascending[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
