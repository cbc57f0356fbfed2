import type { RuleOnRows } from "../analysis/fit.ts";
import type { Plan } from "../analysis/plan.ts";
import type { Prepared } from "../analysis/prepare.ts";
import { type ProblemSetup, rebuildProblem } from "../analysis/problem-setup.ts";
import { pluginContext, quietContexts, type Resources, type RunContexts } from "../analysis/run-control.ts";
import { createSession } from "../analysis/solve.ts";
import type { Plugin, Task, TaskContext } from "../contracts/plugin.ts";
import { Turns } from "../pacer.ts";
import type { BuiltIns } from "../plugins/container.ts";
import { createPart, createParts, type Parts } from "../plugins/parts.ts";
import type { Registry } from "../plugins/registry.ts";
import { type JobAddress, JobRunner } from "../search/divided-jobs.ts";
import type { Request } from "../search/requests.ts";
import { runResample } from "../validation/bootstrap.ts";
import { runLadderFold } from "../validation/expected.ts";
import type { FoldSetup } from "../validation/fold-setup.ts";
import { runFold } from "../validation/folds.ts";
import { resolveResources } from "./environment.ts";

/** The problem as one thread has rebuilt it. */
interface ThreadState {
  readonly plan: Plan;
  readonly prepared: Prepared<RuleOnRows>;
  readonly contexts: RunContexts;
  /** With the search, which a thread that only scores need not have. */
  allParts(): Promise<Parts>;
  /** Tasks take turns, since they share the scorer. */
  readonly turns: Turns;
  runner?: JobRunner;
}

/** What other threads do for the core. Each task is the far side of one `WorkQueue`. */
export function createThreadTasks(builtIns: BuiltIns): Plugin {
  const states = new WeakMap<object, Promise<ThreadState>>();
  const resourcesOf = ({ plugins }: TaskContext): Registry & Resources =>
    resolveResources(builtIns, { plugins: plugins.filter((plugin) => !builtIns.plugins.includes(plugin)) });

  async function rebuild(setup: ProblemSetup, context: TaskContext): Promise<ThreadState> {
    const { plan } = setup;
    const resources = resourcesOf(context);
    const contexts = quietContexts(resources);
    const rule = await createPart(resources, "rule", plan.rule);
    const blinder = await createPart(resources, "blinder", plan.blinder);
    const allParts = async (): Promise<Parts> => ({
      rule,
      blinder,
      search: await createPart(resources, "search", plan.search),
    });
    const prepared = await rebuildProblem(setup, { rule, blinder }, contexts);
    return { plan, prepared, contexts, allParts, turns: new Turns() };
  }

  const onProblem =
    <Input>(work: (input: Input, state: ThreadState) => Promise<unknown>): Task =>
    async (input, context) => {
      const setup = context.shared as ProblemSetup;
      const rebuilding = states.get(setup) ?? rebuild(setup, context);
      states.set(setup, rebuilding);
      const state = await rebuilding;
      return state.turns.run(() => work(input, state));
    };

  const onFold =
    <Setup extends FoldSetup>(
      work: (fold: number, setup: Setup, parts: Parts, contexts: RunContexts) => Promise<unknown>,
    ): Task =>
    async (fold, context) => {
      const setup = context.shared as Setup;
      const resources = resourcesOf(context);
      return work(fold, setup, await createParts(resources, setup.plan), quietContexts(resources));
    };

  return {
    name: "varblind",
    tasks: {
      start: onProblem(async () => undefined),
      scan: onProblem((request: Request, { prepared }) => prepared.evaluator.scanner.serve(request)),
      job: onProblem(async (address: JobAddress, state) => {
        const { plan, prepared, contexts } = state;
        const { instance, title } = (await state.allParts()).search;
        state.runner ??= new JobRunner(createSession(prepared.evaluator, plan, title), (objective) =>
          instance.search(objective, pluginContext(contexts.untilStop, plan.seed, "search")),
        );
        return state.runner.run(address);
      }),
      bootstrap: onProblem(async (index: number, { prepared, plan, allParts, contexts }) =>
        runResample(index, prepared, plan, await allParts(), contexts),
      ),
      validate: onFold(runFold),
      ladder: onFold(runLadderFold),
    },
  };
}
