import type { Summary } from "@varblind/summary";
import { plural, printable } from "@varblind/wording";
import type { ComponentChildren } from "preact";

interface Props {
  readonly ladder: NonNullable<Summary["ladder"]>;
  onPick(size: number): void;
}

/** What each size reaches, with a button to use it. */
export function Ladder({ ladder: { header, rows, caption }, onPick }: Props): ComponentChildren {
  return (
    <>
      <h3>What each size reaches</h3>
      <div class="scroll">
        <table class="ladder">
          <thead>
            <tr>
              {[...header, "Which"].map((title) => (
                <th key={title} scope="col">
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ size, variables, isLong, cells }, at) => (
              <tr key={at}>
                <th scope="row">
                  <button
                    type="button"
                    class="remedy"
                    aria-label={`Use ${plural(size, "variable")}`}
                    onClick={() => onPick(size)}
                  >
                    Use {size}
                  </button>
                </th>
                {cells.slice(1).map((cell, column) => (
                  <td key={column}>{printable(cell)}</td>
                ))}
                <td>
                  {isLong ? (
                    <details>
                      <summary>Show them</summary>
                      {printable(variables.join(", "))}
                    </details>
                  ) : (
                    printable(variables.join(", "))
                  )}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p class="hint">
        The share of {printable(caption)}. A size that you pick here gets an expected figure, and no guarantee.
      </p>
    </>
  );
}
