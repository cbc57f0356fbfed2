import { HUBER_OPTION } from "@varblind/marginal-blinders";
import {
  type BlinderDefinition,
  defineBlinder,
  definePlugin,
  huber,
  matrixIn,
  mean,
  median,
  type OptionSchema,
  type OptionValues,
  type Plugin,
  type Summary,
} from "@varblind/plugin";
import { settleNeighbors } from "./choose-neighbors.ts";
import { groupRegressionBlinder, restoreGroupRegression } from "./group-regression.ts";
import { type LocalState, localBlinding } from "./local.ts";
import { Neighborhoods } from "./neighborhoods.ts";
import { regressionBlinder, restoreRegression } from "./regression.ts";

const neighbors: OptionSchema = {
  anyOf: [{ type: "integer", minimum: 2 }, { enum: ["auto"] }],
  default: 5,
  description: "How many nearest rows. With 1, each row would be rebuilt from itself.",
};

function localBlinder(
  description: Pick<BlinderDefinition, "id" | "summary" | "options">,
  summaryFor: (options: OptionValues) => Summary,
): BlinderDefinition {
  return {
    ...description,
    options: { neighbors, ...description.options },
    create: (options, services) => ({
      async fit(data, context) {
        const indicators = context.columns.map(({ indicator }) => indicator);
        const neighborhoods = new Neighborhoods(data, summaryFor(options), indicators);
        const index = services.neighbors.index(data);
        return localBlinding(
          neighborhoods,
          await settleNeighbors(options.neighbors, neighborhoods, index, context),
          index,
        );
      },
    }),
    restore(state, options, services) {
      const { rows, indicators, neighbors: count } = state as LocalState;
      const data = matrixIn(rows, "rows");
      if (indicators?.length !== data.columns) throw new Error('"indicators" does not fit its rows');
      if (!(Number.isInteger(count) && count >= 2 && count <= data.rows))
        throw new Error('"neighbors" does not fit its rows');
      return localBlinding(
        new Neighborhoods(data, summaryFor(options), indicators),
        count,
        services.neighbors.index(data),
      );
    },
  };
}

const plugin: Plugin = definePlugin({
  name: "conditional-blinders",
  blinders: [
    localBlinder(
      { id: "local-mean", summary: "Its mean over the rows that are nearest on the kept variables." },
      () => mean,
    ),
    localBlinder({ id: "local-median", summary: "Its median over those nearest rows." }, () => median),
    localBlinder(
      { id: "local-huber", summary: "Huber's estimate over those nearest rows.", options: { c: HUBER_OPTION } },
      (options) => huber(options.c),
    ),
    defineBlinder({
      id: "regression",
      summary: "Its least-squares prediction from the kept variables.",
      create: () => regressionBlinder,
      restore: restoreRegression,
    }),
    defineBlinder({
      id: "group-regression",
      summary: "That prediction within each group, averaged by how likely each group is. It keeps rare groups.",
      create: () => groupRegressionBlinder,
      restore: restoreGroupRegression,
    }),
  ],
});

export default plugin;
