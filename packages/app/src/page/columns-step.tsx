import { type ColumnPreview, printable, type Warning } from "@varblind/core";
import { formatCount, plural } from "@varblind/wording";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { canSwitch, takesPart } from "../form/command.ts";
import { type Form, PLACES } from "../form/form.ts";
import { type Controls, elementId } from "./controls.ts";
import { FaultAt, Warnings } from "./message.tsx";

const MOST_SHOWN = 36;
/** Text with more values than this is seldom a category, so it is switched in only by itself. */
const MOST_USUAL_LEVELS = 20;

const REASONS: Partial<Record<NonNullable<ColumnPreview["reason"]>, string>> = {
  "the column of --fold-by": "the subjects",
  "about the response": "added by the survey tool",
};

interface Props {
  readonly switched: Form["switched"];
  readonly warnings: readonly Warning[];
  readonly controls: Controls;
  onSwitch(columns: readonly ColumnPreview[], isIn: boolean): void;
}

/** Which columns take part, and why the others do not. */
export function ColumnsStep({ switched, warnings, controls, onSwitch }: Props): ComponentChildren {
  const { columns } = controls;
  const [query, setQuery] = useState("");
  const isWide = columns.length > MOST_SHOWN;
  const found = columns.filter(({ name }) => !isWide || name.toLowerCase().includes(query.trim().toLowerCase()));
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
          Tick numbers
        </button>
        {texts.length > 0 && (
          <button type="button" onClick={() => onSwitch(texts, true)}>
            Tick text too ({formatCount(texts.length)})
          </button>
        )}
        <button type="button" onClick={() => onSwitch(found, false)}>
          Untick all
        </button>
      </div>
      <ul class="columns">
        {found.slice(0, MOST_SHOWN).map((column) => (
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
              </span>
            </label>
          </li>
        ))}
      </ul>
      {found.length > MOST_SHOWN && (
        <p class="hint">And {plural(found.length - MOST_SHOWN, "more column")}. The buttons act on those too.</p>
      )}
      {found.length === 0 && <p class="hint">No column has that in its name.</p>}
      <FaultAt place={PLACES.columns} controls={controls} />
      <Warnings warnings={warnings} controls={controls} />
    </section>
  );
}

function isCategory({ reason, levels = Infinity }: ColumnPreview): boolean {
  return reason === "text" && levels <= MOST_USUAL_LEVELS;
}

function noteOn({ reason, use, levels }: ColumnPreview, isIn: boolean): string {
  if (isIn) return use === "levels" && levels ? plural(levels, "category", "categories") : "";
  if (reason === "text") return levels ? `text, ${plural(levels, "value")}` : "text, too many values";
  return reason ? (REASONS[reason] ?? reason) : "";
}
