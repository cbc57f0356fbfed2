import * as Plot from "@observablehq/plot";
import type { Profiles } from "@varblind/core";
import { formatCount } from "@varblind/wording";
import {
  across,
  figure,
  INK,
  LINE,
  MARGIN_BOTTOM,
  MUTED,
  namedRows,
  SHADE,
  shorten,
  shortNumber,
  textWidth,
} from "./figure.ts";
import type { GroupLooks } from "./groups.ts";
import type { Markup } from "./html.ts";

const MOST_ROWS = 40;
const LEAST_UNSELECTED_ROWS = 10;
const MOST_GROUPS_AS_DOTS = 5;

interface Cell {
  readonly row: number;
  readonly group: string;
  /** The group's mean minus the overall mean, in standard deviations. */
  readonly gap: number;
}

/** A row for each column, for data whose order means nothing: dots for a few groups, and a heat map for many. */
export function profileRows(
  { columns, groups, mean, sd }: Profiles,
  isKept: readonly boolean[],
  looks: GroupLooks,
): Markup {
  const gapsOf = (column: number): number[] =>
    groups.map((group) => (group.mean[column] - mean[column]) / (sd[column] || 1));
  const spans = columns.map((_, column) => Math.max(...gapsOf(column)) - Math.min(...gapsOf(column)));
  const ranked = [...columns.keys()].sort((a, b) => spans[b] - spans[a]);
  const unselected = ranked.filter((column) => !isKept[column]);
  const selected = ranked
    .filter((column) => isKept[column])
    .slice(0, MOST_ROWS - Math.min(unselected.length, LEAST_UNSELECTED_ROWS));
  const room = columns.length <= MOST_ROWS ? MOST_ROWS : Math.min(MOST_ROWS, selected.length + 15);
  const shown = [...selected, ...unselected].slice(0, room);
  const cells: Cell[] = shown.flatMap((column, row) =>
    gapsOf(column).map((gap, at) => ({ row, group: groups[at].name, gap })),
  );
  const shaded = [...shown.keys()].slice(selected.length);
  const names = shown.map((column) => columns[column]);
  const asDots = groups.length <= MOST_GROUPS_AS_DOTS;
  const caption = [
    "How far each group's mean lies from the overall mean, in standard deviations.",
    !asDots && " Orange is above it, and blue below.",
    shaded.length > 0 && " Selected variables come first; the shaded ones are blinded.",
    shown.length < columns.length && ` Of ${formatCount(columns.length)} columns, those that differ most are drawn.`,
  ];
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
