/** How long the thread may be held before timers, signals and progress get a turn. */
const SLICE_MILLISECONDS = 40;

/** Keeps long work responsive, and ends it when its signal is aborted. */
export class Pacer {
  private lastTurn = performance.now();

  constructor(
    readonly signal: AbortSignal = new AbortController().signal,
    readonly deadline = Infinity,
    private readonly onTurn?: () => void,
  ) {}

  /** Whether `pause` has anything to do. Hot loops ask first, to spare themselves a promise. */
  isDue(): boolean {
    return performance.now() - this.lastTurn > SLICE_MILLISECONDS || this.signal.aborted;
  }

  async pause(): Promise<void> {
    if (!this.isDue()) return;
    this.signal.throwIfAborted();
    this.onTurn?.();
    await nextTurn();
    this.lastTurn = performance.now();
    this.signal.throwIfAborted();
  }

  /** Settles as `work` does, or fails as soon as the signal is aborted, also where the work never answers. */
  race<T>(work: Promise<T>): Promise<T> {
    const { signal } = this;
    return new Promise((resolve, reject) => {
      const stop = (): void => reject(signal.reason);
      if (signal.aborted) stop();
      signal.addEventListener("abort", stop, { once: true });
      work.then(resolve, reject).finally(() => signal.removeEventListener("abort", stop));
    });
  }
}

/** A timer would do, but browsers slow timers down in a background tab, and messages not. */
export function nextTurn(): Promise<void> {
  const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => void };
  return new Promise((resolve) => {
    if (setImmediate) return setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}

/** Runs work one piece at a time. The turn in between lets each answer leave before the next piece starts. */
export class Turns {
  private last: Promise<unknown> = Promise.resolve();

  run<T>(work: () => Promise<T>): Promise<T> {
    const outcome = this.last.then(nextTurn, nextTurn).then(work);
    this.last = outcome;
    return outcome;
  }
}
