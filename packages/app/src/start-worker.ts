import { type Remote, wrap } from "comlink";

export interface StartedWorker<Api> {
  readonly api: Remote<Api>;
  /** Rejects if the worker breaks down. Calls to it then never answer, so race them with this. */
  readonly failure: Promise<never>;
  end(): void;
}

export function startWorker<Api>(script: Blob): StartedWorker<Api> {
  const url = URL.createObjectURL(script);
  const worker = new Worker(url);
  return {
    api: wrap<Api>(worker),
    failure: new Promise((_, reject) => {
      worker.onerror = ({ message }): void => reject(new Error(message ?? "the browser did not start a worker"));
    }),
    end() {
      worker.terminate();
      URL.revokeObjectURL(url);
    },
  };
}
