import { range, sliceRows } from "@varblind/numeric";
import type { Executor, Plugin, Services, Task } from "../contracts/plugin.ts";
import type { Partition } from "../contracts/rule.ts";
import type { Objective } from "../contracts/search.ts";
import type { Dataset } from "../data/dataset.ts";
import { Queue } from "../pacer.ts";
import { type Registry, readRegistry, usesDefaultNeighbors, wire } from "../plugins/container.ts";
import { guardPartition } from "../plugins/guards.ts";
import { createPart, type Parts } from "../plugins/parts.ts";
import { choosePath } from "../scoring/choose-path.ts";
import { plainPath } from "../scoring/plain.ts";
import type { Request } from "../search/requests.ts";
import type { Helpers } from "../search/scheduler.ts";
import { Workbench } from "../search/workbench.ts";
import { runResample } from "../validation/bootstrap.ts";
import { type FoldSetup, runFold } from "../validation/folds.ts";
import { type JobAddress, JobRunner } from "./divide.ts";
import { type FittedRule, fitBlinder, fitRule } from "./fit.ts";
import { createParts, type Plan } from "./plan.ts";
import { createSession } from "./solve.ts";
import { createContext, quietStage, type Stage, type Team } from "./stage.ts";

/** What another thread needs to rebuild the fitted problem: the rule's state, or else the rows to refit it on. */
interface ProblemSetup extends Pick<FittedRule, "columns" | "data" | "groups"> {
  readonly plan: Plan;
  readonly isPlain: boolean;
  readonly state?: unknown;
  readonly chosen?: Partition["chosen"];
  readonly dataset?: Dataset;
}

interface Rebuilt {
  readonly bench: Workbench;
  readonly registry: Registry;
  readonly stage: Stage;
  readonly queue: Queue;
  runner?: JobRunner;
}

/** Of a restored rule. One that is fitted again may depend on chance, and is checked on all rows. */
const CHECKED_ROWS = 500;

const rebuiltProblems = new WeakMap<object, Promise<Rebuilt>>();

/** The core's own work for other threads. Their pool loads it as it would any plugin. */
export const coreTasks: Plugin = {
  name: "varblind",
  tasks: {
    scan: onProblem(async (request: Request | undefined, { bench }) => request && bench.scheduler.serve(request, 0)),
    job: onProblem((address: JobAddress, rebuilt, plan) => {
      const { made, title } = createPart(rebuilt.registry, "search", plan.search);
      const search = (objective: Objective): Promise<void> =>
        made.search(objective, createContext(rebuilt.stage, plan.seed, "search"));
      rebuilt.runner ??= new JobRunner(createSession(rebuilt.bench, plan, title), search);
      return rebuilt.runner.run(address);
    }),
    resample: onProblem((index: number, { bench, registry, stage }, plan) =>
      runResample(index, bench, plan, createPart(registry, "search", plan.search), stage),
    ),
    fold(index: number, { shared, plugins }) {
      const setup = shared as FoldSetup;
      const registry = readRegistry(wire(plugins));
      return runFold(index, setup, createParts(registry, setup.plan), quietStage(registry.services));
    },
  },
};

/** A task on the problem that this thread rebuilds once. Tasks take turns, since they share its scorer. */
function onProblem<Input>(work: (input: Input, rebuilt: Rebuilt, plan: Plan) => Promise<unknown>): Task {
  return async (input, { shared, plugins }) => {
    const setup = shared as ProblemSetup;
    const rebuilding = rebuiltProblems.get(setup) ?? rebuild(setup, plugins);
    rebuiltProblems.set(setup, rebuilding);
    const rebuilt = await rebuilding;
    return rebuilt.queue.run(() => work(input, rebuilt, setup.plan));
  };
}

async function rebuild(setup: ProblemSetup, plugins: readonly Plugin[]): Promise<Rebuilt> {
  const { plan, dataset, data, groups } = setup;
  const registry = readRegistry(wire(plugins));
  const stage = quietStage(registry.services);
  const rule = createPart(registry, "rule", plan.rule);
  const partition = dataset
    ? (await fitRule(dataset, plan, rule, stage, false)).assigner.partition
    : await rule.definition?.restore?.(setup.state, { ...rule.options, ...setup.chosen }, stage.services);
  const assigner = guardPartition(rule.title, partition as Partition, data.columns);
  const again = await assigner.assign(sliceRows(data, 0, dataset ? data.rows : CHECKED_ROWS));
  if (again.some((group, row) => group !== groups[row])) throw new Error("The rule gives other groups on this thread.");
  const problem = await fitBlinder({ ...setup, assigner }, plan, createPart(registry, "blinder", plan.blinder), stage);
  const path = setup.isPlain ? plainPath(problem) : choosePath(problem, stage.services);
  return { bench: new Workbench(problem, path, stage.pacer), registry, stage, queue: new Queue() };
}

/** The other threads, as far as one analysis can use them. */
export class Crew {
  private readonly executor: Executor;
  private readonly canScore: boolean;
  private readonly canSearch: boolean;

  constructor(
    private readonly dataset: Dataset,
    private readonly plan: Plan,
    private readonly parts: Parts,
    services: Services,
  ) {
    const { executor } = services;
    const crosses = (plugin?: Plugin): boolean => plugin !== undefined && executor.carries(plugin);
    const scoring = [coreTasks, parts.rule.definition?.plugin, parts.blinder.definition?.plugin];
    this.executor = executor;
    this.canScore = executor.threads > 1 && usesDefaultNeighbors(services) && scoring.every(crosses);
    this.canSearch = this.canScore && crosses(parts.search.definition?.plugin);
  }

  /** The threads beside the calling one, as scanners and as runners of whole jobs. */
  searchers(fitted: FittedRule, isPlain: boolean): { helpers?: Helpers; team?: Team<JobAddress> } {
    if (!this.canScore) return {};
    const count = this.executor.threads - 1;
    const run = this.pool(count, () => this.problemSetup(fitted, isPlain));
    const start = async (): Promise<void> => void (await Promise.all(range(count).map(() => run("scan", undefined))));
    return {
      helpers: { count, start, serve: (request) => run("scan", request) },
      team: this.canSearch ? { size: count, run: (address) => run("job", address) } : undefined,
    };
  }

  folds(count: number, setup: FoldSetup): Team<number> | undefined {
    return this.team("fold", count, () => setup);
  }

  resamples(count: number, fitted: FittedRule, isPlain: boolean): Team<number> | undefined {
    return this.team("resample", count, () => this.problemSetup(fitted, isPlain));
  }

  private team(task: string, repetitions: number, setUp: () => object): Team<number> | undefined {
    const size = Math.min(this.executor.threads, repetitions) - 1;
    const run = this.pool(size, setUp);
    return this.canSearch && size > 0 ? { size, run: (index) => run(task, index) } : undefined;
  }

  private pool(threads: number, setUp: () => object): (task: string, input: unknown) => Promise<unknown> {
    let setup: object | undefined;
    return async (task, input) => {
      setup ??= setUp();
      return this.executor.run(coreTasks, task, input, { shared: setup, threads });
    };
  }

  private problemSetup({ columns, data, groups, assigner }: FittedRule, isPlain: boolean): ProblemSetup {
    const state = this.parts.rule.definition?.restore && assigner.partition.state;
    const source = state === undefined ? { dataset: this.dataset } : { state, chosen: assigner.partition.chosen };
    return { plan: this.plan, columns, data, groups, isPlain, ...source };
  }
}
