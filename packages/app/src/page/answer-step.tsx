import { plural, printable } from "@varblind/wording";
import { type ComponentChildren, render } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Answer } from "../worker/answer.ts";
import { type Controls, reveal } from "./controls.ts";
import { Download } from "./download.tsx";
import { HAND_OVER } from "./hand-over-step.tsx";
import { Message } from "./message.tsx";

const BUTTON_STYLE =
  "<style>:is(.warnings, .ladder) button { padding: 0 6px; color: #0072b2; text-align: left; }</style>";
const ON_PICKING =
  "A guarantee holds for the size that was asked beforehand. A size that you pick here gets an expected figure, and no guarantee.";

interface Props {
  readonly answer: Answer;
  /** A new answer is scrolled to. */
  readonly isNew: boolean;
  readonly isOutdated: boolean;
  /** Its size was picked from the ladder of an answer with a guarantee. */
  readonly lostGuarantee: boolean;
  readonly controls: Controls;
  onPick(size: number): void;
}

export function AnswerStep({ isNew, isOutdated, lostGuarantee, ...shown }: Props): ComponentChildren {
  const heading = useRef<HTMLHeadingElement>(null);
  const show = (): void => {
    if (!isNew) return;
    heading.current?.scrollIntoView();
    heading.current?.focus();
  };
  return (
    <section>
      <h2 ref={heading} tabIndex={-1}>
        4. Answer
      </h2>
      {isOutdated && <p class="message warning">The form has changed since this answer was found.</p>}
      {lostGuarantee && (
        <p class="message">
          This size was picked after seeing the ladder, so the guarantee does not carry over. The figure below is what
          to expect.
        </p>
      )}
      {shown.answer.downloads.model && (
        <button type="button" class="link" onClick={() => reveal(HAND_OVER)}>
          Go to the workbook and the other downloads
        </button>
      )}
      <Report {...shown} onShown={show} />
    </section>
  );
}

export function RecordStep({ answer: { downloads, command } }: Pick<Props, "answer">): ComponentChildren {
  return (
    <section>
      <h2>Keep a record</h2>
      <Download file={downloads.report} what="report">
        The answer with its charts, to keep or to mail.
      </Download>
      <Download file={downloads.result} what="result">
        All figures, and each row's group, as JSON.
      </Download>
      <Download file={downloads.model} what="model">
        {downloads.model
          ? "Drop it on this page later, to group new rows."
          : "For a model, a workbook or a query, give a single target or size."}
      </Download>
      <p class="hint">
        These files hold some of your rows, or with some rules and blinders all. Share them as you would the data.
      </p>
      <p>This command does the same, in the folder that holds your files:</p>
      <pre>
        <code>{printable(command)}</code>
      </pre>
    </section>
  );
}

/** The report as it is, in a frame as high as itself. Its warnings get buttons in place of flags, and its ladder one for each size. */
function Report({
  answer,
  controls,
  onPick,
  onShown,
}: Pick<Props, "answer" | "controls" | "onPick"> & { onShown(): void }): ComponentChildren {
  const [places, setPlaces] = useState<Record<"warnings" | "rungs", readonly Element[]>>({ warnings: [], rungs: [] });
  const adopt = ({ currentTarget: frame }: { currentTarget: HTMLIFrameElement }): void => {
    const { head, body } = frame.contentDocument as Document;
    head.insertAdjacentHTML("beforeend", BUTTON_STYLE);
    const fit = (): void => frame.style.setProperty("height", `${body.offsetHeight + 1}px`);
    // In the next frame, since a change of size within the observer's own call is reported as an error.
    new ResizeObserver(() => requestAnimationFrame(fit)).observe(body);
    fit();
    const [warnings, rungs] = [".warnings li", ".ladder tbody th"].map((selector) => [
      ...body.querySelectorAll(selector),
    ]);
    for (const place of [...warnings, ...rungs]) place.replaceChildren();
    rungs[0]?.closest("section")?.querySelector(".note")?.append(` Press a size to use it. ${ON_PICKING}`);
    setPlaces({ warnings, rungs });
    onShown();
  };
  useEffect(() => {
    for (const [at, place] of places.warnings.entries())
      render(<Message of={answer.warnings[at]} controls={controls} />, place);
    for (const [at, place] of places.rungs.entries()) {
      const size = answer.sizes[at];
      render(
        <button type="button" aria-label={`Use ${plural(size, "variable")}`} onClick={() => onPick(size)}>
          Use {size}
        </button>,
        place,
      );
    }
  });
  return <iframe title="The report" srcdoc={answer.report} onLoad={adopt} />;
}
