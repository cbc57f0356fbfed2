// One group against the rest, for each of several groups. The rule and the blinder are fitted once for all of them.
import {
  type Analysis,
  type AnalysisChoices,
  countOutcome,
  type Dataset,
  type FittedRule,
  focusedOn,
  type GroupAnswers,
  groupSizes,
  type Job,
  levelMatcher,
  type Member,
  type Prepared,
  problemSetup,
  type RuleOnRows,
  type ScoredSubset,
  searchAndConfirm,
  startAnalysis,
  statsOf,
  unlessStopped,
} from "@varblind/core";
import { markersForNewRows, repeat } from "@varblind/new-rows";
import { option, quote, say, suggest, VarblindError } from "@varblind/wording";
import { explainMembers } from "./result/members.ts";

/** With more groups than this, they share that many budgets. */
const MOST_BUDGETS = 3;
/** A rough guess at a search's time, which only decides whether threads are started. */
const CELLS_IN_A_SECOND = 2e4;

export interface GroupFindings extends GroupAnswers {
  readonly members: ReadonlyMap<ScoredSubset, readonly Member[]>;
  readonly evaluations?: number;
}

/** The analysis itself has no answers. After a stop, a group may have no solution. */
export async function analyseGroups(
  dataset: Dataset,
  job: Job,
  choices: AnalysisChoices,
): Promise<{ analysis: Analysis; groups: GroupFindings[] }> {
  const { plan, parts } = job;
  const { prepared, baseline, started } = await startAnalysis(dataset, job, { ...choices, threads: undefined });
  const asked = groupsAsked(plan.forGroup ?? [], prepared.fitted);
  const stats = statsOf(prepared, started);
  const analysis = { ...prepared, dataset, plan, parts, baseline, answers: [], curve: [], outcomes: new Map(), stats };
  const groups: GroupFindings[] = [];
  if (!plan.newRows) groups.push(...(await searchGroups(analysis, asked, job, choices)));
  for (const found of plan.newRows ? await markersForNewRows(analysis, asked, job, choices.openThreads) : []) {
    const { evaluator } = focusedOn(prepared, found.group, job.untilStop);
    groups.push({ ...found, members: await explainMembers({ ...found, evaluator, plan }, job.untilStop) });
  }
  if (groups.every(({ answers }) => answers.every(({ solutions }) => solutions.length === 0)))
    job.untilStop.pacer.signal.throwIfAborted();
  const evaluations = groups.reduce((total, own) => total + (own.evaluations ?? 0), 0);
  const whole = statsOf(prepared, started);
  return { analysis: { ...analysis, stats: { ...whole, evaluations: evaluations || whole.evaluations } }, groups };
}

function groupsAsked(names: readonly string[], fitted: FittedRule): number[] {
  const sizes = groupSizes(fitted);
  const present = fitted.shown.filter((group) => sizes[group] > 0);
  const known = present.map((group) => fitted.names[group]);
  if (present.length < 2)
    throw new VarblindError(
      "not-applicable",
      say`${option("forGroup")} needs two groups with rows, and there is one. Check the rule.`,
    );
  if (names.join() === "all") return present;
  const match = levelMatcher(known);
  const groups = names.map((name) => {
    const at = match(name);
    if (at !== undefined) return present[at];
    throw new VarblindError(
      "bad-option",
      say`${option("forGroup")}: no row is in a group ${quote(name)}. ${suggest(name, known)}`,
    );
  });
  return [...new Set(groups)];
}

async function searchGroups(
  analysis: Analysis,
  groups: readonly number[],
  job: Job,
  { openThreads }: AnalysisChoices,
): Promise<GroupFindings[]> {
  const { dataset, fitted, evaluator, plan } = analysis;
  const quiet = { ...job, untilStop: { ...job.untilStop, describe: () => undefined } };
  const found = new Map<number, GroupFindings>();
  const onDone = (findings: GroupFindings): void => void found.set(findings.group, findings);
  let underWay: Promise<GroupFindings> | undefined;
  const here = (index: number): Promise<GroupFindings> => {
    underWay = searchGroup(groups[index], groups.length, analysis, quiet);
    return underWay;
  };
  const setUp = (): object => ({ ...problemSetup(dataset, job, fitted, evaluator.path.name), groups });
  const secondsEach = plan.keep ? 0 : fitted.data.values.length / CELLS_IN_A_SECOND;
  const repetitions = { stage: "groups", total: groups.length, secondsEach, here, setUp, onDone } as const;
  await unlessStopped(job.untilStop, () => repeat(repetitions, openThreads, job.untilStop));
  // The search that a stop has cut short still gives its best, and with time left the others a quick answer.
  await unlessStopped(job.pastStop, async () => {
    if (underWay) onDone(await underWay);
    for (const [index, group] of groups.entries()) if (!found.has(group)) onDone(await here(index));
  });
  return groups.map((group) => found.get(group) ?? { group, answers: [], outcomes: new Map(), members: new Map() });
}

/** It follows from its arguments alone, so any thread can do it. `count` is the number of groups in the run. */
export async function searchGroup(
  group: number,
  count: number,
  whole: Prepared<RuleOnRows>,
  job: Job,
): Promise<GroupFindings> {
  const own = focusedOn(whole, group, job.untilStop);
  own.evaluator.tally = { evaluations: 0 };
  const { counting, rule } = own.fitted;
  const choices = { budgetShare: Math.min(1, MOST_BUDGETS / count) };
  const { prepared, answers, outcomes } = await searchAndConfirm(own, job, choices, (blinded, isFirst) =>
    countOutcome(blinded, counting, rule.partition.groups, isFirst),
  );
  const { evaluator } = prepared;
  const members = await explainMembers({ answers, evaluator, plan: job.plan }, job.untilStop);
  return { group, answers, outcomes, members, evaluations: evaluator.tally.evaluations };
}
