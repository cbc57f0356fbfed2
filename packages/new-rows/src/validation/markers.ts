// The markers of each group, for new rows. They are picked by forward regression on the group's indicator, which is
// repeated in folds. Each fold fits the rule and the blinder once, for all groups.

import {
  type Analysis,
  countOutcome,
  createArchive,
  type Estimate,
  type Expected,
  effectiveRows,
  focusedOn,
  type GoalAnswer,
  type GroupAnswers,
  type GroupMove,
  groupsUnder,
  type Job,
  type OpenThreads,
  type Outcome,
  type Plan,
  type Prepared,
  type ScoredSubset,
  sizesAsked,
  solve,
  unlessStopped,
  withRole,
} from "@varblind/core";
import { ascending, range, sum } from "@varblind/numeric";
import { option } from "@varblind/wording";
import { SEARCH_BUDGET_SHARE } from "../ladder/chains.ts";
import { variablesForLists } from "../ladder/sizes.ts";
import { Stepwise } from "../ladder/stepwise.ts";
import { type FoldSetup, inFold, prepareFold } from "./fold-setup.ts";
import { type HeldOut, holdOut } from "./held-out.ts";
import { checkLadderFolds, dealsFor, inLadderFolds, LADDER_FOLDS, staysAtTarget } from "./ladder-folds.ts";
import { pooledShare, poolMoves } from "./pooling.ts";
import { foldsFor, numberSubjects } from "./splits.ts";

/** For a target, lists have up to so many variables beside the required ones. */
const MOST_MARKERS = 12;
/** Where no list reaches it, this one is given. The one that did best would owe some of its figure to luck. */
const FALLBACK_RUNG = 2;

function sizesOf(plan: Plan): number[] {
  const asked = sizesAsked(plan);
  const [required, allowed] = [withRole(plan.variables, "required"), withRole(plan.variables, "required", "candidate")];
  const largest = Math.min(allowed.length, required.length + MOST_MARKERS);
  return asked.length > 0 ? ascending([...new Set(asked)]) : range(largest + 1).slice(Math.max(1, required.length));
}

/** For each of the groups, a subset of each size. */
async function markerLists(prepared: Prepared, groups: readonly number[], job: Job): Promise<(readonly number[])[][]> {
  const { plan, pastStop } = job;
  const { problem } = prepared.evaluator;
  const sizes = sizesOf(plan);
  const archive = createArchive(prepared.evaluator, { ...plan, variables: variablesForLists(plan) });
  const stepwise = new Stepwise(range(problem.data.rows), problem, archive, pastStop.pacer);
  const lists = [];
  for (const group of groups) {
    const order = await stepwise.byRegression(sizes[sizes.length - 1], 0, group);
    const own = { ...job, plan: { ...plan, goals: sizes.map((size) => ({ size })), maxSolutions: 1 } };
    const searched =
      plan.isSearchNamed &&
      (await solve(focusedOn(prepared, group, pastStop).evaluator, own, { budgetShare: SEARCH_BUDGET_SHARE }));
    const found = searched ? searched.records.map(({ bestSubsets }) => bestSubsets.best()[0]?.subset) : [];
    lists.push(sizes.map((size, at) => found[at] ?? ascending(order.slice(0, size))));
  }
  return lists;
}

interface MarkerFoldSetup extends FoldSetup {
  readonly names: readonly string[];
}

type Moves = Pick<HeldOut, "moves">;

/** For each of the named groups and each size: where the held-out rows went under that fold's own list. */
export function runMarkerFold(fold: number, setup: MarkerFoldSetup, job: Job): Promise<Moves[][]> {
  return inFold(
    fold,
    foldsFor(setup.dataset, LADDER_FOLDS),
    option("forNewRows"),
    setup,
    job.untilStop.pacer,
    async (split, withMainNames) => {
      const prepared = await prepareFold(split, setup, job);
      const fitted = withMainNames(prepared.fitted);
      const groups = setup.names.map((name) => Math.max(0, fitted.names.indexOf(name)));
      const lists = await markerLists(prepared, groups, job);
      const tried = await holdOut(split.heldOut, { ...prepared, fitted }, lists.flat(), job, true);
      return lists.map(({ length }) => tried.splice(0, length).map(({ moves }) => ({ moves })));
    },
  );
}

