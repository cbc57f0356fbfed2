import * as Plot from "@observablehq/plot";
import { formatCount, type Profiles, type Result, type Selection } from "@varblind/core";
import { across, figure, INK, LINE, MARGIN_BOTTOM, MUTED, namedRows, SHADE, shorten, textWidth } from "./figure.ts";
import type { GroupLooks } from "./groups.ts";
import { html, type Markup, section } from "./html.ts";

const MOST_ROWS = 40;
const LEAST_UNSELECTED_ROWS = 10;
const MOST_GROUPS_AS_DOTS = 5;
const MOST_CURVE_POINTS = 600;

/** The groups' means across the columns: curves where the columns' order means something, and else one row each. */
export function profileSection(
  { profiles, variables }: Result,
  { solutions: [first] }: Selection,
  looks: GroupLooks,
): Markup {
  const kept = new Set(first.variables);
  const isKept = profiles.variableOf.map((variable) => kept.has(variables[variable]));
  return section(
    "Where the groups differ",
    profiles.ordered ? curves(profiles, isKept, looks) : rows(profiles, isKept, looks),
  );
}

function curves({ columns, groups }: Profiles, isKept: readonly boolean[], looks: GroupLooks): Markup {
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

/** Short enough for an axis' margin at any magnitude. */
export function shortNumber(value: number): string {
  const plain = String(Number(value.toPrecision(10)));
  return (plain.length <= 7 ? plain : Number(value.toPrecision(3)).toExponential().replace("e+", "e")).replace(
    /^-/,
    "−",
  );
}

interface Cell {
  readonly row: number;
  readonly group: string;
  /** The group's mean minus the overall mean, in standard deviations. */
  readonly gap: number;
}

function rows({ columns, groups, mean, sd }: Profiles, isKept: readonly boolean[], looks: GroupLooks): Markup {
  const gapsOf = (column: number): number[] =>
    groups.map((group) => (group.mean[column] - mean[column]) / (sd[column] || 1));
  const spans = columns.map((_, column) => Math.max(...gapsOf(column)) - Math.min(...gapsOf(column)));
  const ranked = [...columns.keys()].sort((a, b) => spans[b] - spans[a]);
  const unselected = ranked.filter((column) => !isKept[column]);
  const selected = ranked
    .filter((column) => isKept[column])
    .slice(0, MOST_ROWS - Math.min(unselected.length, LEAST_UNSELECTED_ROWS));
  const shown = [...selected, ...unselected].slice(
    0,
    columns.length <= MOST_ROWS ? MOST_ROWS : Math.min(MOST_ROWS, selected.length + 15),
  );
  const cells: Cell[] = shown.flatMap((column, row) =>
    gapsOf(column).map((gap, at) => ({ row, group: groups[at].name, gap })),
  );
  const shaded = [...shown.keys()].slice(selected.length);
  const names = shown.map((column) => columns[column]);
  const asDots = groups.length <= MOST_GROUPS_AS_DOTS;
  const caption = html`How far each group's mean lies from the overall mean, in standard deviations${asDots ? "" : ": orange above it, blue below"}. Selected variables come first${
    shaded.length > 0 && "; the shaded ones are blinded"
  }.${shown.length < columns.length && ` Of ${formatCount(columns.length)} columns, it shows the ${shown.length} in which the groups differ most, selected ones before all others.`}`;
  return figure("profiles", caption, (width) => (asDots ? dotPlot : heatMap)(cells, names, shaded, width, looks));
}

type RowChart = (
  cells: readonly Cell[],
  names: readonly string[],
  shaded: readonly number[],
  width: number,
  looks: GroupLooks,
) => Plot.PlotOptions;

const dotPlot: RowChart = (cells, names, shaded, width, looks) => {
  const { marginLeft, y } = namedRows(names, width);
  const groups = [...new Set(cells.map(({ group }) => group))];
  const { marginTop, marks } = looks.legend(groups, { width, marginLeft }, "dot");
  return {
    height: marginTop + MARGIN_BOTTOM + 20 * names.length,
    marginTop,
    marginLeft,
    marginBottom: MARGIN_BOTTOM,
    x: { ...across("Standard deviations"), nice: true, inset: 8, ticks: width > 500 ? 8 : 3 },
    y: { ...y, type: "band", padding: 0 },
    marks: [
      Plot.cell(shaded, { y: (row) => row, fill: SHADE }),
      Plot.gridY({ strokeOpacity: 0.12 }),
      Plot.ruleX([0], { stroke: MUTED }),
      ...groups.map((name) =>
        Plot.dot(
          cells.filter(({ group }) => group === name),
          { x: "gap", y: "row", r: 4.5, fill: looks.of(name).color, symbol: looks.of(name).symbol },
        ),
      ),
      ...marks,
    ],
  };
};

const heatMap: RowChart = (cells, names, shaded, width) => {
  const { marginLeft, y } = namedRows(names, width, 0.3);
  const groups = [...new Set(cells.map(({ group }) => group))];
  const cellWidth = (width - marginLeft - 8) / groups.length;
  const isTurned = groups.some((group) => textWidth(group) > cellWidth - 2);
  const label = (group: string): string => shorten(group, 100);
  const marginTop = 24 + (isTurned ? Math.max(...groups.map((group) => textWidth(label(group)))) : LINE);
  return {
    height: marginTop + 4 + 20 * names.length,
    marginTop,
    marginLeft,
    marginRight: 8,
    marginBottom: 4,
    x: {
      type: "band",
      domain: groups,
      axis: "top",
      label: "Group",
      labelAnchor: "center",
      tickSize: 0,
      tickFormat: label,
      tickRotate: isTurned ? -90 : 0,
      padding: 0,
    },
    y: { ...y, type: "band", padding: 0 },
    color: {
      type: "linear",
      domain: [-2, 0, 2],
      range: ["#4393c3", "#ffffff", "#e08214"],
      clamp: true,
      interpolate: "lab",
    },
    marks: [
      Plot.cell(shaded, { y: (row) => row, fill: "#d5d9df", insetLeft: -marginLeft, insetRight: -8 }),
      Plot.axisY({ tickFormat: y.tickFormat, tickSize: 0, label: null }),
      Plot.cell(cells, { x: "group", y: "row", fill: "gap", inset: 1.5 }),
      cellWidth > 36
        ? Plot.text(cells, {
            x: "group",
            y: "row",
            text: ({ gap }) => shortNumber(Number(gap.toFixed(1))),
            fill: INK,
            fontSize: 11,
          })
        : undefined,
    ],
  };
};
