import type { Catalogue, Progress } from "@varblind/core";
import { fromBase64 } from "@varblind/numeric";
import { messageOf } from "@varblind/wording";
import { proxy } from "comlink";
import { type Form, PLACES } from "../form/form.ts";
import { startWorker } from "../start-worker.ts";
import type { Answer } from "../worker/answer.ts";
import type { Fault } from "../worker/faults.ts";
import type { FileView } from "../worker/jobs.ts";
import type { Jobs } from "../worker/main.ts";

/** What the worker does for the page. */
export interface Backend extends Pick<Jobs, "viewModel" | "groupRows"> {
  readonly catalogue: Catalogue;
  view(form: Form): Promise<FileView>;
  find(form: Form, onProgress: (progress: Progress) => void): Promise<Answer | Fault>;
  stop(): void;
}

/** `packedScript` is the worker's, gzipped and in base64. */
export async function startBackend(packedScript: string): Promise<Backend> {
  const script = await unpack(packedScript);
  const { api: jobs, failure } = startWorker<Jobs>(script);
  const faultAt = (place: string): Promise<Fault> =>
    failure.catch((error: unknown) => ({
      place,
      message: `The work broke off: ${messageOf(error)}.\nReload the page.`,
    }));
  return {
    catalogue: await Promise.race([jobs.catalogue(), failure]),
    view: (form) => Promise.race([jobs.view(form), faultAt(PLACES.file).then((fault) => ({ fault }))]),
    find: (form, onProgress) => Promise.race([jobs.find(form, script, proxy(onProgress)), faultAt(PLACES.run)]),
    viewModel: (...given) => Promise.race([jobs.viewModel(...given), faultAt(PLACES.file)]),
    groupRows: (...given) => Promise.race([jobs.groupRows(...given), faultAt(PLACES.file)]),
    stop: () => void jobs.stop(),
  };
}

async function unpack(base64: string): Promise<Blob> {
  const packed = new Blob([fromBase64(base64)]);
  const stream = packed.stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream, { headers: { "content-type": "text/javascript" } }).blob();
}
