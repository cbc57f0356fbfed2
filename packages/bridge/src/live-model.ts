// A live model is one that stays with the client, and is asked for every label.
import {
  contractError,
  largestLevel,
  NameIndex,
  numberIn,
  type Partition,
  type Plugin,
  type PredictingState,
  type Predictor,
  predictingPartition,
  predictingRule,
  type Table,
} from "@varblind/core";
import type { Flags } from "@varblind/flags";
import type { Matrix } from "@varblind/numeric";
import { option, plural } from "@varblind/wording";
import type { Client } from "./client.ts";
import type { WireData, WireModel } from "./protocol.ts";

export const LIVE = "live";
/** A model that gives more different fractions than this is no classifier. */
const MOST_FRACTIONS = 10;

export function predictorOf(client: Client, { name, batch, handlesGaps }: WireModel): Predictor {
  const title = `The model ${name}`;
  return {
    title,
    batch,
    handlesGaps,
    async labelsOf(matrix, inputs) {
      const { rows, columns, values } = matrix;
      const doubles = new Float64Array(rows * inputs.length);
      for (const [at, input] of inputs.entries()) {
        const { column, levels } = input;
        for (let row = 0, start = column; row < rows; row++, start += columns) {
          doubles[at * rows + row] = levels
            ? largestLevel(values.subarray(start, start + levels.length))
            : numberIn(matrix, row, input);
        }
      }
      const named = inputs.map(({ name, levels }) => ({ name, levels }));
      const answer = await client.ask({ type: "predict", rows, columns: named }, doubles);
      if (answer.values.length !== rows)
        throw contractError(
          title,
          `it returned ${plural(answer.values.length, "value")} for ${plural(rows, "row")}, and must give one label for each`,
        );
      if (answer.values.some(Number.isNaN)) throw contractError(title, "it returned a missing value as a label");
      if (answer.levels.filter((label) => Number(label) % 1).length > MOST_FRACTIONS)
        throw contractError(title, "it returned scores or probabilities. Pass a function that turns them into labels");
      return Array.from(answer.values, (level) => answer.levels[level]);
    },
  };
}

/**
 * A model that does not name its columns gets all of a client's table that no option takes away. Of a file, or of a
 * table that is yet to be reshaped, it gets the usual ones.
 */
export function readsOf(model: WireModel, data: WireData, table: Table, flags: Flags): Predictor["reads"] {
  const isKnown =
    typeof data !== "string" && !flags.transpose && !flags.pivot && !flags.join && !flags.meanBy && !flags.multiple;
  const columns = model.columns ?? (isKnown ? remainingColumns(table, flags) : undefined);
  const withLevels = new Set(table.columns.flatMap(({ name, knownLevels }) => (knownLevels ? name : [])));
  return (
    columns && { columns, categorical: columns.filter((name) => withLevels.has(name) || model.coded?.includes(name)) }
  );
}

function remainingColumns({ columns }: Table, flags: Flags): string[] {
  const all = columns.map(({ name }) => name);
  const index = new NameIndex(all, "column");
  const namedBy = (name: "label" | "foldBy" | "rowWeights" | "exclude" | "variables" | "categorical"): number[] => {
    const items = [flags[name] ?? []].flat().map(String);
    return index.list(name === "categorical" ? items.filter((item) => item !== "all") : items, option(name));
  };
  const taken = new Set([
    ...(["label", "foldBy", "rowWeights"] as const).flatMap((name) =>
      typeof flags[name] === "string" ? namedBy(name) : [],
    ),
    ...namedBy("exclude"),
  ]);
  const listed = flags.variables && new Set([...namedBy("variables"), ...namedBy("categorical")]);
  return all.filter((_, at) => !taken.has(at) && (listed?.has(at) ?? true));
}

/** With `supervised`, the rule is told the label's classes, so that it has a group even for one that no row gets. */
export function livePlugin(predictor: Predictor, supervised = false): Plugin {
  const restore = (state: unknown): Partition => {
    const partition = predictingPartition(predictor, state as PredictingState);
    // Restoring tries a rule on a row of zeros, which a real model may refuse.
    let calls = 0;
    return { ...partition, assign: (rows: Matrix) => (calls++ === 0 ? [0] : partition.assign(rows)) };
  };
  const options = { model: { type: "string" } } as const;
  const summary = "A model in Python or R.";
  return {
    name: "varblind-bridge",
    rules: [{ id: LIVE, summary, supervised, options, create: () => predictingRule(predictor), restore }],
  };
}
