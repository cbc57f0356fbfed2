import { joinList } from "@varblind/flags";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { Answer } from "../worker/answer.ts";

interface Props {
  readonly clusters: Answer["clusters"];
  /** It gets them as the text of the field for the groups' names. */
  onName(list: string): void;
}

export function ClusterNames({ clusters, onName }: Props): ComponentChildren {
  const [typed, setTyped] = useState<Readonly<Record<number, string>>>({});
  const submit = (event: Event): void => {
    event.preventDefault();
    onName(joinList(clusters.map(({ name }, at) => typed[at]?.trim() || name)));
  };
  return (
    <details>
      <summary>Name the clusters</summary>
      <form onSubmit={submit}>
        <p class="hint">
          The charts below show what sets each apart. The names reach the report, the model and the workbook.
        </p>
        {clusters.map(({ name, size }, at) => (
          <div key={name} class="field">
            <label for={`cluster-${at}`}>
              Cluster {at + 1} ({size})
            </label>
            <input
              id={`cluster-${at}`}
              type="text"
              placeholder={name}
              value={typed[at] ?? ""}
              onInput={({ currentTarget }) => setTyped({ ...typed, [at]: currentTarget.value })}
            />
          </div>
        ))}
        <button type="submit">Use these names</button>
      </form>
    </details>
  );
}
