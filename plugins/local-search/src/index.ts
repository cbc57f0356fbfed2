import { Budget, type Context, definePlugin, EFFORT_OPTION, type Objective, type Plugin } from "@varblind/core";
import { greedy } from "./greedy.ts";
import { TabuWalk } from "./tabu-walk.ts";

export { greedy } from "./greedy.ts";
export { TabuWalk } from "./tabu-walk.ts";

const SECONDS = 8;

/** How many steps without a gain end a walk. Few variables have few subsets, and a walk soon sees them all. */
export function patienceFor({ variables }: Objective, effort: number): number {
  return Math.ceil(effort * Math.min(2 ** variables, 10 * variables ** 2, 40_000));
}

/** A good subset in a fraction of the budget, as a start for searches that prove. */
export async function quickAnswer(objective: Objective, { random }: Context, budget: Budget): Promise<TabuWalk> {
  await greedy(objective, budget);
  const walk = new TabuWalk(objective, random);
  await walk.walk(budget, patienceFor(objective, 0.02));
  return walk;
}

const plugin: Plugin = definePlugin({
  name: "local-search",
  searches: [
    {
      id: "local-search",
      summary: "Swaps variables under a tabu list, with more weight on rows that stay wrong.",
      options: { effort: EFFORT_OPTION },
      create: ({ effort }) => ({
        async search(objective, context) {
          const budget = Budget.of(objective, SECONDS, effort);
          const walk = await quickAnswer(objective, context, budget.share(0.4));
          await walk.walk(budget, patienceFor(objective, effort * objective.budgetShare));
        },
      }),
    },
  ],
});

export default plugin;
