import { printable } from "@varblind/wording";
import type { ComponentChildren } from "preact";
import type { Answer } from "../worker/answer.ts";

/** The parts of the report that the page shows in its own way, with buttons. */
const SHOWN_BY_PAGE = "h1, .warnings, .notes, section:has(.ladder), .again";

/** The report's figures, charts and settings, in a frame as high as they are, and the command. */
export function DetailsStep({ answer: { report, command } }: { answer: Answer }): ComponentChildren {
  const adopt = ({ currentTarget: frame }: { currentTarget: HTMLIFrameElement }): void => {
    const { body } = frame.contentDocument as Document;
    for (const part of body.querySelectorAll(SHOWN_BY_PAGE)) part.remove();
    body.style.paddingBlock = "1px";
    const fit = (): void => frame.style.setProperty("height", `${body.offsetHeight + 1}px`);
    // In the next frame, since a change of size within the observer's own call is reported as an error.
    new ResizeObserver(() => requestAnimationFrame(fit)).observe(body);
    fit();
  };
  return (
    <section>
      <h2>The answer in detail</h2>
      <iframe key={report} title="The report" srcdoc={report} onLoad={adopt} />
      <p>This command does the same, in the folder that holds your files:</p>
      <pre>
        <code>{printable(command)}</code>
      </pre>
    </section>
  );
}
