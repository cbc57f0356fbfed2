import * as Plot from "@observablehq/plot";
import type { Profiles } from "@varblind/core";
import { figure, MUTED, shorten, shortNumber, textWidth } from "./figure.ts";
import type { GroupLooks } from "./groups.ts";
import type { Markup } from "./html.ts";

const MOST_CURVE_POINTS = 600;

/** The paper's figure of time windows. */
export function profileCurves({ columns, groups }: Profiles, isKept: readonly boolean[], looks: GroupLooks): Markup {
  const shown = groups.filter(({ name }) => looks.has(name));
  const step = Math.ceil(columns.length / MOST_CURVE_POINTS);
  const drawn = [...columns.keys()].filter((column) => column % step === 0);
  const windows = [...columns.keys()]
    .filter((column) => isKept[column] && !isKept[column - 1])
    .map((start) => ({ start: start - 0.5, end: [...isKept, false].indexOf(false, start) - 0.5 }));
  const caption = "Each group's mean curve. The white windows are the selected variables; the shaded ones are blinded.";
  return figure("profiles", caption, (width) => {
    const marginLeft = 58;
    const legend = looks.legend(
      shown.map(({ name }) => name),
      { width, marginLeft, below: 28 },
      "line",
    );
    const label = (column: number): string => shorten(columns[column], 90);
    const labelWidth = Math.max(...drawn.map((column) => textWidth(label(column))));
    const every = Math.ceil(columns.length / Math.floor((width - marginLeft - 40) / (labelWidth + 24)));
    const roundEvery = [1, 2, 4, 6, 8, 12, 24, 36, 48, 100, 200, 500].find((round) => round >= every) ?? every;
    return {
      height: 280 + legend.marginTop,
      marginTop: legend.marginTop,
      marginLeft,
      marginRight: labelWidth / 2 + 2,
      x: {
        label: null,
        domain: [-0.5, columns.length - 0.5],
        ticks: [...columns.keys()].filter((column) => column % roundEvery === 0),
        tickFormat: label,
      },
      y: { label: null, nice: true, inset: 4, ticks: 6, tickFormat: shortNumber },
      marks: [
        Plot.frame({ fill: "#d5d9df" }),
        // The stroke keeps a window of one in a thousand columns visible.
        Plot.rect(windows, { x1: "start", x2: "end", fill: "white", stroke: "white", strokeWidth: 1 }),
        Plot.frame({ stroke: MUTED, strokeOpacity: 0.5 }),
        Plot.text([0], { text: () => "Mean", frameAnchor: "top-left", dx: -marginLeft, dy: -20 }),
        ...shown.map(({ name, mean }) => {
          const { color, dashes } = looks.of(name);
          return Plot.line(drawn, {
            x: (column) => column,
            y: (column) => mean[column],
            stroke: color,
            strokeWidth: 2,
            strokeDasharray: dashes,
            strokeLinecap: "butt",
          });
        }),
        ...legend.marks,
      ],
    };
  });
}
