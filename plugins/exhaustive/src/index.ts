import { definePlugin, defineSearch, type Plugin } from "@varblind/plugin";
import { sweep, vet } from "./exhaustive.ts";

export { sweep, sweepWork } from "./exhaustive.ts";

const plugin: Plugin = definePlugin({
  name: "exhaustive",
  searches: [
    defineSearch({
      id: "exhaustive",
      summary: "Every subset, the smallest first. It proves its answer and lists all ties.",
      options: {
        maxHours: {
          type: "number",
          exclusiveMinimum: 0,
          default: 1,
          description: "A search that may take longer is refused, unless there is a time limit.",
        },
      },
      create: ({ maxHours }) => ({
        vet: (objective, context) => vet(objective, context, maxHours),
        search: (objective) => sweep(objective),
      }),
    }),
  ],
});

export default plugin;
