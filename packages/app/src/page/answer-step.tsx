import { printable } from "@varblind/core";
import { type ComponentChildren, render } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Answer } from "../worker/answer.ts";
import type { Controls } from "./controls.ts";
import { Message } from "./message.tsx";

const DOWNLOADS = {
  report: ["Download the report", "This page of charts, to keep or to mail."],
  result: ["Download the result", "All figures, and each row's group, as JSON."],
  model: ["Download the model", "For “varblind apply”, which groups new rows in a terminal."],
};

const BUTTONS_IN_WARNINGS = "<style>.warnings button { padding: 0 6px; color: #0072b2; text-align: left; }</style>";

interface Props {
  readonly answer: Answer;
  /** A new answer is scrolled to. */
  readonly isNew: boolean;
  readonly isOutdated: boolean;
  readonly controls: Controls;
}

export function AnswerStep({ answer, isNew, isOutdated, controls }: Props): ComponentChildren {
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
      <Report answer={answer} controls={controls} onShown={show} />
      <h2>5. Keep it</h2>
      {Object.entries(DOWNLOADS).map(([output, [text, hint]]) => {
        const file = answer.downloads[output as keyof typeof DOWNLOADS];
        return (
          <div key={output} class="download">
            {file && <Download file={file} text={text} />}
            <span class="hint">{file ? hint : "For a model to download, give a single target."}</span>
          </div>
        );
      })}
      <p class="hint">
        These files hold some of your rows, or with some rules and blinders all. Share them as you would the data.
      </p>
      <p>This command does the same, in the folder that holds your files:</p>
      <pre>
        <code>{printable(answer.command)}</code>
      </pre>
    </section>
  );
}

/** The report as it is, in a frame as high as itself. Only its warnings get the page's buttons in place of flags. */
function Report({
  answer,
  controls,
  onShown,
}: {
  answer: Answer;
  controls: Controls;
  onShown(): void;
}): ComponentChildren {
  const [items, setItems] = useState<readonly Element[]>([]);
  const adopt = ({ currentTarget: frame }: { currentTarget: HTMLIFrameElement }): void => {
    const { head, body } = frame.contentDocument as Document;
    head.insertAdjacentHTML("beforeend", BUTTONS_IN_WARNINGS);
    const fit = (): void => frame.style.setProperty("height", `${body.offsetHeight + 1}px`);
    // In the next frame, since a change of size within the observer's own call is reported as an error.
    new ResizeObserver(() => requestAnimationFrame(fit)).observe(body);
    fit();
    const found = [...body.querySelectorAll(".warnings li")];
    for (const item of found) item.replaceChildren();
    setItems(found);
    onShown();
  };
  useEffect(() => {
    for (const [at, item] of items.entries()) render(<Message of={answer.warnings[at]} controls={controls} />, item);
  });
  return <iframe title="The report" srcdoc={answer.report} onLoad={adopt} />;
}

function Download({ file, text }: { file: File; text: string }): ComponentChildren {
  const url = useMemo(() => URL.createObjectURL(file), [file]);
  useEffect(() => () => URL.revokeObjectURL(url), [url]);
  return (
    <a class="button" href={url} download={file.name}>
      {text}
    </a>
  );
}
