import {
  type BlinderDefinition,
  type Blinding,
  columnOf,
  definePlugin,
  expectColumns,
  huber,
  mean,
  median,
  numbersIn,
  type OptionSchema,
  type OptionValues,
  overwriteExcept,
  type Plugin,
  type Summary,
  trimmedMean,
} from "@varblind/plugin";

export const HUBER_OPTION: OptionSchema = {
  type: "number",
  exclusiveMinimum: 0,
  default: 1.345,
  description: "Values farther out than so many robust standard deviations are pulled in.",
};

/** Replaces every blinded variable by one constant, its summary over the fitted rows. Levels get their shares. */
function marginalBlinder(
  description: Pick<BlinderDefinition, "id" | "summary" | "options">,
  summaryFor: (options: OptionValues) => Summary,
): BlinderDefinition {
  return {
    ...description,
    create: (options) => ({
      async fit(data, { columns, pause }) {
        const constants = new Float64Array(data.columns);
        for (const [at, { indicator }] of columns.entries()) {
          constants[at] = (indicator ? mean : summaryFor(options))(columnOf(data, at), data.rows);
          await pause();
        }
        return constantBlinding(constants);
      },
    }),
    restore: (state) =>
      constantBlinding(Float64Array.from(numbersIn((state as { constants: unknown }).constants, "constants"))),
  };
}

function constantBlinding(constants: Float64Array): Blinding {
  return {
    constants,
    state: { constants: Array.from(constants) },
    work: (kept) => 30 + constants.length + 2 * kept,
    blind(rows, kept) {
      expectColumns(rows, constants.length);
      return overwriteExcept(rows, kept, constants);
    },
  };
}

const trim: OptionSchema = {
  type: "number",
  minimum: 0,
  exclusiveMaximum: 0.5,
  default: 0.1,
  description: "The share of values to leave out at each end.",
};

const plugin: Plugin = definePlugin({
  name: "marginal-blinders",
  blinders: [
    marginalBlinder({ id: "mean", summary: "The variable's mean." }, () => mean),
    marginalBlinder({ id: "median", summary: "The variable's median." }, () => median),
    marginalBlinder(
      { id: "trimmed-mean", summary: "Its mean without the lowest and highest values.", options: { trim } },
      (options) => trimmedMean(options.trim),
    ),
    marginalBlinder(
      { id: "huber", summary: "Huber's robust estimate of its centre.", options: { c: HUBER_OPTION } },
      (options) => huber(options.c),
    ),
  ],
});

export default plugin;
