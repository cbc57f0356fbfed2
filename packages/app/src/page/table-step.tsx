import { formatCount, printable } from "@varblind/wording";
import type { ComponentChildren } from "preact";
import { takesPart } from "../form/command.ts";
import { READING_FIELDS } from "../form/fields.ts";
import { type Form, PLACES } from "../form/form.ts";
import type { FileView } from "../worker/jobs.ts";
import { type Controls, elementId } from "./controls.ts";
import { Fields } from "./field.tsx";
import { FileButton } from "./file-button.tsx";
import { FaultAt, Warnings } from "./message.tsx";

const MOST_COLUMNS = 50;
const LONGEST_CELL = 40;

interface Props {
  readonly form?: Form;
  /** Absent while the file is read for the first time. */
  readonly view?: FileView;
  readonly controls: Controls;
  /** They stand under the place to drop files. */
  readonly children?: ComponentChildren;
  onFile(file: File): void;
  onExample(): void;
}

/** Choosing the file, and seeing how it was read. */
export function TableStep({ form, view, controls, children, onFile, onExample }: Props): ComponentChildren {
  const { preview } = view ?? {};
  const changed = READING_FIELDS.filter(({ id }) => controls.values[id]).map(({ label }) => label);
  return (
    <section>
      <h2>1. Your table</h2>
      <div class={form ? "drop" : "drop empty"}>
        <div class="row">
          <span>Drop {form ? "another" : "a"} file here, or</span>
          <FileButton id={elementId(PLACES.file)} text="Choose a table" onFile={onFile} />
          <button type="button" onClick={onExample}>
            Try the wine example
          </button>
        </div>
        {!form && (
          <p class="hint">
            CSV, Excel, SPSS, Parquet, JSON or ARFF, with a row for each person or sample. Or a saved model.
          </p>
        )}
      </div>
      {children}
      <FaultAt place={PLACES.file} controls={controls} />
      {form && preview && (
        <>
          <Warnings warnings={preview.warnings} controls={controls} />
          <FirstRows preview={preview} switched={form.switched} />
        </>
      )}
      {view && (
        <details>
          <summary>
            How the file is read {changed.length > 0 && <span class="hint">(set: {changed.join("; ")})</span>}
          </summary>
          <Fields section="reading" controls={controls} />
        </details>
      )}
    </section>
  );
}

function FirstRows({
  preview,
  switched,
}: {
  preview: NonNullable<FileView["preview"]>;
  switched: Form["switched"];
}): ComponentChildren {
  const shown = preview.columns
    .slice(0, MOST_COLUMNS)
    .map((column) => ({ ...column, look: takesPart(column, switched) ? "" : "out" }));
  const cut = (text: string): string =>
    printable(text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL - 1)}…` : text);
  const rest = preview.columns.length - shown.length;
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: without the focus, the keyboard cannot scroll it. */}
      <section class="scroll" tabIndex={0} aria-label="The first rows">
        <table>
          <thead>
            <tr>
              {shown.map(({ name, look }) => (
                <th key={name} scope="col" class={look}>
                  {cut(name)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown[0]?.cells.map((_, row) => (
              <tr key={row}>
                {shown.map(({ name, cells: { [row]: cell }, look }) => (
                  <td key={name} class={look}>
                    {cell === null ? <em>missing</em> : cut(cell)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      <p class="hint">
        The first rows, as they were understood{rest > 0 && `, without the last ${formatCount(rest)} columns`}. Grey
        columns take no part.
      </p>
    </>
  );
}
