import { sliceRows } from "@varblind/numeric";
import type { Partition } from "../contracts/index.ts";
import type { Dataset } from "../data/dataset.ts";
import { guardPartition } from "../plugins/guards.ts";
import type { FittedRule, RuleOnRows } from "./fit.ts";
import type { Plan } from "./plan.ts";
import { type Prepared, prepare } from "./prepare.ts";
import type { Job } from "./run-control.ts";

/** What another thread needs to rebuild the fitted problem: the rule's state, or else the rows to refit it on. */
export interface ProblemSetup {
  readonly rows: Omit<RuleOnRows, "rule">;
  readonly plan: Plan;
  readonly path: string;
  readonly state?: unknown;
  readonly chosen?: Partition["chosen"];
  readonly dataset?: Dataset;
}

/** The rows on which a restored rule is checked. One that is fitted again may depend on chance, so it gets all rows. */
const CHECKED_ROWS = 500;

export function problemSetup(dataset: Dataset, { plan, parts }: Job, fitted: FittedRule, path: string): ProblemSetup {
  const { columns, data, predicted, counting, fills, subjects, rule } = fitted;
  const state = parts.rule.definition?.restore && rule.partition.state;
  const source = state === undefined ? { dataset } : { state, chosen: rule.partition.chosen };
  return { plan, rows: { columns, data, predicted, counting, fills, subjects }, path, ...source };
}

/** Runs on the thread that receives a setup. It fails where that thread cannot reproduce the rule. */
export async function rebuildProblem(setup: ProblemSetup, job: Job<"rule" | "blinder">): Promise<Prepared<RuleOnRows>> {
  const { dataset, rows, path } = setup;
  const restore = async (): Promise<{ fitted: RuleOnRows }> => {
    const { definition, options, title } = job.parts.rule;
    const partition = await definition?.restore?.(setup.state, { ...options, ...setup.chosen }, job.untilStop.services);
    return { fitted: { ...rows, rule: guardPartition(title, partition as Partition, rows.data.columns) } };
  };
  const prepared = await prepare(dataset ? { dataset, fillsGaps: false } : await restore(), job, { path });
  const { predicted, rule, data } = prepared.fitted;
  const again = dataset ? predicted : await rule.assign(sliceRows(data, 0, CHECKED_ROWS));
  const isSame = data.rows === rows.data.rows && again.every((group, row) => group === rows.predicted[row]);
  if (!isSame) throw new Error("The rule gives other groups on this thread.");
  return prepared;
}
