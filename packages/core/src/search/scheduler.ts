import { range } from "@varblind/numeric";
import type { ScoredMove } from "../contracts/index.ts";
import type { OtherThreads } from "../threads/other-threads.ts";
import { WorkQueue } from "../threads/work-queue.ts";
import { type MovesRequest, type Reply, type Request, siftMoves } from "./requests.ts";
import type { Scanner } from "./scanner.ts";

/** In nanoseconds. Starting a thread takes some 100 ms, and a message there and back some 0.1 ms. */
export const WORK_BEFORE_THREADS = 4e8;
const LEAST_WORK_TO_SEND = 3e5;
const LEAST_WORK_TO_SPLIT = 2e6;

/** Decides which requests are worth another thread, and starts the threads once there is enough to do. */
export class Scheduler {
  /** The work of all requests so far. What the memo answers never comes here. */
  servedWork = 0;
  readonly queue: WorkQueue<Request, unknown>;
  private sendableWork = 0;
  private keepsRequestsHere = false;

  constructor(
    scanner: Scanner,
    private readonly threads?: OtherThreads,
  ) {
    this.queue = new WorkQueue({ here: (request) => scanner.serve(request), task: "scan", jobsPerThread: 3 });
  }

  /** Whether much of the work so far came in requests that are worth sending. */
  get hasLargeWork(): boolean {
    return this.sendableWork >= WORK_BEFORE_THREADS / 2;
  }

  /** Keeps the requests of this work on the calling thread, while the others are busy with other things. */
  async onCallingThread<Output>(work: () => Promise<Output>): Promise<Output> {
    this.keepsRequestsHere = true;
    return work().finally(() => {
      this.keepsRequestsHere = false;
    });
  }

  /** Tells of work to come, so that the threads start early. */
  expect(work: number): void {
    const hadEnough = this.sendableWork >= WORK_BEFORE_THREADS;
    this.sendableWork += work;
    const { threads } = this;
    if (!threads || hadEnough || this.sendableWork < WORK_BEFORE_THREADS) return;
    Promise.all(range(threads.count).map(() => threads.run("start", undefined))).then(
      () => this.queue.use(threads),
      // The calling thread alone gives the same result, and `stats.threads` shows that it was alone.
      () => undefined,
    );
  }

  /** `work` is the request's estimated cost. */
  serve<R extends Request>(request: R, work: number): Promise<Reply<R>>;
  serve(request: Request, work: number): Promise<unknown> {
    const { queue } = this;
    this.servedWork += work;
    if (this.keepsRequestsHere) return queue.run(request, false);
    // An enumeration has told of all its work beforehand.
    if (work >= LEAST_WORK_TO_SEND && request.kind !== "subsets") this.expect(work);
    if (request.kind === "moves" && queue.threadCount > 0 && queue.isIdle && work >= LEAST_WORK_TO_SPLIT) {
      return this.split(request, Math.min(queue.threadCount + 1, Math.ceil(work / LEAST_WORK_TO_SPLIT) + 1));
    }
    return queue.run(request, work >= LEAST_WORK_TO_SEND);
  }

  private async split(request: MovesRequest, parts: number): Promise<ScoredMove[]> {
    const shares = range(parts).map((part) => request.among.filter((_, at) => at % parts === part));
    const replies = shares.filter((among) => among.length > 0).map((among) => this.queue.run({ ...request, among }));
    return siftMoves((await Promise.all(replies)).flat() as ScoredMove[], request);
  }
}
