import { firstAnswer, startLocalSearch } from "@varblind/local-search";
import {
  Budget,
  type Context,
  definePlugin,
  defineSearch,
  EFFORT_OPTION,
  type Objective,
  option,
  type Plugin,
  type Services,
  say,
  VarblindError,
} from "@varblind/plugin";
import { BranchAndBound, obstacleTo } from "./branch-and-bound.ts";
import { type Exploration, explore, type Findings } from "./explore.ts";

export type { BranchAndBound };

/** Gives nothing where it does not apply. */
export function branchAndBound(
  objective: Objective,
  context: Context,
  { executor }: Services,
): BranchAndBound | undefined {
  const threads = executor.carries(plugin) ? executor.threads - 1 : 0;
  const onThread = (shared: object, exploration: Exploration): Promise<Findings> =>
    executor.run(plugin, "explore", exploration, { shared, threads }) as Promise<Findings>;
  return obstacleTo(objective) ? undefined : new BranchAndBound(objective, context, { threads, explore: onThread });
}

const plugin: Plugin = definePlugin({
  name: "varblind-branch-and-bound",
  searches: [
    defineSearch({
      id: "branch-and-bound",
      summary:
        "Rules out one size after another by the rows that are sure to miss. For linear rules and single trees, with marginal blinders.",
      options: { effort: EFFORT_OPTION },
      create: ({ effort }, services) => ({
        async start(objective, context) {
          const obstacle = obstacleTo(objective);
          if (obstacle)
            throw new VarblindError(
              "not-applicable",
              say`The search "branch-and-bound" does not apply. ${obstacle}\nUse ${option("search", "auto")}.`,
            );
          await firstAnswer(objective, context, Budget.usual(objective, effort).share(0.25));
        },
        async search(objective, context) {
          const budget = Budget.usual(objective, effort);
          objective.announce(budget.total);
          await startLocalSearch(objective, context, budget.share(0.05));
          await branchAndBound(objective, context, services)?.resume(budget, "complete");
        },
      }),
    }),
  ],
  tasks: { explore: (exploration: Exploration, { shared }) => explore(shared as never, exploration) },
});

export default plugin;
