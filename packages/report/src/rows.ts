import * as Plot from "@observablehq/plot";
import type { Result, Sample, Selection, Solution } from "@varblind/core";
import { formatCount, matchWords } from "@varblind/wording";
import { across, figure, INK, MARGIN_BOTTOM, namedRows, shorten, shortNumber } from "./figure.ts";
import type { GroupLooks } from "./groups.ts";
import { type Content, html, type Markup, section } from "./html.ts";
import { movesTable } from "./moves.ts";

type Axis = Sample["axes"][number];

const MOST_LEVEL_LABELS = 12;

/** The rows on the leading selected variables, and the table of moves between groups. */
export function rowsSection(
  result: Result,
  { sample, solutions: [first] }: Selection,
  looks: GroupLooks,
  mostRows: number,
): Content {
  if (!sample) return undefined;
  const title = result.settings.against === "labels" ? "Which rows miss their label" : "Which rows change group";
  return section(title, scatter(result, sample, looks, mostRows), moves(result, first));
}

function scatter({ rows, groups, settings }: Result, sample: Sample, looks: GroupLooks, mostRows: number): Markup {
  const present = groups.map(({ name }) => name).filter((name) => sample.groups.includes(name));
  const strips = present.filter((name) => looks.has(name));
  const byGroup: Axis = {
    name: "Group",
    levels: [...strips, "others"].slice(0, present.length),
    values: sample.groups.map((name) => (looks.has(name) ? strips.indexOf(name) : strips.length)),
  };
  const [x, y = byGroup] = sample.axes;
  const [xs, ys] = [jittered(x, 0.618_034), jittered(y, 0.754_878)];
  const step = Math.max(1, sample.groups.length / mostRows);
  const shown = Array.from({ length: Math.floor(sample.groups.length / step) }, (_, at) => Math.floor(at * step));
  const moved = shown.filter((row) => sample.groups[row] !== sample.blinded[row]);
  const position = { x: (row: number) => xs[row], y: (row: number) => ys[row] };
  const words = matchWords(settings);
  const caption = html`${shown.length < rows ? `A sample of ${formatCount(shown.length)} rows` : "The rows"} on ${
    sample.axes.length === 1 ? "the selected variable" : "the two selected variables that contribute most"
  }. ${moved.length > 0 ? `Ringed rows ${words.rowsFail} when the unselected variables are blinded.` : `All of them ${words.rowsDo}.`}${
    (xs !== x.values || (ys !== y.values && y !== byGroup)) && " Equal values are spread a little."
  }`;
  return figure("rows", caption, (width) => {
    const marginLeft = y.levels ? namedRows(y.levels, width, 0.25).marginLeft + 6 : 58;
    const legend = looks.legend(present, { width, marginLeft, below: 30 }, "dot");
    return {
      height: legend.marginTop + (width > 500 ? 380 : 300),
      marginTop: legend.marginTop,
      marginLeft,
      marginRight: 28,
      marginBottom: MARGIN_BOTTOM,
      x: {
        ...across(shorten(x.name, width - 100)),
        ...scaleOf(x, width > 500 ? 8 : 3, (width - marginLeft - 40) / (x.levels?.length ?? 1) - 6),
      },
      y: { label: null, ...scaleOf(y, 6, 0.25 * width), reverse: y === byGroup },
      marks: [
        Plot.text([0], { text: () => shorten(y.name, width - 20), frameAnchor: "top-left", dx: -marginLeft, dy: -22 }),
        ...present.map((name) => {
          const { color, symbol } = looks.of(name);
          return Plot.dot(
            shown.filter((row) => sample.groups[row] === name),
            { ...position, r: width > 500 ? 3.5 : 2.6, fill: color, fillOpacity: 0.8, symbol },
          );
        }),
        Plot.dot(moved, { ...position, r: width > 500 ? 7 : 5.5, stroke: INK, strokeWidth: 1.2 }),
        ...legend.marks,
      ],
    };
  });
}

function scaleOf({ levels }: Axis, ticks: number, labelWidth: number): Plot.ScaleOptions {
  if (!levels) return { ticks, tickFormat: shortNumber, inset: 10, grid: true };
  const labelled = levels.length <= MOST_LEVEL_LABELS + 1 && labelWidth > 20 ? [...levels.keys()] : [];
  return {
    domain: [-0.5, levels.length - 0.5],
    ticks: labelled,
    tickFormat: (level: number) => shorten(levels[level], labelWidth),
  };
}

/** Spreads values that repeat a lot, as on a rating scale. Multiples of an irrational `stride` do that evenly. */
function jittered({ values, levels }: Axis, stride: number): readonly number[] {
  const distinct = [...new Set(values)].sort((a, b) => a - b);
  if (!levels && (distinct.length > 20 || distinct.length > values.length / 4)) return values;
  const gap =
    levels || distinct.length < 2 ? 1 : Math.min(...distinct.slice(1).map((value, at) => value - distinct[at]));
  return values.map((value, row) => value + 0.6 * gap * (((row * row * stride) % 1) - 0.5));
}

function moves(result: Result, { moves: all = [], groups: kept = [] }: Solution): Content {
  if (all.length === 0) return html`<p>Every row ${matchWords(result.settings).rowDoes}.</p>`;
  return movesTable(
    result,
    [...kept.map(({ name, matches }) => ({ from: name, to: name, rows: matches })), ...all],
    kept.map(({ name, efficiency: share }) => ({ name, share })),
  );
}
