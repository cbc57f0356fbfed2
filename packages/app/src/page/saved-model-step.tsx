import { listSome, printable } from "@varblind/wording";
import type { ComponentChildren } from "preact";
import type { ModelView } from "../worker/model-jobs.ts";
import type { Backend } from "./backend.ts";
import type { Controls } from "./controls.ts";
import { ExportsForPrograms, Workbook } from "./exports.tsx";

interface Props {
  readonly backend: Backend;
  readonly model: File;
  readonly view: ModelView;
  readonly controls: Controls;
}

/** A model that was dropped says what it reads and claims, and can be exported. */
export function SavedModelStep({ view: { inputs, claim = [], weightsNotes }, ...rest }: Props): ComponentChildren {
  return (
    <section>
      <h2>The saved model {printable(rest.model.name)}</h2>
      <p>{printable([`It reads ${listSome(inputs, inputs.length)}.`, ...claim].join(" "))}</p>
      <Workbook {...rest} />
      <ExportsForPrograms {...rest} notes={weightsNotes} />
    </section>
  );
}
