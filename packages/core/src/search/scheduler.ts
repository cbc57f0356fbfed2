import { nextTurn } from "../pacer.ts";
import { type Answer, type Hit, type MovesRequest, type Request, siftHits } from "./requests.ts";

/** Scanners on other threads. */
export interface Helpers {
  readonly count: number;
  /** Sets the problem up on all of them. It fails where they cannot reproduce it. */
  start(): Promise<void>;
  serve(requests: readonly Request[]): Promise<unknown>;
}

/** In nanoseconds. Starting a thread takes some 100 ms, and a message there and back some 0.1 ms. */
const WORK_BEFORE_THREADS = 3e8;
const LEAST_WORK_TO_SEND = 3e5;
/** Where independent jobs run side by side, their small requests share a message. */
const LEAST_WORK_TO_BUNDLE = 3e4;
const BUNDLE_WORK = 1e6;
const JOBS_PER_THREAD = 24;
const LEAST_WORK_TO_SPLIT = 2e6;

/** A helper has its next message at hand while it serves one, so that it never waits for the calling thread. */
const MESSAGES_PER_HELPER = 2;

interface Job {
  readonly request: Request;
  readonly work: number;
  resolve(answer: unknown): void;
  reject(error: unknown): void;
}

/** Shares requests between the calling thread and the helpers, which it starts once there is enough to do. */
export class Scheduler {
  /** How many helpers are ready. */
  helping = 0;
  private readonly queue: Job[] = [];
  private isBusy = false;
  private away = 0;
  private sendableWork = 0;
  private leastToSend = LEAST_WORK_TO_SEND;

  constructor(
    private readonly here: { serve(request: Request): Promise<unknown> },
    private readonly helpers?: Helpers,
  ) {}

  /** How many large requests to keep under way so that no thread idles. */
  get width(): number {
    return this.helping === 0 ? 1 : 2 + MESSAGES_PER_HELPER * this.helping;
  }

  /** Runs independent jobs, side by side once there are helpers. */
  async inParallel(jobs: Iterable<() => Promise<void>>): Promise<void> {
    this.leastToSend = LEAST_WORK_TO_BUNDLE;
    try {
      await runConcurrently(jobs, () => (this.helping === 0 ? 1 : JOBS_PER_THREAD * (1 + this.helping)));
    } finally {
      this.leastToSend = LEAST_WORK_TO_SEND;
    }
  }

  /** Tells of work to come, so that the helpers start early. */
  expect(work: number): void {
    const hadEnough = this.sendableWork >= WORK_BEFORE_THREADS;
    this.sendableWork += work;
    const { helpers } = this;
    if (!helpers || hadEnough || this.sendableWork < WORK_BEFORE_THREADS) return;
    helpers.start().then(
      () => {
        this.helping = helpers.count;
      },
      // The calling thread alone gives the same result, and `stats.threads` shows that it was alone.
      () => undefined,
    );
  }

  /** `work` is the request's estimated cost. */
  serve<R extends Request>(request: R, work: number): Promise<Answer<R>>;
  serve(request: Request, work: number): Promise<unknown> {
    if (work >= this.leastToSend) this.expect(work);
    const isAlone = !this.isBusy && this.away === 0;
    if (request.kind === "moves" && this.helping > 0 && isAlone && work >= LEAST_WORK_TO_SPLIT) {
      return this.split(request, Math.min(this.helping + 1, Math.ceil(work / LEAST_WORK_TO_SPLIT) + 1));
    }
    return this.enqueue(request, work);
  }

  private async split(request: MovesRequest, parts: number): Promise<Hit[]> {
    const shares = Array.from({ length: parts }, (_, part) => request.among.filter((_, at) => at % parts === part));
    const answers = shares.filter((among) => among.length > 0).map((among) => this.enqueue({ ...request, among }, BUNDLE_WORK));
    return siftHits((await Promise.all(answers)).flat() as Hit[], request);
  }

  private enqueue(request: Request, work: number): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.queue.push({ request, work, resolve, reject });
      this.dispatch();
    });
  }

  private dispatch(): void {
    const next = this.isBusy ? undefined : this.queue.shift();
    if (next) void this.serveHere(next);
    while (this.away < MESSAGES_PER_HELPER * this.helping) {
      const bundle = this.takeBundle();
      if (bundle.length === 0) return;
      void this.serveAway(bundle);
    }
  }

  /** Up to half of the queue, so that the calling thread keeps something to do. */
  private takeBundle(): Job[] {
    const { queue } = this;
    const bundle: Job[] = [];
    for (let at = 0, work = 0; at < queue.length && work < BUNDLE_WORK && bundle.length < queue.length; at++) {
      if (queue[at].work < this.leastToSend) continue;
      work += queue[at].work;
      bundle.push(...queue.splice(at--, 1));
    }
    return bundle;
  }

  private async serveHere({ request, work, resolve, reject }: Job): Promise<void> {
    this.isBusy = true;
    try {
      // The helpers get their requests, and their answers come in, only between turns of the event loop.
      if (this.helping > 0 && (work >= this.leastToSend || this.away > 0)) await nextTurn();
      resolve(await this.here.serve(request));
    } catch (error) {
      reject(error);
    }
    this.isBusy = false;
    this.dispatch();
  }

  private async serveAway(bundle: readonly Job[]): Promise<void> {
    this.away++;
    try {
      const answers = (await this.helpers?.serve(bundle.map(({ request }) => request))) as unknown[];
      for (const [at, { resolve }] of bundle.entries()) resolve(answers[at]);
    } catch (error) {
      for (const { reject } of bundle) reject(error);
    }
    this.away--;
    this.dispatch();
  }
}

/** Runs the jobs in order, up to `width()` at a time. The width may grow on the way. */
export function runConcurrently(jobs: Iterable<() => Promise<void>>, width: () => number): Promise<void> {
  const pending = jobs[Symbol.iterator]();
  let running = 0;
  let hasFailed = false;
  return new Promise((resolve, reject) => {
    const fail = (error: unknown): void => {
      hasFailed = true;
      reject(error);
    };
    const fill = (): void => {
      while (!hasFailed && running < width()) {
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
