import { range } from "@varblind/numeric";
import type { Objective, ScoredSubset } from "../contracts/index.ts";
import type { OtherThreads } from "../threads/other-threads.ts";
import { WorkQueue } from "../threads/work-queue.ts";
import { createObjective, type SearchSession } from "./objective.ts";
import { WORK_BEFORE_THREADS } from "./scheduler.ts";

/** In nanoseconds. A new thread has a cold compiler and an empty memo, so with less work left it would save no time. */
const WORK_WORTH_DIVIDING = 1e9;

/** One job of a divisible search: the positions of its goal, and of the job in that goal's call to `inParallel`. */
export interface JobAddress {
  readonly goal: number;
  readonly job: number;
}

interface JobReport {
  readonly found: readonly ScoredSubset[];
  readonly evaluations: number;
}

/**
 * The objective with an `inParallel` that hands whole jobs to other threads, once they prove long and their batches
 * small. The archive does not care in which order subsets arrive, so the result is that of one thread.
 */
export function withDividedJobs(
  objective: Objective,
  { evaluator, archive }: SearchSession,
  goal: number,
  threads: OtherThreads,
): Objective {
  const { scheduler, pacer } = evaluator;
  async function inParallel(jobs: readonly (() => Promise<void>)[]): Promise<void> {
    const waiting = range(jobs.length);
    const servedWork = [scheduler.servedWork];
    const staysHere = (): boolean =>
      evaluator.jobThreads === 0 && !scheduler.hasLargeWork && !isWorthDividing(servedWork, waiting.length);
    while (waiting.length > 0 && staysHere()) {
      await jobs[waiting.shift() as number]();
      servedWork.push(scheduler.servedWork);
    }
    if (scheduler.hasLargeWork || waiting.length < 2) return objective.inParallel(waiting.map((job) => jobs[job]));

    const here = ({ job }: JobAddress): Promise<undefined> => jobs[job]().then(() => undefined);
    const takeReport = (report: unknown): void => {
      const { found, evaluations } = report as JobReport;
      for (const entry of found) archive.offer(entry.subset, entry);
      evaluator.tally.evaluations += evaluations;
      evaluator.jobThreads = threads.count;
    };
    const reporting = { ...threads, run: (task: string, input: unknown) => threads.run(task, input).then(takeReport) };
    const queue = new WorkQueue({ here, task: "job", jobsPerThread: 2 }, reporting);
    await scheduler.onCallingThread(() => pacer.race(queue.runAll(waiting.map((job) => ({ goal, job })))));
  }
  return { ...objective, inParallel };
}

/**
 * Judges by the running total of work after each job. Only the later half counts, since the first jobs fill the memo.
 */
function isWorthDividing(servedWork: readonly number[], waiting: number): boolean {
  const done = servedWork.length - 1;
  if (done === 0 || servedWork[done] < WORK_BEFORE_THREADS) return false;
  const later = Math.ceil(done / 2);
  return (waiting * (servedWork[done] - servedWork[done - later])) / later >= WORK_WORTH_DIVIDING;
}

/** On the thread that receives jobs: runs them on a session of its own, and reports the subsets not yet reported. */
export class JobRunner {
  private readonly reported = new WeakSet<readonly number[]>();

  constructor(
    private readonly session: SearchSession,
    private readonly search: (objective: Objective) => Promise<void>,
  ) {}

  async run({ goal, job }: JobAddress): Promise<JobReport> {
    const { archive, evaluator } = this.session;
    const before = evaluator.tally.evaluations;
    await this.search({ ...createObjective(this.session, archive.records[goal]), inParallel: (jobs) => jobs[job]() });
    const known = [...archive.records.flatMap(({ bestSubsets }) => bestSubsets.all()), ...archive.curve.values()];
    const found: ScoredSubset[] = [];
    for (const entry of known) {
      if (!this.reported.has(entry.subset)) found.push(entry);
      this.reported.add(entry.subset);
    }
    return { found, evaluations: evaluator.tally.evaluations - before };
  }
}
