import { range } from "@varblind/numeric";
import type { Executor, Plugin, Services, TaskContext } from "../contracts/plugin.ts";
import type { Dataset } from "../data/dataset.ts";
import { type Registry, readRegistry, usesDefaultNeighbors, wire } from "../plugins/container.ts";
import { guardPartition } from "../plugins/guards.ts";
import { createPart, type Parts } from "../plugins/parts.ts";
import { choosePath } from "../scoring/choose-path.ts";
import { plainPath } from "../scoring/plain.ts";
import type { Request } from "../search/requests.ts";
import type { Helpers } from "../search/scheduler.ts";
import { Workbench } from "../search/workbench.ts";
import { runResample } from "../validation/bootstrap.ts";
import { runFold } from "../validation/folds.ts";
import type { Team } from "../validation/repeat.ts";
import { type FittedRule, fitBlinder, fitRule } from "./fit.ts";
import { createParts, type Plan } from "./plan.ts";
import { quietStage, type Stage } from "./stage.ts";

/** What another thread needs to rebuild the fitted problem: the rule's state, or else the rows to refit it on. */
interface ProblemSetup extends Pick<FittedRule, "columns" | "data" | "groups"> {
  readonly plan: Plan;
  readonly isPlain: boolean;
  readonly state?: unknown;
  readonly dataset?: Dataset;
}

interface FoldSetup {
  readonly plan: Plan;
  readonly dataset: Dataset;
}

interface Rebuilt {
  readonly bench: Workbench;
  readonly registry: Registry;
  readonly stage: Stage;
}

const rebuiltProblems = new WeakMap<object, Promise<Rebuilt>>();

/** The core's own work for other threads. Their pool loads it as it would any plugin. */
export const coreTasks: Plugin = {
  name: "varblind",
  tasks: {
    async scan(requests: readonly Request[], context) {
      const { bench } = await problemOf(context);
      return Promise.all(requests.map((request) => bench.scheduler.serve(request, 0)));
    },
    async resample(index: number, context) {
      const { plan } = context.shared as ProblemSetup;
      const { bench, registry, stage } = await problemOf(context);
      return runResample(index, bench, plan, createPart(registry, "search", plan.search), stage);
    },
    fold(index: number, { shared, plugins }) {
      const { plan, dataset } = shared as FoldSetup;
      const registry = readRegistry(wire(plugins));
      return runFold(index, dataset, plan, createParts(registry, plan), quietStage(registry.services));
    },
  },
};

function problemOf({ shared, plugins }: TaskContext): Promise<Rebuilt> {
  const setup = shared as ProblemSetup;
  const rebuilt = rebuiltProblems.get(setup) ?? rebuild(setup, plugins);
  rebuiltProblems.set(setup, rebuilt);
  return rebuilt;
}

async function rebuild(setup: ProblemSetup, plugins: readonly Plugin[]): Promise<Rebuilt> {
  const { plan, dataset, data, groups } = setup;
  const registry = readRegistry(wire(plugins));
  const stage = quietStage(registry.services);
  const rule = createPart(registry, "rule", plan.rule);
  const refitted = dataset && (await fitRule(dataset, plan, rule, stage, false));
  if (refitted?.groups.some((group, row) => group !== groups[row])) throw new Error("The rule fits differently each time.");
  const partition =
    refitted?.assigner.partition ?? (await rule.definition?.restore?.(setup.state, rule.options, stage.services));
  const assigner = guardPartition(rule.title, partition as NonNullable<typeof partition>, data.columns);
  const problem = await fitBlinder({ ...setup, assigner }, plan, createPart(registry, "blinder", plan.blinder), stage);
  const path = setup.isPlain ? plainPath(problem) : choosePath(problem, stage.services);
  return { bench: new Workbench(problem, path, stage.pacer), registry, stage };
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

  scanners(fitted: FittedRule, isPlain: boolean): Helpers | undefined {
    if (!this.canScore) return undefined;
    const count = this.executor.threads - 1;
    const serve = this.task("scan", count, () => this.problemSetup(fitted, isPlain));
    return { count, serve, start: async () => void (await Promise.all(range(count).map(() => serve([])))) };
  }

  folds(count: number): Team | undefined {
    return this.team("fold", count, (): FoldSetup => ({ dataset: this.dataset, plan: this.plan }));
  }

  resamples(count: number, fitted: FittedRule, isPlain: boolean): Team | undefined {
    return this.team("resample", count, () => this.problemSetup(fitted, isPlain));
  }

  private team(task: string, repetitions: number, setUp: () => object): Team | undefined {
    const size = Math.min(this.executor.threads, repetitions);
    return this.canSearch ? { size, run: this.task(task, size, setUp) } : undefined;
  }

  private task(name: string, threads: number, setUp: () => object): (input: unknown) => Promise<unknown> {
    let setup: object | undefined;
    return async (input) => {
      setup ??= setUp();
      return this.executor.run(coreTasks, name, input, { shared: setup, threads });
    };
  }

  private problemSetup({ columns, data, groups, assigner }: FittedRule, isPlain: boolean): ProblemSetup {
    const state = this.parts.rule.definition?.restore && assigner.partition.state;
    const source = state === undefined ? { dataset: this.dataset } : { state };
    return { plan: this.plan, columns, data, groups, isPlain, ...source };
  }
}
