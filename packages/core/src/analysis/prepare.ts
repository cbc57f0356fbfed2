import type { Matrix } from "@varblind/numeric";
import { warning } from "@varblind/wording";
import type { Dataset } from "../data/dataset.ts";
import type { Counting } from "../scoring/counting.ts";
import { plainPath } from "../scoring/plain.ts";
import type { Problem, ScoringPath } from "../scoring/scorer.ts";
import { Evaluator } from "../search/evaluator.ts";
import { SpotCheck } from "../search/spot-check.ts";
import type { OtherThreads } from "../threads/other-threads.ts";
import { type FittedRule, fitBlinder, fitRule, type RuleOnRows } from "./fit.ts";
import { type Job, type Resources, unlessStopped } from "./run-control.ts";

/** How far the work has got: nothing is fitted yet, or the rule is, or the blinder too. */
type Start<Rule> =
  { readonly dataset: Dataset; readonly fillsGaps: boolean } | { readonly fitted: Rule; readonly problem?: Problem };

interface Choices<Rule> {
  /** A path that was chosen and checked before, such as "plain" after a declaration was refuted. */
  readonly path?: string;
  /** Other threads that can score the same problem on that path. */
  threads?(fitted: Rule, path: string): OtherThreads | undefined;
}

/** A fitted rule and blinder, ready to score subsets. */
export interface Prepared<Rule = FittedRule> {
  readonly fitted: Rule;
  readonly evaluator: Evaluator;
  readonly threads?: OtherThreads;
  /** When the rule was fitted, as `performance.now()` counts. */
  readonly fittedAt: number;
}

/** Fits the rule and the blinder, chooses a path, checks it, and builds the evaluator. */
export async function prepare<Rule extends RuleOnRows = FittedRule>(
  start: Start<Rule>,
  job: Job<"rule" | "blinder">,
  choices: Choices<Rule> = {},
): Promise<Prepared<Rule>> {
  const { plan, parts, untilStop, pastStop } = job;
  const { pacer } = pastStop;
  const fitted =
    "fitted" in start
      ? start.fitted
      : ((await pacer.race(fitRule(start.dataset, plan, parts.rule, pastStop, start.fillsGaps))) as RuleOnRows as Rule);
  const fittedAt = performance.now();
  const problem =
    ("fitted" in start && start.problem) || (await pacer.race(fitBlinder(fitted, plan, parts.blinder, pastStop)));

  const path = choosePath(problem, untilStop, choices.path);
  const threads = choices.threads?.(fitted, path.name);
  const evaluator = new Evaluator(problem, path, untilStop.pacer, threads);
  const isUnchecked = choices.path === undefined && path.name !== "plain";
  const check = (): Promise<boolean> => new SpotCheck(evaluator, plan.seed, pacer).passesBeforeSearch();
  const prepared = { fitted, evaluator, threads, fittedAt };
  const isRefuted = isUnchecked && (await unlessStopped(untilStop, check)) === false;
  return isRefuted ? prepareWithoutFastPath(prepared, job, choices) : prepared;
}

/**
 * Warns that a fast path disagreed with the plain one, and gives the same fitted rule and blinder on the plain path.
 */
export async function prepareWithoutFastPath<Rule extends RuleOnRows>(
  { fitted, evaluator: { problem }, fittedAt }: Prepared<Rule>,
  job: Job<"rule" | "blinder">,
  choices: Choices<Rule>,
): Promise<Prepared<Rule>> {
  const message = `${pairTitle(job.parts)} disagrees with its own fast path, so the search ran without that.`;
  job.untilStop.warn(warning("fast-path-disagrees", message));
  return { ...(await prepare({ fitted, problem }, job, { ...choices, path: "plain" })), fittedAt };
}

/** The same fitted rule and blinder on other rows. */
export function evaluatorOn(whole: Evaluator, data: Matrix, counting: Counting, resources: Resources): Evaluator {
  const problem = { ...whole.problem, data, counting };
  const evaluator = new Evaluator(problem, choosePath(problem, resources, whole.path.name), whole.pacer);
  evaluator.tally = whole.tally;
  return evaluator;
}

/** The same fitted rule and blinder, for telling one group from the rest. */
export function focusedOn<Rule extends RuleOnRows>(
  prepared: Prepared<Rule>,
  focus: number,
  resources: Resources,
): Prepared<Rule> {
  const { fitted, evaluator, fittedAt } = prepared;
  const counting = { ...fitted.counting, focus };
  return {
    fitted: { ...fitted, counting },
    evaluator: evaluatorOn(evaluator, fitted.data, counting, resources),
    fittedAt,
  };
}

export function pairTitle({ rule, blinder }: Job<"rule" | "blinder">["parts"]): string {
  return `${rule.title}, with the ${blinder.name},`;
}

/** The first fast path that applies, and has the `name` if one is given; else the plain path. */
function choosePath(problem: Problem, { fastPaths, services }: Resources, name?: string): ScoringPath {
  // Of the declared forms, only an ensemble says where a gap goes.
  const isPlain =
    name === "plain" || (!problem.rule.partition.ensemble && problem.blinder.fillGaps(problem.data) !== problem.data);
  for (const fastPath of isPlain ? [] : fastPaths) {
    const path = fastPath(problem, services);
    if (path && (name === undefined || path.name === name)) return path;
  }
  return plainPath(problem);
}
