import { nextTurn } from "../pacer.ts";
import type { OtherThreads } from "./other-threads.ts";

interface Job<Input, Output> {
  readonly input: Input;
  readonly isSendable: boolean;
  resolve(output: Output): void;
  reject(error: unknown): void;
}

/** One kind of work, and the two places where it can be done. Its output must follow from its input alone. */
export interface Work<Input, Output> {
  here(input: Input): Promise<Output>;
  /** The name of the same work among the threads' tasks. */
  readonly task: string;
  /** How many jobs a thread holds at once. With the next at hand, it never waits for the calling thread. */
  readonly jobsPerThread: number;
}

/**
 * Shares jobs between the calling thread, which does one at a time, and other threads. All work for them goes this way.
 */
export class WorkQueue<Input, Output> {
  /** The jobs that are finished. */
  done = 0;
  private readonly waiting: Job<Input, Output>[] = [];
  private isBusy = false;
  /** The jobs that other threads hold. */
  private sent = 0;

  constructor(
    private readonly work: Work<Input, Output>,
    private threads?: OtherThreads,
  ) {}

  /** The other threads that take jobs. */
  get threadCount(): number {
    return this.threads?.count ?? 0;
  }

  get isIdle(): boolean {
    return !this.isBusy && this.sent === 0;
  }

  /** How many jobs to keep under way so that no thread idles. */
  get concurrency(): number {
    return 1 + this.work.jobsPerThread * this.threadCount;
  }

  use(threads: OtherThreads): void {
    this.threads = threads;
  }

  run(input: Input, isSendable = true): Promise<Output> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ input, isSendable, resolve, reject });
      this.dispatch();
    });
  }

  /** Queues all before it starts any, because `dispatch` treats the last waiting job differently. */
  runAll(inputs: readonly Input[], onOutput?: (output: Output) => void): Promise<Output[]> {
    const outputs = inputs.map(
      (input) =>
        new Promise<Output>((resolve, reject) => this.waiting.push({ input, isSendable: true, resolve, reject })),
    );
    // A failure is reported once, below.
    if (onOutput) for (const output of outputs) output.then(onOutput, () => undefined);
    this.dispatch();
    return Promise.all(outputs).finally(() => this.waiting.splice(0));
  }

  private dispatch(): void {
    const next = this.isBusy ? undefined : this.waiting.shift();
    if (next) void this.runHere(next);
    const { threads, waiting } = this;
    // The last job is done sooner here than behind others on a busy thread.
    while (threads && this.sent < (waiting.length > 1 ? this.concurrency - 1 : threads.count)) {
      const at = waiting.findIndex(({ isSendable }) => isSendable);
      if (at < 0) return;
      void this.runOnOtherThread(waiting.splice(at, 1)[0], threads);
    }
  }

  private async runHere({ input, isSendable, resolve, reject }: Job<Input, Output>): Promise<void> {
    this.isBusy = true;
    try {
      // The threads get their jobs, and their answers come in, only between turns of the event loop.
      if (this.threads && (isSendable || this.sent > 0)) await nextTurn();
      resolve(await this.work.here(input));
      this.done++;
    } catch (error) {
      reject(error);
    }
    this.isBusy = false;
    this.dispatch();
  }

  /** Where a thread fails, the calling one takes over from then on. If the fault is the user's, it shows again here. */
  private async runOnOtherThread(job: Job<Input, Output>, threads: OtherThreads): Promise<void> {
    this.sent++;
    try {
      job.resolve((await threads.run(this.work.task, job.input)) as Output);
      this.done++;
    } catch {
      this.threads = undefined;
      this.waiting.unshift(job);
    }
    this.sent--;
    this.dispatch();
  }
}

/** Runs the jobs in order, up to `concurrency()` at a time. The concurrency may grow on the way. */
export function runConcurrently(jobs: Iterable<() => Promise<void>>, concurrency: () => number): Promise<void> {
  const pending = jobs[Symbol.iterator]();
  let running = 0;
  let hasFailed = false;
  return new Promise((resolve, reject) => {
    const fail = (error: unknown): void => {
      hasFailed = true;
      reject(error);
    };
    const fill = (): void => {
      while (!hasFailed && running < concurrency()) {
        const { done, value: job } = pending.next();
        if (done) break;
        running++;
        job()
          .then(() => {
            running--;
            fill();
          })
          .catch(fail);
      }
      if (running === 0) resolve();
    };
    fill();
  });
}
