import * as Plot from "@observablehq/plot";
import type { Result, Selection } from "@varblind/core";
import { countDistinct } from "@varblind/numeric";
import { alternativesClaim } from "@varblind/summary";
import { matchWords, percent } from "@varblind/wording";
import { ACCENT, across, figure, LINE, MARGIN_BOTTOM, namedRows } from "./figure.ts";
import { type Content, html, section } from "./html.ts";

const MOST_ROWS = 40;
const MOST_COLUMNS = 24;
const MOST_NARROW_COLUMNS = 10;

/** The subsets that answer the question too, variable by subset. */
export function alternativesSection({ settings }: Result, selection: Selection): Content {
  const { solutions } = selection;
  if (solutions.length < 2) return undefined;
  const efficiencies = solutions.map(({ efficiency }) => efficiency);
  const [low, high] = [Math.min(...efficiencies), Math.max(...efficiencies)];
  const share = low === high ? percent(high) : `from ${percent(low)} to ${percent(high)}`;
  const intro = html`<p>Beside the answer, ${alternativesClaim(selection)}. With any of these subsets, ${share} of the rows ${matchWords(settings).rowsDo}.</p>`;
  const caption = [
    "Each column is one subset, and the first is the answer. A full row is a variable that all of them need.",
    solutions.length > MOST_NARROW_COLUMNS && " Only the first are drawn where not all fit.",
  ];
  const chart = figure("tied-solutions", caption, (width) => {
    const shown = solutions.slice(0, width > 500 ? MOST_COLUMNS : MOST_NARROW_COLUMNS);
    const counts = countDistinct(shown.flatMap(({ variables }) => variables));
    const ranked = [...counts].sort((a, b) => b[1] - a[1]).map(([name]) => name);
    const common = ranked.filter((name) => counts.get(name) === shown.length);
    const isFolded = ranked.length > MOST_ROWS && common.length > 1;
    const names = ranked.slice(isFolded ? common.length - 1 : 0).slice(0, MOST_ROWS);
    const dots = shown.flatMap(({ variables }, at) =>
      variables.map((name) => ({ solution: at + 1, row: names.indexOf(name) })),
    );
    const { marginLeft, y } = namedRows(isFolded ? names.with(0, `${common.length} shared`) : names, width, 0.38);
    return {
      height: MARGIN_BOTTOM + 4 + LINE * names.length,
      marginTop: MARGIN_BOTTOM,
      marginBottom: 4,
      marginLeft,
      marginRight: Math.max(4, width - marginLeft - 36 * shown.length),
      x: { ...across("Subset"), type: "point", axis: "top", tickSize: 0, padding: 0.5, grid: true },
      y: { ...y, type: "point", padding: 0.5, grid: true },
      marks: [
        Plot.dot(
          dots.filter(({ row }) => row >= 0),
          { x: "solution", y: "row", r: 5, fill: ACCENT },
        ),
      ],
    };
  });
  return section("Alternatives", intro, chart);
}
