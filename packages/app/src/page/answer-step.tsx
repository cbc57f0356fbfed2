import { printable } from "@varblind/wording";
import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Answer } from "../worker/answer.ts";
import type { Backend } from "./backend.ts";
import { ClusterNames } from "./cluster-names.tsx";
import type { Controls } from "./controls.ts";
import { Download } from "./download.tsx";
import { ExportsForPrograms, Workbook } from "./exports.tsx";
import { Ladder } from "./ladder.tsx";
import { isWarning, Warnings } from "./message.tsx";

const MOST_NAMES_UNFOLDED = 40;

interface Props {
  readonly backend: Backend;
  readonly answer: Answer;
  readonly ladder: Answer["ladder"];
  /** A new answer is scrolled to. */
  readonly isNew: boolean;
  readonly isOutdated: boolean;
  /** What the way to this answer means for it, such as that its size was picked from a ladder. */
  readonly caveats: readonly string[];
  readonly controls: Controls;
  onPick(size: number): void;
  onName(list: string): void;
}

/** The answer in a sentence, the downloads, and what can be changed. */
export function AnswerStep(props: Props): ComponentChildren {
  const { backend, answer, ladder, isNew, isOutdated, caveats, controls, onPick, onName } = props;
  const { goals, warnings, clusters, downloads } = answer;
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    if (!isNew) return;
    heading.current?.scrollIntoView();
    heading.current?.focus();
  }, []);
  const risks = warnings.filter(isWarning);
  const exported = downloads.model && { backend, model: downloads.model, controls };
  return (
    <section>
      <h2 ref={heading} tabIndex={-1}>
        4. Answer
      </h2>
      {isOutdated && <p class="message warning">The form has changed since this answer was found.</p>}
      {goals.map(({ sentence, unnamed, items }) => (
        <div key={sentence}>
          <p class="answer">{printable(sentence)}</p>
          {items && (
            <ul>
              {items.map((item) => (
                <li key={item}>{printable(item)}</li>
              ))}
            </ul>
          )}
          {unnamed.length > 0 && (
            <details open={unnamed.length <= MOST_NAMES_UNFOLDED}>
              <summary>Their names</summary>
              {printable(unnamed.join(", "))}
            </details>
          )}
        </div>
      ))}
      {caveats.map((text) => (
        <p key={text} class="message warning">
          {printable(text)}
        </p>
      ))}
      {risks.length > 0 && (
        <p>Before you pass this on, read the {risks.length > 1 ? "warnings" : "warning"} under the downloads.</p>
      )}
      <Download file={downloads.report} what="report">
        The answer with its charts, to keep or to mail.
      </Download>
      {exported ? (
        <>
          <Workbook {...exported} />
          <Download file={exported.model} what="model">
            Drop it on this page later, to group new rows.
          </Download>
        </>
      ) : (
        <p class="hint">
          For a workbook or a model, ask for one list: a single target or size, for all groups together.
        </p>
      )}
      <details>
        <summary>Downloads for programmers</summary>
        <Download file={downloads.result} what="result">
          All figures, and each row's group, as JSON.
        </Download>
        {exported && <ExportsForPrograms {...exported} notes={answer.weightsNotes} />}
      </details>
      <p class="hint">
        These files hold some of your rows, or with some rules and blinders all. Share them as you would the data.
      </p>
      <Warnings warnings={[...risks, ...warnings.filter((one) => !isWarning(one))]} controls={controls} />
      {clusters.length > 0 && <ClusterNames clusters={clusters} onName={onName} />}
      {ladder && <Ladder ladder={ladder} onPick={onPick} />}
    </section>
  );
}
