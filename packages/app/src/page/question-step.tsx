import type { Progress } from "@varblind/core";
import { describeProgress } from "@varblind/summary";
import { percent, plural } from "@varblind/wording";
import type { ComponentChildren } from "preact";
import { PLACES } from "../form/form.ts";
import { type Controls, elementId } from "./controls.ts";
import { Fields } from "./field.tsx";
import { FaultAt } from "./message.tsx";

interface Props {
  readonly controls: Controls;
  /** While a run goes on. */
  readonly progress?: Progress;
  onFind(): void;
  onStop(): void;
}

export function QuestionStep({ controls, progress, onFind, onStop }: Props): ComponentChildren {
  const submit = (event: Event): void => {
    event.preventDefault();
    if (!progress) onFind();
  };
  return (
    <form onSubmit={submit}>
      <h2>3. Question</h2>
      <Fields section="question" controls={controls} />
      <details>
        <summary>More options</summary>
        <Fields section="more" controls={controls} />
      </details>
      <div class="row run">
        {/* A button that is really disabled would lose the focus. */}
        <button id={elementId(PLACES.run)} type="submit" class="main" aria-disabled={progress !== undefined}>
          Find variables
        </button>
        {progress && (
          <button type="button" onClick={onStop}>
            Stop
          </button>
        )}
      </div>
      <FaultAt place={PLACES.run} controls={controls} />
      {progress && <ProgressLines progress={progress} />}
    </form>
  );
}

function scrollTo(element: Element | null): void {
  element?.scrollIntoView({ block: "nearest" });
}

function ProgressLines({ progress: { best, ...rest } }: { progress: Progress }): ComponentChildren {
  return (
    <div class="progress" ref={scrollTo}>
      <progress aria-label="Working" />
      <p>{describeProgress(rest)}</p>
      {best && (
        <p>
          <strong>Best so far:</strong> with {plural(best.size, "variable")}, {percent(best.efficiency)} of the rows
          match. Stopping keeps this.
        </p>
      )}
    </div>
  );
}
