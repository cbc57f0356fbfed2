import { firstAnswer, startLocalSearch } from "@varblind/local-search";
import {
  Budget,
  definePlugin,
  defineSearch,
  EFFORT_OPTION,
  option,
  type Plugin,
  type Services,
  say,
  VarblindError,
} from "@varblind/plugin";
import { solveExactly } from "./exact.ts";
import { boundByRowSets } from "./row-sets.ts";
import type { Solve, SolverAnswer, SolverJob } from "./solver.ts";

export { solveExactly } from "./exact.ts";
export { boundByRowSets } from "./row-sets.ts";

const SECONDS = 40;

/** HiGHS blocks the thread that it runs on, so it goes to another where there is one. */
export function solverOn({ executor }: Services): Solve {
  return (job) => executor.run(plugin, "solve", job) as Promise<SolverAnswer>;
}

const plugin: Plugin = definePlugin({
  name: "exact",
  searches: [
    defineSearch({
      id: "exact",
      summary: "An integer programme, for linear rules with marginal blinders. Strong at 100%.",
      options: { effort: EFFORT_OPTION },
      create: ({ effort }, services) => ({
        async start(objective, context) {
          if (!objective.leads) {
            const needs = "a linear rule, such as kmeans or lda, and a blinder of constants, such as mean or median";
            const problem = `The search "exact" does not apply. Only with ${needs}, is a subset's effect a sum over its variables.`;
            throw new VarblindError("not-applicable", say`${problem}\nUse ${option("search", "auto")}.`);
          }
          await firstAnswer(objective, context, Budget.of(objective, SECONDS, effort).share(0.05));
        },
        async search(objective, context) {
          const budget = Budget.of(objective, SECONDS, effort);
          const start = budget.share(0.05);
          await (await startLocalSearch(objective, context, start)).resume(start, 0.3 * objective.budgetShare);
          await boundByRowSets(objective, context, budget.share(0.1), solverOn(services));
          await solveExactly(objective, context, budget, solverOn(services));
        },
      }),
    }),
  ],
  tasks: { solve: async (job: SolverJob) => (await import("./solver.ts")).solve(job) },
});

export default plugin;
