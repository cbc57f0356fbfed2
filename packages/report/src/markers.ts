import * as Plot from "@observablehq/plot";
import type { Result, Selection } from "@varblind/core";
import { range } from "@varblind/numeric";
import { byContribution, goalName, type Markers } from "@varblind/summary";
import { figure, INK, MUTED, namedRows, SHADE, shorten, textWidth } from "./figure.ts";
import { type Content, html, note, section, table } from "./html.ts";

const CELL = 20;
const MOST_MARKERS_DRAWN = 80;
/** In standard deviations: where the colours end. */
const REACH = 3;
const COLOURS = ["#2166ac", "#ffffff", "#b2182b"];
const LEGEND = { height: 34, step: 9, steps: 25 };

/** The table and the heat map for each goal. */
export function markerSections(result: Result, { tables, legend, together }: Markers): Content {
  return [
    tables.map(({ goal, header, rows, remarks }) =>
      section(
        `${goal}, for each group against the rest`,
        table(header, rows, "markers"),
        remarks.map((text) => html`<p>${text}</p>`),
        heatMap(
          result,
          result.selections.filter((selection) => goalName(result, selection) === goal),
        ),
      ),
    ),
    note(legend),
    html`<p><strong>All markers:</strong> ${together.join(", ")}</p>`,
  ];
}

/** Markers run down and groups across, so that many markers make a long figure and not a wide one. */
function heatMap({ profiles, variables }: Result, selections: readonly Selection[]): Content {
  const { columns, variableOf, mean, sd } = profiles;
  const own = new Map(selections.map(({ group, solutions: [first] }) => [group, byContribution(first?.members ?? [])]));
  const groups = profiles.groups.toSorted((a, b) => Number(own.has(b.name)) - Number(own.has(a.name)));
  const columnsOf = (name: string): number[] => variableOf.flatMap((of, at) => (variables[of] === name ? at : []));
  const marked = groups.map(({ name }) => new Set(own.get(name)?.flatMap(({ variable }) => columnsOf(variable))));
  const all = [...new Set(marked.flatMap((some) => [...some]))];
  const drawn = all.slice(0, MOST_MARKERS_DRAWN);
  if (drawn.length === 0) return undefined;
  const cells = drawn.flatMap((column, y) =>
    groups.map((group, x) => ({
      x,
      y,
      isOwn: marked[x].has(column),
      score: (group.mean[column] - mean[column]) / (sd[column] || 1),
    })),
  );
  const caption = [
    "Each group's mean, in standard deviations from the mean of all rows. A ring marks a group's own markers.",
    all.length > drawn.length && ` Of ${all.length} markers, the first ${drawn.length} are drawn.`,
  ];
  return figure("markers", caption, (width) => {
    const labels = groups.map(({ name }) => shorten(name, 170));
    const longest = Math.max(...labels.map(textWidth));
    const rows = namedRows(
      drawn.map((column) => columns[column]),
      width,
      0.36,
    );
    const step = Math.min(2.2 * CELL, (width - rows.marginLeft - 0.6 * longest) / groups.length);
    const isTurned = longest > step;
    const marginTop = isTurned ? 16 + 0.8 * longest : 28;
    const steps = range(LEGEND.steps);
    const inLegend = { frameAnchor: "bottom-left", dy: 14 } as const;
    const legendStep = Math.min(LEGEND.step, (width - rows.marginLeft - 24) / LEGEND.steps);
    return {
      ...rows,
      marginTop,
      marginRight: width - rows.marginLeft - step * groups.length,
      marginBottom: LEGEND.height + 6,
      height: marginTop + CELL * drawn.length + LEGEND.height + 6,
      padding: 0.04,
      x: {
        axis: "top",
        domain: [...labels.keys()],
        tickFormat: (at: number) => labels[at],
        tickRotate: isTurned ? -50 : 0,
        tickSize: 0,
        label: null,
      },
      color: { type: "linear", domain: [-REACH, 0, REACH], range: COLOURS, clamp: true },
      marks: [
        Plot.cell(cells, { x: "x", y: "y", fill: "score", stroke: SHADE, strokeWidth: 0.5 }),
        Plot.dot(
          cells.filter(({ isOwn }) => isOwn),
          { x: "x", y: "y", r: 4, stroke: INK, fill: "white" },
        ),
        ...steps.map((at) => {
          const score = REACH * ((2 * at) / (LEGEND.steps - 1) - 1);
          return Plot.dot([score], {
            ...inLegend,
            dx: 6 + at * legendStep,
            fill: () => score,
            symbol: "square",
            r: 5.5,
          });
        }),
        ...[`≤ −${REACH}`, "0", `≥ ${REACH}`].map((text, at) =>
          Plot.text([text], {
            ...inLegend,
            dx: 6 + (at * (LEGEND.steps - 1) * legendStep) / 2,
            dy: 34,
            fill: MUTED,
            textAnchor: "middle",
          }),
        ),
      ],
    };
  });
}
