import { type OpenThreads, type RunContext, WorkQueue } from "@varblind/core";
import { range } from "@varblind/numeric";

/**
 * With less to do than this, starting threads saves no time. The time is estimated from the main run, whose compiler
 * was cold.
 */
const SECONDS_BEFORE_THREADS = 1.5;

interface Repetitions<Figures> {
  /** Names both the stage in progress reports and the task on other threads. */
  readonly stage: "ladder" | "validate" | "bootstrap" | "groups";
  /** The task, where it is not named as the stage. */
  readonly task?: string;
  readonly total: number;
  readonly secondsEach: number;
  here(index: number): Promise<Figures>;
  setUp(): object;
  /** Gets each as it is finished, so that a stop loses none. */
  onDone?(figures: Figures): void;
}

/** Each repetition follows from its number, so it does not matter which thread runs it. */
export function repeat<Figures>(
  { stage, total, secondsEach, here, setUp, task = stage, onDone }: Repetitions<Figures>,
  openThreads: OpenThreads | undefined,
  run: RunContext,
): Promise<Figures[]> {
  const threads = total * secondsEach >= SECONDS_BEFORE_THREADS ? openThreads?.(setUp, total - 1) : undefined;
  const work = { here: (index: number) => run.pacer.pause().then(() => here(index)), task, jobsPerThread: 1 };
  const queue = new WorkQueue(work, threads);
  run.describe(() => ({ stage, done: queue.done, total }));
  return queue.runAll(range(total), onDone);
}