/** `worth` is the share of the held-out rows that counts as independent. */
function figuresOf(name: string, folds: readonly Moves[], worth: number): Omit<Expected, "curve"> {
  /** In each fold, a total over the moves from the group, to it, or both. */
  const totals = (
    isFrom: boolean,
    isTo: boolean,
    of = (move: GroupMove): number => move.weight ?? move.rows,
  ): number[] =>
    folds.map(({ moves }) =>
      sum(moves.filter(({ from, to }) => (!isFrom || from === name) && (!isTo || to === name)).map(of)),
    );
  const kept = totals(true, true);
  const shareOf = (isFrom: boolean): Estimate => {
    const [all, rows] = [totals(isFrom, !isFrom), totals(isFrom, !isFrom, (move) => move.rows)];
    if (sum(all) === 0) return { value: 0, interval: [0, 1] };
    const parts = all.flatMap((weight, fold) => (weight > 0 ? { weight, matched: kept[fold] } : []));
    return pooledShare(parts, worth * sum(rows));
  };
  const [members, found] = [sum(totals(true, false)), sum(totals(false, true))];
  const efficiency = members > 0 ? (2 * sum(kept) - found) / members : 0;
  return { efficiency, recall: shareOf(true), precision: shareOf(false) };
}

/** After a stop, the lists come with no claim. */
export async function markersForNewRows(
  analysis: Analysis,
  groups: readonly number[],
  job: Job,
  openThreads?: OpenThreads,
): Promise<GroupAnswers[]> {
  const { dataset, fitted, evaluator } = analysis;
  const { plan, pastStop } = job;
  checkLadderFolds(dataset, "forNewRows");
  const lists = await pastStop.pacer.race(markerLists(analysis, groups, job));
  const names = groups.map((group) => fitted.names[group]);
  const secondsEach = analysis.stats.fitSeconds + (performance.now() - analysis.fittedAt) / 1000;
  const task = { name: "markers", run: runMarkerFold, own: { names }, secondsEach } as const;
  const folds = await inLadderFolds(task, dataset, analysis, job, openThreads);
  const [deals, sizes] = [dealsFor(dataset), sizesOf(plan)];
  const { weights } = fitted.counting;
  const evenness = effectiveRows(weights) / weights.filter(Boolean).length;
  const worth = (evenness * numberSubjects(dataset.rows, dataset.subjects).firstRows.length) / dataset.rows / deals;

  const all: GroupAnswers[] = [];
  for (const [at, group] of groups.entries()) {
    const counting = { ...fitted.counting, focus: group };
    const { records } = createArchive({ ...evaluator, problem: { ...evaluator.problem, counting } }, plan);
    const outcomes = new Map<ScoredSubset, Outcome>();
    const scoreRung = async (rung: number): Promise<ScoredSubset | undefined> => {
      const subset = lists[at][rung];
      const blinded = await unlessStopped(pastStop, () => groupsUnder(evaluator.problem, subset, pastStop.pacer));
      if (!blinded) return undefined;
      const outcome = countOutcome(blinded, counting, fitted.names.length, true);
      const cost = sum(subset.map((variable) => plan.variables[variable].cost));
      const scored = { subset, matches: outcome.matches, score: outcome.matches, cost };
      outcomes.set(scored, outcome);
      return scored;
    };
    const heldOut = folds && sizes.map((_, rung) => folds.map((fold) => fold[at][rung]));
    const figures = heldOut?.map((parts) => figuresOf(names[at], parts, worth)) ?? [];
    const efficiencies = figures.map(({ efficiency }) => efficiency);
    const curve = efficiencies.map((efficiency, rung) => ({ size: sizes[rung], efficiency }));

    /** The first list from which the held-out rows stay at the target, and that reaches it in-sample too. */
    const firstReaching = async (target: number, needed: number): Promise<[number, ScoredSubset] | undefined> => {
      for (const rung of figures.keys()) {
        const scored = staysAtTarget(efficiencies, rung, target) && (await scoreRung(rung));
        if (scored && scored.score >= needed) return [rung, scored];
      }
      return undefined;
    };
    const answers: GoalAnswer[] = [];
    for (const { goal, criterion } of records) {
      const reaching = "target" in goal ? await firstReaching(goal.target, criterion.needed) : undefined;
      const rung =
        reaching?.[0] ?? ("size" in goal ? sizes.indexOf(goal.size) : Math.min(FALLBACK_RUNG, sizes.length - 1));
      const solution = reaching?.[1] ?? (await scoreRung(rung));
      const moves = heldOut && poolMoves(heldOut[rung], deals).filter(({ from, to }) => [from, to].includes(names[at]));
      answers.push({
        goal,
        criterion,
        solutions: solution ? [solution] : [],
        isTruncated: false,
        reached: Boolean(folds && solution && (reaching || "size" in goal)),
        proved: false,
        complete: false,
        ...(moves && solution && { expected: { ...figures[rung], curve }, heldOutMoves: moves }),
      });
    }
    all.push({ group, answers, outcomes });
  }
  return all;
}
