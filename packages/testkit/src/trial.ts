import {
  type Awaitable,
  checkOptions,
  type Definition,
  inlineExecutor,
  type OptionValues,
  type RuleContext,
  type Services,
} from "@varblind/core";
import { createRandom, exactNeighbors, fromRows, type Matrix, randomNormal, range, toRows } from "@varblind/numeric";
import { quote } from "@varblind/wording";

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

export function generatedRows(seed: number): number[][] {
  const random = createRandom(seed, "testkit");
  return range(90).map((row) => CENTERS[row % 3].map((mean) => mean + randomNormal(random)));
}

/** The data and the context of one check. Each call gives fresh copies, so that no check can spoil another. */
export class Trial {
  readonly rows: readonly (readonly number[])[];
  readonly labels: readonly string[];
  readonly services: Services = { neighbors: exactNeighbors, executor: inlineExecutor };

  constructor({ data = generatedRows(1), labels }: CheckOptions) {
    this.rows = data;
    this.labels = data.map((_, row) => String(labels?.[row] ?? row % 3));
  }

  data(): Matrix {
    return fromRows(this.rows);
  }

  /** Some fitted rows, and some that mix the values of several, as blinded and new rows do. */
  probes(): Matrix {
    const rows = toRows(this.data()).slice(0, 30);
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

/** A definition, or the object that it would create, in the form that the checks use. */
export function subjectOf<Instance extends object>(
  kind: string,
  given: Definition<Instance> | Instance,
  { options = {} }: CheckOptions,
  { services }: Trial,
): { title: string; options: OptionValues; create(): Awaitable<Instance> } {
  if (!("create" in given)) return { title: `The ${kind}`, options, create: () => given };
  const checked = checkOptions(given.id, given.options ?? {}, options);
  return { title: `The ${kind} ${quote(given.id)}`, options: checked, create: () => given.create(checked, services) };
}
