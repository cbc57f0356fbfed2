import type { Catalogue, Progress } from "@varblind/core";
import { fromBase64 } from "@varblind/numeric";
import { proxy, type Remote } from "comlink";
import { type Form, PLACES } from "../form/form.ts";
import { startWorker } from "../start-worker.ts";
import type { Answer } from "../worker/answer.ts";
import type { Fault } from "../worker/faults.ts";
import type { FileView } from "../worker/jobs.ts";
import type { Jobs } from "../worker/main.ts";
import type { GroupedRows } from "../worker/model-jobs.ts";

/** What the worker does for the page. */
export interface Backend extends Pick<Jobs, "check" | "viewModel" | "exportFile" | "groupRows"> {
  readonly catalogue: Catalogue;
  view(form: Form): Promise<FileView>;
  find(form: Form, onProgress: (progress: Progress) => void): Promise<Answer | Fault>;
  stop(): void;
}

/** `packedScript` is the worker's, gzipped and in base64. */
export async function startBackend(packedScript: string): Promise<Backend> {
  const script = await unpack(packedScript);
  const { api: jobs, failure } = startWorker<Jobs>(script);
  /** Work that can take long and cannot be stopped gets a worker of its own, so that it never holds up a run. */
  const apart = async <Outcome>(work: (own: Remote<Jobs>) => Promise<Outcome>): Promise<Outcome | Fault> => {
    const own = startWorker<Jobs>(script);
    return Promise.race([work(own.api), faultAt(PLACES.file, own.failure)]).finally(own.end);
  };
  return {
    catalogue: await Promise.race([jobs.catalogue(), failure]),
    view: (form) => Promise.race([jobs.view(form), faultAt(PLACES.file, failure).then((fault) => ({ fault }))]),
    find: (form, onProgress) =>
      Promise.race([jobs.find(form, script, proxy(onProgress)), faultAt(PLACES.run, failure)]),
    check: (...given) => Promise.race([jobs.check(...given), faultAt(PLACES.file, failure)]),
    viewModel: (...given) => Promise.race([jobs.viewModel(...given), faultAt(PLACES.file, failure)]),
    exportFile: (...given) => apart<File | Fault>((own) => own.exportFile(...given)),
    groupRows: (...given) => apart<GroupedRows | Fault>((own) => own.groupRows(...given)),
    stop: () => void jobs.stop(),
  };
}

function faultAt(place: string, failure: Promise<never>): Promise<Fault> {
  return failure.catch(() => ({ place, message: "The work broke off, perhaps for lack of memory.\nReload the page." }));
}

async function unpack(base64: string): Promise<Blob> {
  const packed = new Blob([fromBase64(base64)]);
  const stream = packed.stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream, { headers: { "content-type": "text/javascript" } }).blob();
}
