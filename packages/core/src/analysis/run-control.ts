import { createRandom } from "@varblind/numeric";
import { Message, option, say, VarblindError, type Warning, worded } from "@varblind/wording";
import type { Context, Kind, Progress, Services } from "../contracts/index.ts";
import { nextTurn, Pacer } from "../pacer.ts";
import type { Parts } from "../plugins/parts.ts";
import type { FastPath } from "../scoring/scorer.ts";
import type { Plan } from "./plan.ts";

/** What work needs from its run: a pacer, the services and fast paths, and a place for warnings and progress. */
export interface RunContext extends Resources {
  readonly pacer: Pacer;
  warn(warning: Warning): void;
  /** Sets the function that is asked whenever a progress report is due. */
  describe(progress: () => Omit<Progress, "seconds">): void;
}

/** What the container supplies. */
export interface Resources {
  readonly services: Services;
  readonly fastPaths: readonly FastPath[];
}

/** Two contexts of one run, which differ only in when a stop (an abort or the time limit) ends their work. */
interface RunContexts {
  /** For searching: its work ends at once. */
  readonly untilStop: RunContext;
  /** For fitting and the closing figures: its work may go on for `GRACE_MILLISECONDS`. */
  readonly pastStop: RunContext;
}

/** What every step of an analysis needs: the question, the parts that answer it, and the run that they serve. */
export interface Job<Needed extends Kind = Kind> extends RunContexts {
  readonly plan: Plan;
  readonly parts: Pick<Parts, Needed>;
}

/** For folds, resamples and other threads, whose own warnings and progress would only repeat those of the main run. */
export function quietContexts({ services, fastPaths }: Resources, pacer = new Pacer()): RunContexts {
  const context = { pacer, services, fastPaths, warn: () => undefined, describe: () => undefined };
  return { untilStop: context, pastStop: context };
}

export function pluginContext({ pacer, warn }: RunContext, seed: number, purpose: string): Context {
  return {
    random: createRandom(seed, purpose),
    signal: pacer.signal,
    deadline: pacer.deadline,
    warn: (code, message) =>
      warn({ code: String(code), ...worded(message instanceof Message ? message : String(message)) }),
    pause: () => pacer.pause(),
  };
}

/** After a stop, fitting and the closing figures may go on for this long, because there is no answer without them. */
const GRACE_MILLISECONDS = 550;
const LONGEST_TIMER = 2 ** 31 - 1;

interface Controls {
  readonly signal?: AbortSignal;
  readonly timeLimit?: number;
  readonly onProgress?: (progress: Progress) => void;
}

/** The clock, the stop and the warnings of one call to `select` or `score`. */
export class RunControl implements RunContexts {
  readonly untilStop: RunContext;
  readonly pastStop: RunContext;
  readonly warnings: Warning[] = [];
  stopped?: "aborted" | "time-limit";
  private readonly started = performance.now();
  private readonly timers: ReturnType<typeof setTimeout>[] = [];
  private readonly stop = new AbortController();
  private readonly graceOver = new AbortController();
  private progress: () => Omit<Progress, "seconds"> = () => ({ stage: "fit" });

  constructor(
    private readonly controls: Controls,
    { services, fastPaths }: Resources,
  ) {
    const limit = 1000 * (controls.timeLimit ?? Infinity);
    const endingWith = ({ signal }: AbortController): RunContext => ({
      pacer: new Pacer(signal, Date.now() + limit, () => this.report()),
      services,
      fastPaths,
      warn: (warning) => this.warn(warning),
      describe: (progress) => {
        this.progress = progress;
        this.report();
      },
    });
    this.untilStop = endingWith(this.stop);
    this.pastStop = endingWith(this.graceOver);
    if (limit < LONGEST_TIMER) this.timers.push(setTimeout(() => this.end("time-limit"), limit));
    // The pacer reports only while the calling thread works, and that may be idle while others do.
    if (controls.onProgress) this.timers.push(setInterval(() => this.report(), 250));
    controls.signal?.addEventListener("abort", this.onAbort);
    if (controls.signal?.aborted) this.onAbort();
  }

  private seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  /** Also ends whatever a plugin left running. */
  close(): void {
    for (const timer of this.timers) clearTimeout(timer);
    this.controls.signal?.removeEventListener("abort", this.onAbort);
    const reason = new VarblindError("aborted", "The run is over.");
    this.stop.abort(reason);
    this.graceOver.abort(reason);
  }

  private warn(warning: Warning): void {
    const isNew = !this.warnings.some(({ code, message }) => code === warning.code && message === warning.message);
    if (isNew) this.warnings.push(warning);
  }

  private report(): void {
    try {
      this.controls.onProgress?.({ ...this.progress(), seconds: this.seconds() });
    } catch (error) {
      // From a timer, it would otherwise crash the process.
      this.graceOver.abort(error);
      this.stop.abort(error);
    }
  }

  private readonly onAbort = (): void => this.end("aborted");

  private end(why: "aborted" | "time-limit"): void {
    if (this.stopped) return;
    this.stopped = why;
    const reason =
      why === "aborted"
        ? new VarblindError(why, "Stopped before any subset was scored.")
        : new VarblindError(
            why,
            say`The time limit ran out before any subset was scored. Raise ${option("timeLimit")}.`,
          );
    this.stop.abort(reason);
    this.timers.push(setTimeout(() => this.graceOver.abort(reason), GRACE_MILLISECONDS));
  }
}

/** Does the work, and gives nothing if it is stopped. */
export async function unlessStopped<T>({ pacer }: RunContext, work: () => Promise<T>): Promise<T | undefined> {
  try {
    pacer.signal.throwIfAborted();
    return await pacer.race(work());
  } catch (error) {
    if (!(pacer.signal.aborted && pacer.signal.reason instanceof VarblindError)) throw error;
    // Scoring that was cut short offers what it found to its archive in the next turn.
    await nextTurn();
    return undefined;
  }
}
