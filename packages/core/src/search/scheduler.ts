import { nextTurn } from "../pacer.ts";
import { type Answer, type Hit, type MovesRequest, type Request, siftHits } from "./requests.ts";

/** Scanners on other threads. */
export interface Helpers {
  readonly count: number;
  /** Sets the problem up on all of them. It fails where they cannot reproduce it. */
  start(): Promise<void>;
  serve(request: Request): Promise<unknown>;
}

/** In nanoseconds. Starting a thread takes some 100 ms, and a message there and back some 0.1 ms. */
export const WORK_BEFORE_THREADS = 3e8;
const LEAST_WORK_TO_SEND = 3e5;
const LEAST_WORK_TO_SPLIT = 2e6;

/** A helper has its next requests at hand while it serves one, so that it never waits for the calling thread. */
const REQUESTS_PER_HELPER = 3;

interface Job {
  readonly request: Request;
  readonly canLeave: boolean;
  resolve(answer: unknown): void;
  reject(error: unknown): void;
}

/** Shares requests between the calling thread and the helpers, which it starts once there is enough to do. */
export class Scheduler {
  /** How many helpers are ready. */
  helping = 0;
  /** The work of all requests so far. What the memo answers never comes here. */
  served = 0;
  private readonly queue: Job[] = [];
  private isBusy = false;
  private away = 0;
  private sendableWork = 0;
  private isAlone = false;

  constructor(
    private readonly here: { serve(request: Request): Promise<unknown> },
    private readonly helpers?: Helpers,
  ) {}

  /** How many requests to keep under way so that no thread idles. */
  get width(): number {
    return this.helping === 0 ? 1 : 1 + REQUESTS_PER_HELPER * this.helping;
  }

  /** Whether much of the work so far came in requests that are worth sending. */
  get hasLargeWork(): boolean {
    return this.sendableWork >= WORK_BEFORE_THREADS / 2;
  }

  /** Does the work on the calling thread, while the helpers are busy with other things. */
  async alone(work: () => Promise<void>): Promise<void> {
    this.isAlone = true;
    await work().finally(() => {
      this.isAlone = false;
    });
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
    this.served += work;
    if (this.isAlone) return this.enqueue(request, false);
    if (work >= LEAST_WORK_TO_SEND) this.expect(work);
    const isIdle = !this.isBusy && this.away === 0;
    if (request.kind === "moves" && this.helping > 0 && isIdle && work >= LEAST_WORK_TO_SPLIT) {
      return this.split(request, Math.min(this.helping + 1, Math.ceil(work / LEAST_WORK_TO_SPLIT) + 1));
    }
    return this.enqueue(request, work >= LEAST_WORK_TO_SEND);
  }

  private async split(request: MovesRequest, parts: number): Promise<Hit[]> {
    const shares = Array.from({ length: parts }, (_, part) => request.among.filter((_, at) => at % parts === part));
    const answers = shares
      .filter((among) => among.length > 0)
      .map((among) => this.enqueue({ ...request, among }, true));
    return siftHits((await Promise.all(answers)).flat() as Hit[], request);
  }

  private enqueue(request: Request, canLeave: boolean): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.queue.push({ request, canLeave, resolve, reject });
      this.dispatch();
    });
  }

  private dispatch(): void {
    const next = this.isBusy ? undefined : this.queue.shift();
    if (next) void this.serveHere(next);
    while (this.away < REQUESTS_PER_HELPER * this.helping) {
      const at = this.queue.findIndex(({ canLeave }) => canLeave);
      if (at < 0) return;
      void this.serveAway(this.queue.splice(at, 1)[0]);
    }
  }

  private async serveHere({ request, canLeave, resolve, reject }: Job): Promise<void> {
    this.isBusy = true;
    try {
      // The helpers get their requests, and their answers come in, only between turns of the event loop.
      if (this.helping > 0 && (canLeave || this.away > 0)) await nextTurn();
      resolve(await this.here.serve(request));
    } catch (error) {
      reject(error);
    }
    this.isBusy = false;
    this.dispatch();
  }

  private async serveAway({ request, resolve, reject }: Job): Promise<void> {
    this.away++;
    await this.helpers?.serve(request).then(resolve, reject);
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
