// A rule around a model that was fitted elsewhere, and can only be asked for labels.
import { type Matrix, sliceRows } from "@varblind/numeric";
import { formatCount } from "@varblind/wording";
import type { Column, Partition, PartitionRule, RuleContext } from "../contracts/index.ts";
import { levelMatcher, sortLabels } from "../data/levels.ts";
import { MAX_GROUPS } from "../data/limits.ts";
import { contractError } from "../plugins/parts.ts";
import { allInputs, type ModelInput, matchInputs } from "./model-inputs.ts";

export interface Predictor extends Pick<PartitionRule, "reads" | "handlesGaps">, Pick<Partition, "batch"> {
  /** How messages name it. */
  readonly title: string;
  /** One label for each row. The rows are in the data's own units, and `inputs` tells where the model's variables are. */
  labelsOf(rows: Matrix, inputs: readonly ModelInput[]): Promise<readonly string[]>;
}

/** With the model itself, this is all of such a rule. */
export interface PredictingState {
  readonly inputs: readonly ModelInput[];
  readonly scales: readonly Pick<Column, "shift" | "spread">[];
  /** The last stands for every other label. */
  readonly names: readonly string[];
  /** The classes of the data's label, which the model may spell in another way. */
  readonly classes: readonly string[];
}

const BATCH_ROWS = 1024;

/** Where the model's variables are among the columns. */
export function inputsOf({ reads }: Predictor, context: Pick<RuleContext, "columns" | "warn">): ModelInput[] {
  return reads ? matchInputs(reads.columns, context) : allInputs(context.columns);
}

export function predictingRule(predictor: Predictor): PartitionRule {
  const { title, reads, handlesGaps, batch = BATCH_ROWS } = predictor;

  async function partitionOn(data: Matrix, unscaled: Matrix, context: RuleContext): Promise<Partition> {
    const inputs = inputsOf(predictor, context);
    const seen = new Set<string>();
    for (let start = 0; start < data.rows; start += batch) {
      for (const label of await predictor.labelsOf(sliceRows(unscaled, start, start + batch), inputs)) seen.add(label);
      if (seen.size > MAX_GROUPS) {
        throw contractError(title, `it gave over ${formatCount(MAX_GROUPS)} labels; it must give classes, not scores`);
      }
      await context.pause();
    }
    const classes = context.countsLabels ? (context.classes ?? []) : [];
    const matchClass = levelMatcher(classes);
    const predicted = new Set<string | undefined>([...seen].map((name) => classes[matchClass(name) ?? -1]));
    // A rare class may be one that the model gives to no row as it stands, but does give to a blinded one.
    const unpredicted = predicted.has(undefined) ? [] : classes.filter((name) => !predicted.has(name));
    let other = "(other)";
    while (seen.has(other)) other = `(${other})`;
    const names = [...sortLabels([...seen, ...unpredicted]), other];
    const scales = context.columns.map(({ shift, spread }) => ({ shift, spread }));
    return {
      ...predictingPartition(predictor, { inputs, scales, names, classes }, [data, unscaled]),
      renew: (rows, originals) => partitionOn(rows, originals, context),
    };
  }

  return { reads, handlesGaps, isTrained: true, fit: (data, context) => partitionOn(data, context.unscaled, context) };
}

/** `known` holds some rows both scaled and as they were. */
export function predictingPartition(
  predictor: Predictor,
  state: PredictingState,
  known?: readonly [Matrix, Matrix],
): Partition {
  const { inputs, scales, names, classes } = state;
  const otherGroup = names.length - 1;
  const groupOf = new Map(names.slice(0, otherGroup).map((name, group) => [name, group]));
  const matchClass = levelMatcher(classes);
  const unscale = unscaler(scales, known);
  return {
    groups: names.length,
    names,
    otherGroup,
    batch: predictor.batch,
    state,
    async assign(rows) {
      const labels = await predictor.labelsOf(unscale(rows), inputs);
      return labels.map((label) => groupOf.get(label) ?? groupOf.get(classes[matchClass(label) ?? -1]) ?? otherGroup);
    },
  };
}

/** Undoes the scaling. The `known` values come back to the last bit, since a model may test them with ≥ or ===. */
export function unscaler(
  scales: PredictingState["scales"],
  known?: readonly [Matrix, Matrix],
): (rows: Matrix) => Matrix {
  if (scales.every(({ shift, spread }) => shift === 0 && spread === 1)) return (rows) => rows;
  const undo = (value: number, at: number): number => {
    const { shift, spread } = scales[at % scales.length];
    return value * spread + shift;
  };
  const originals = scales.map(() => new Map<number, number>());
  const [scaled, unscaled] = known?.map(({ values }) => values) ?? [[], []];
  for (const [at, original] of unscaled.entries()) {
    if (undo(scaled[at], at) !== original) originals[at % scales.length].set(scaled[at], original);
  }
  return (rows) => ({
    ...rows,
    values: rows.values.map((value, at) => originals[at % scales.length].get(value) ?? undo(value, at)),
  });
}
