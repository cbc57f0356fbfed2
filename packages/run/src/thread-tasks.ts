import {
  type BuiltIns,
  createPart,
  createParts,
  createSession,
  type Job,
  type JobAddress,
  JobRunner,
  type Plugin,
  type Prepared,
  type ProblemSetup,
  pluginContext,
  quietContexts,
  type Registry,
  type Request,
  type Resources,
  type RuleOnRows,
  rebuildProblem,
  resolveResources,
  type Task,
  type TaskContext,
  Turns,
} from "@varblind/core";
import { type FoldSetup, runFold, runLadderFold, runMarkerFold, runResample } from "@varblind/new-rows";
import { searchGroup } from "./for-groups.ts";

/** The problem as one thread has rebuilt it. */
interface ThreadState {
  readonly prepared: Prepared<RuleOnRows>;
  /** With the search, which a thread that only scores need not have. */
  wholeJob(): Promise<Job>;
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
    const parts = {
      rule: await createPart(resources, "rule", plan.rule),
      blinder: await createPart(resources, "blinder", plan.blinder),
    };
    const job = { plan, parts, ...quietContexts(resources) };
    const wholeJob = async (): Promise<Job> => ({
      ...job,
      parts: { ...parts, search: await createPart(resources, "search", plan.search) },
    });
    return { prepared: await rebuildProblem(setup, job), wholeJob, turns: new Turns() };
  }

  const onProblem =
    <Input>(
      work: (input: Input, state: ThreadState, setup: ProblemSetup & { groups?: number[] }) => Promise<unknown>,
    ): Task =>
    async (input, context) => {
      const setup = context.shared as ProblemSetup;
      const rebuilding = states.get(setup) ?? rebuild(setup, context);
      states.set(setup, rebuilding);
      const state = await rebuilding;
      return state.turns.run(() => work(input, state, setup));
    };

  const onFold =
    <Setup extends FoldSetup>(work: (fold: number, setup: Setup, job: Job) => Promise<unknown>): Task =>
    async (fold, context) => {
      const setup = context.shared as Setup;
      const resources = resourcesOf(context);
      return work(fold, setup, {
        plan: setup.plan,
        parts: await createParts(resources, setup.plan),
        ...quietContexts(resources),
      });
    };

  return {
    name: "varblind",
    tasks: {
      start: onProblem(async () => undefined),
      scan: onProblem((request: Request, { prepared }) => prepared.evaluator.scanner.serve(request)),
      job: onProblem(async (address: JobAddress, state) => {
        const { plan, parts, untilStop } = await state.wholeJob();
        const { instance, title } = parts.search;
        state.runner ??= new JobRunner(createSession(state.prepared.evaluator, plan, title), (objective) =>
          instance.search(objective, pluginContext(untilStop, plan.seed, "search")),
        );
        return state.runner.run(address);
      }),
      bootstrap: onProblem(async (index: number, { prepared, wholeJob }) =>
        runResample(index, prepared, await wholeJob()),
      ),
      groups: onProblem(async (index: number, { prepared, wholeJob }, { groups = [] }) =>
        searchGroup(groups[index], groups.length, prepared, await wholeJob()),
      ),
      markers: onFold(runMarkerFold),
      validate: onFold(runFold),
      ladder: onFold(runLadderFold),
    },
  };
}
