import { range } from "@varblind/numeric";
import type { Objective } from "../contracts/search.ts";
import { nextTurn } from "../pacer.ts";
import type { Scored } from "../search/leaders.ts";
import { createObjective, type SearchSession } from "../search/objective.ts";
import { WORK_BEFORE_THREADS } from "../search/scheduler.ts";
import type { Team } from "./stage.ts";

/** In nanoseconds. A new thread has a cold compiler and an empty memo, so with less work left it would only be waited for. */
const WORK_WORTH_DIVIDING = 1e9;

/** One job of a divisible search: the positions of its goal, and of the job in that goal's call to `inParallel`. */
export interface JobAddress {
  readonly goal: number;
  readonly job: number;
}

interface JobReport {
  readonly found: readonly Scored[];
  readonly evaluations: number;
}

/**
 * The objective with an `inParallel` that hands whole jobs to the team, once they prove long and their batches small.
 * The archive does not care in which order subsets arrive, so the result is that of one thread.
 */
export function withDividedJobs(
  objective: Objective,
  { bench, archive }: SearchSession,
  goal: number,
  team: Team<JobAddress>,
): Objective {
  async function inParallel(jobs: readonly (() => Promise<void>)[]): Promise<void> {
    const waiting = range(jobs.length);
    const served = [bench.scheduler.served];
    while (
      waiting.length > 0 &&
      bench.jobThreads === 0 &&
      !bench.scheduler.hasLargeWork &&
      !isWorthDividing(served, waiting.length)
    ) {
      await jobs[waiting.shift() as number]();
      served.push(bench.scheduler.served);
    }
    if (bench.scheduler.hasLargeWork || waiting.length < 2)
      return objective.inParallel(waiting.map((job) => jobs[job]));

    const failed: number[] = [];
    const away = async (): Promise<void> => {
      // The last jobs are done sooner here than at the end of a helper's queue.
      while (waiting.length > 1) {
        const job = waiting.pop() as number;
        const report = (await team.run({ goal, job }).catch(() => undefined)) as JobReport | undefined;
        if (!report) return void failed.push(job);
        for (const entry of report.found) archive.offer(entry.subset, entry);
        bench.evaluations += report.evaluations;
        bench.jobThreads = team.size;
      }
    };
    const helping = Promise.all(range(2 * team.size).map(away));
    await bench.scheduler
      .alone(async () => {
        for (; waiting.length > 0; await nextTurn()) await jobs[waiting.shift() as number]();
      })
      .finally(() => waiting.splice(0));
    await bench.pacer.race(helping);
    for (const job of failed) await jobs[job]();
  }
  return { ...objective, inParallel };
}

/** Judges by the running total of work after each job. Only the later half counts, since the first jobs fill the memo. */
function isWorthDividing(served: readonly number[], waiting: number): boolean {
  const done = served.length - 1;
  if (done === 0 || served[done] < WORK_BEFORE_THREADS) return false;
  const later = Math.ceil(done / 2);
  return (waiting * (served[done] - served[done - later])) / later >= WORK_WORTH_DIVIDING;
}

/** The other side: runs single jobs on a session of its own, and reports what is new. */
export class JobRunner {
  private readonly reported = new WeakSet<readonly number[]>();

  constructor(
    private readonly session: SearchSession,
    private readonly search: (objective: Objective) => Promise<void>,
  ) {}

  async run({ goal, job }: JobAddress): Promise<JobReport> {
    const { archive, bench } = this.session;
    const before = bench.evaluations;
    await this.search({ ...createObjective(this.session, archive.ledgers[goal]), inParallel: (jobs) => jobs[job]() });
    const known = [...archive.ledgers.flatMap(({ leaders }) => leaders.all()), ...archive.curve.values()];
    const found = known.filter(({ subset }) => !this.reported.has(subset) && this.reported.add(subset));
    return { found, evaluations: bench.evaluations - before };
  }
}
