import type { ColumnPreview, Remark } from "@varblind/dataset";
import { formatCount, plural, printable } from "@varblind/wording";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { canSwitch, takesPart } from "../form/command.ts";
import { type Form, PLACES } from "../form/form.ts";
import { type Controls, elementId } from "./controls.ts";
import { FaultAt, Warnings } from "./message.tsx";

const SHOWN_AT_FIRST = 30;
const SHOWN_MORE = 300;
/** Text with more values than this is seldom a category, so it is switched in only by itself. */
const MOST_USUAL_LEVELS = 20;

const REASONS: Partial<Record<NonNullable<ColumnPreview["reason"]>, string>> = {
  "the subjects' names": "the subjects",
  "about the response": "added by the survey tool",
};

interface Props {
  readonly switched: Form["switched"];
  readonly warnings: readonly Remark[];
  readonly controls: Controls;
}

/** Which columns take part, and why the others do not. */
export function ColumnsStep({ switched, warnings, controls }: Props): ComponentChildren {
  const { columns } = controls;
  const onSwitch = (some: readonly ColumnPreview[], isIn: boolean): void =>
    controls.tick?.(
      some.map(({ name }) => name),
      isIn,
    );
  const [query, setQuery] = useState("");
  const [most, setMost] = useState(SHOWN_AT_FIRST);
  const isWide = columns.length > SHOWN_AT_FIRST;
  // In a long list, the columns that were set aside would be overlooked, so they come first.
  const found = !isWide
    ? columns
    : columns
        .filter(({ name, description = "" }) =>
          `${name} ${description}`.toLowerCase().includes(query.trim().toLowerCase()),
        )
        .sort((a, b) => Number(!a.reason) - Number(!b.reason));
  const count = columns.filter((column) => takesPart(column, switched)).length;
  const texts = found.filter((column) => isCategory(column) && !takesPart(column, switched));
  return (
    <section>
      <h2 id={elementId(PLACES.columns)} tabIndex={-1}>
        2. Columns
      </h2>
      <p>
        The ticked columns are the variables to choose from: {formatCount(count)} of {formatCount(columns.length)}.
      </p>
      <div class="row">
        {isWide && (
          <input
            type="search"
            aria-label="Look for a column"
            placeholder="Look for a column"
            value={query}
            onInput={({ currentTarget }) => setQuery(currentTarget.value)}
          />
        )}
        <button
          type="button"
          onClick={() =>
            onSwitch(
              found.filter(({ reason }) => !reason),
              true,
            )
          }
        >
          Tick all numbers
        </button>
        {texts.length > 0 && (
          <button type="button" onClick={() => onSwitch(texts, true)}>
            Tick all text ({formatCount(texts.length)})
          </button>
        )}
        <button type="button" onClick={() => onSwitch(found, false)}>
          Untick all
        </button>
      </div>
      <ul class="columns">
        {found.slice(0, most).map((column) => (
          <li key={column.name}>
            <label>
              <input
                type="checkbox"
                checked={takesPart(column, switched)}
                disabled={!canSwitch(column)}
                onInput={({ currentTarget }) => onSwitch([column], currentTarget.checked)}
              />
              <span>
                {printable(column.name)} <span class="hint">{noteOn(column, takesPart(column, switched))}</span>
                {column.description && <span class="hint description">{printable(column.description)}</span>}
              </span>
            </label>
          </li>
        ))}
      </ul>
      {found.length > most && (
        <p class="hint">
          And {plural(found.length - most, "more column")}, on which the buttons act too.{" "}
          <button type="button" class="link" onClick={() => setMost(most + SHOWN_MORE)}>
            Show more
          </button>
        </p>
      )}
      {found.length === 0 && <p class="hint">No column has that in its name.</p>}
      <FaultAt place={PLACES.columns} controls={controls} />
      <Warnings warnings={warnings} controls={controls} />
    </section>
  );
}

function isCategory({ reason, levels = Infinity }: ColumnPreview): boolean {
  return reason === "text" && levels > 1 && levels <= MOST_USUAL_LEVELS;
}

function noteOn({ reason, use, levels }: ColumnPreview, isIn: boolean): string {
  if (isIn) return use === "levels" && levels ? plural(levels, "category", "categories") : "";
  if (reason === "text") return levels ? `text, ${plural(levels, "value")}` : "text, too many values";
  return reason ? (REASONS[reason] ?? reason) : "";
}
