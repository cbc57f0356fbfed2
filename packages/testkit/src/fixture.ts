import type { OptionValues, RuleContext } from "@varblind/core";
import { createRandom, fromRows, type Matrix, randomNormal, range } from "@varblind/numeric";
import { VarblindError } from "@varblind/wording";

export interface CheckOptions {
  /** The options to create it with. Defaults are filled in. */
  readonly options?: OptionValues;
  /** Rows to fit on, in columns named V1…Vp. By default 90 generated rows of five columns, in three clusters. */
  readonly data?: readonly (readonly number[])[];
  /** A class for each row. By default the rows take three classes in turn. */
  readonly labels?: readonly (string | number)[];
}

const CENTERS = [
  [0, 0, 1, 0, 0],
  [3, 0, -1, 1, 0],
  [0, 3, 0, -1, 0],
];

export function generatedRows(): number[][] {
  const random = createRandom(1, "testkit");
  return range(90).map((row) => CENTERS[row % 3].map((mean) => mean + randomNormal(random)));
}

/** The data and the context of one check. Each call gives fresh copies, so that no check can spoil another. */
export class Fixture {
  readonly rows: readonly (readonly number[])[];
  readonly labels: readonly string[];

  constructor({ data = generatedRows(), labels }: CheckOptions) {
    if (labels && labels.length !== data.length) {
      throw new VarblindError(
        "bad-label",
        `There are ${labels.length} labels for ${data.length} rows. Give one for each row.`,
      );
    }
    this.rows = data;
    this.labels = data.map((_, row) => String(labels?.[row] ?? row % 3));
  }

  data(): Matrix {
    return fromRows(this.rows);
  }

  /** Some fitted rows, and some that mix the values of several, as blinded and new rows do. */
  testRows(): Matrix {
    const rows = this.rows.slice(0, 30);
    return fromRows([
      ...rows,
      ...rows.map((row, at) =>
        row.map((value, column) => (value + 2 * rows[(at + column + 1) % rows.length][column]) / 3),
      ),
    ]);
  }

  context(): Required<RuleContext> {
    const classes = [...new Set(this.labels)];
    return {
      random: createRandom(1),
      signal: new AbortController().signal,
      deadline: Infinity,
      warn: () => undefined,
      pause: async () => undefined,
      columns: this.rows[0].map((_, at) => ({ name: `V${at + 1}`, shift: 0, spread: 1, indicator: false })),
      unscaled: this.data(),
      labels: Int32Array.from(this.labels, (label) => classes.indexOf(label)),
      classes,
      countsLabels: false,
    };
  }

  /** All subsets of the columns or, where those are many, 40 random ones. */
  subsets(): number[][] {
    const columns = range(this.rows[0].length);
    if (columns.length <= 5)
      return range(2 ** columns.length).map((bits) => columns.filter((column) => (bits >> column) & 1));
    const random = createRandom(1, "subsets");
    return range(40).map((at) => columns.filter(() => random() < at / 39));
  }
}
