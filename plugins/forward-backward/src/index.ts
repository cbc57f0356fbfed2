import { definePlugin, defineSearch, type Plugin } from "@varblind/plugin";
import { permutedRuns } from "./forward-backward.ts";

export { forwardBackward, permutedRuns } from "./forward-backward.ts";

export const PERMUTATIONS = 100;

const plugin: Plugin = definePlugin({
  name: "forward-backward",
  searches: [
    defineSearch({
      id: "forward-backward",
      summary: "The paper's search: add, replace and drop variables one at a time.",
      options: {
        permutations: {
          type: "integer",
          minimum: 1,
          default: PERMUTATIONS,
          description: "How many random orders of the variables settle the ties.",
        },
      },
      create: ({ permutations }) => ({
        isDivisible: true,
        search: (objective, { random }) => objective.inParallel(permutedRuns(objective, permutations, random)),
      }),
    }),
  ],
});

export default plugin;
