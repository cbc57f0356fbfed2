import { type OpenThreads, type RunContext, WorkQueue } from "@varblind/core";
import { range } from "@varblind/numeric";

/**
 * With less to do than this, starting threads saves no time. The time is estimated from the main run, whose compiler
 * was cold.
 */
const SECONDS_BEFORE_THREADS = 1.5;

interface Repetitions<Figures> {
  /** Names both the stage in progress reports and the task on other threads. */
  readonly stage: "ladder" | "validate" | "bootstrap";
  readonly total: number;
  readonly secondsEach: number;
  here(index: number): Promise<Figures>;
  setUp(): object;
}

/** Each repetition follows from its number, so it does not matter which thread runs it. */
export function repeat<Figures>(
  { stage, total, secondsEach, here, setUp }: Repetitions<Figures>,
  openThreads: OpenThreads | undefined,
  run: RunContext,
): Promise<Figures[]> {
  const threads = total * secondsEach >= SECONDS_BEFORE_THREADS ? openThreads?.(setUp, total - 1) : undefined;
  const work = { here: (index: number) => run.pacer.pause().then(() => here(index)), task: stage, jobsPerThread: 1 };
  const queue = new WorkQueue(work, threads);
  run.describe(() => ({ stage, done: queue.done, total }));
  return queue.runAll(range(total));
}
