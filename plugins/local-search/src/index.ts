import { Budget, definePlugin, defineSearch, EFFORT_OPTION, type Plugin } from "@varblind/plugin";
import { firstAnswer, startLocalSearch } from "./local-search.ts";

export { firstAnswer, startLocalSearch } from "./local-search.ts";
export { SmoothWalk } from "./smooth-walk.ts";

const plugin: Plugin = definePlugin({
  name: "local-search",
  searches: [
    defineSearch({
      id: "local-search",
      summary: "Swaps variables in and out, guided by the rows that stay wrong. Quick, but proves nothing.",
      options: { effort: EFFORT_OPTION },
      create: ({ effort }) => ({
        start: (objective, context) => firstAnswer(objective, context, Budget.usual(objective, effort).share(0.4)),
        async search(objective, context) {
          const budget = Budget.usual(objective, effort);
          objective.announce(budget.total);
          const search = await startLocalSearch(objective, context, budget.share(0.4));
          await search.resume(budget, effort * objective.budgetShare);
          await search.polish(Budget.usual(objective, effort / 10));
        },
      }),
    }),
  ],
});

export default plugin;
