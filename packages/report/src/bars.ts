import * as Plot from "@observablehq/plot";
import { formatCount } from "@varblind/wording";
import { ACCENT, across, figure, MUTED, namedRows } from "./figure.ts";
import type { Content, Markup } from "./html.ts";

export const MOST_BARS = 30;

interface Bar {
  readonly name: string;
  readonly value: number;
  readonly label: string;
  readonly isSelected: boolean;
}

/** A labelled bar for each variable, filled where it is selected. `most` fixes the end of the axis. */
export function barChart(name: string, caption: Content, axis: string, all: readonly Bar[], most?: number): Markup {
  const bars = all.slice(0, MOST_BARS).map((bar, row) => ({ ...bar, row }));
  const rest = all.length > bars.length && ` These are the first ${bars.length} of ${formatCount(all.length)}.`;
  const values = bars.map(({ value }) => value);
  return figure(name, [caption, rest], (width) => {
    const { marginLeft, y } = namedRows(
      bars.map((bar) => bar.name),
      width,
    );
    return {
      height: 26 + 22 * bars.length,
      marginTop: 2,
      marginLeft,
      marginRight: 56,
      marginBottom: 24,
      x: {
        ...across(axis),
        labelOffset: 18,
        ticks: [],
        domain: [Math.min(0, ...values), most ?? Math.max(1, ...values)],
      },
      y: { ...y, type: "band", padding: 0.25 },
      marks: [
        Plot.barX(
          bars.filter(({ isSelected }) => isSelected),
          { x: "value", y: "row", fill: ACCENT },
        ),
        Plot.barX(
          bars.filter(({ isSelected }) => !isSelected),
          { x: "value", y: "row", fill: "white", stroke: MUTED },
        ),
        Plot.ruleX([0], { stroke: MUTED }),
        Plot.text(bars, { x: ({ value }) => Math.max(0, value), y: "row", text: "label", textAnchor: "start", dx: 5 }),
      ],
    };
  });
}
