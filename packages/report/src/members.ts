import * as Plot from "@observablehq/plot";
import { formatCount, type Member, percent, plural, type Result, type Selection, tiesClaim } from "@varblind/core";
import { ACCENT, across, figure, LINE, MARGIN_BOTTOM, MUTED, namedRows } from "./figure.ts";
import { type Content, html, type Markup, section, table } from "./html.ts";

const MOST_BARS = 30;
const MOST_MEMBER_ROWS = 10;
const MOST_TIED_ROWS = 40;
const MOST_TIED_COLUMNS = 24;

interface Bar {
  readonly name: string;
  readonly value: number;
  readonly label: string;
  readonly isSelected: boolean;
}

function barChart(name: string, caption: Content, axis: string, all: readonly Bar[], most?: number): Markup {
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

/** What each member of the first solution contributes, and what could take its place. */
export function membersSection({ rows }: Result, { solutions: [{ members }], target }: Selection): Content {
  if (!members) return undefined;
  const ranked = members.toSorted((a, b) => b.contribution - a.contribution);
  const bars = ranked.map(({ variable, contribution }) => ({
    name: variable,
    value: contribution,
    label: formatCount(contribution),
    isSelected: true,
  }));
  const chart = barChart(
    "contributions",
    "The rows that lose their group when this variable is blinded too.",
    "Rows lost",
    bars,
  );
  const withStandIns = ranked.filter(({ standIns }) => standIns?.length);
  const replaceable = [...withStandIns, ...ranked.filter(({ nearest }) => nearest)].slice(
    0,
    Math.max(MOST_MEMBER_ROWS, Math.min(withStandIns.length, MOST_BARS)),
  );
  const rest = members.length - replaceable.length;
  const othersHaveNone = withStandIns.length <= replaceable.length && members.every(({ standIns }) => standIns);
  const note =
    rest > 0 &&
    html`<p class="note">${plural(rest, "other member")} ${othersHaveNone ? "cannot be replaced by any one variable" : "not shown"}.</p>`;
  const substitutes = ({ standIns = [], nearest }: Member): Content =>
    nearest
      ? html`<span class="note">none; the nearest is ${nearest.variable} (${percent(nearest.matches / rows)})</span>`
      : standIns.map(({ variable, matches }) => `${variable} (${percent(matches / rows)})`).join(", ");
  const intro = html`<p>A variable that is not selected need not be irrelevant. With a stand-in in a member's place, ${
    target === undefined ? "as many rows keep their group" : "the target is still reached"
  }.</p>`;
  const standIns = replaceable.length > 0 && [
    intro,
    table(
      ["Member", "Stand-ins (rows kept)"],
      replaceable.map((member) => [member.variable, substitutes(member)]),
    ),
    note,
  ];
  const all =
    members.length > MOST_BARS &&
    html`<details><summary>All ${plural(members.length, "variable")}</summary><p>${members.map(({ variable }) => variable).join(", ")}</p></details>`;
  return section("What each variable contributes", chart, all, standIns);
}

/** The tied solutions, variable by solution. */
export function tiesSection(selection: Selection): Content {
  const { solutions } = selection;
  if (solutions.length < 2) return undefined;
  const efficiencies = solutions.map(({ efficiency }) => efficiency);
  const [low, high] = [Math.min(...efficiencies), Math.max(...efficiencies)];
  const kept = low === high ? `Each keeps ${percent(high)}` : `They keep from ${percent(low)} to ${percent(high)}`;
  const intro = html`<p>Beside the answer, the search found ${tiesClaim(selection)}. ${kept} of the rows.</p>`;
  const caption =
    "Each column is one solution, and the first is the answer. A full row is a variable that all of them need. Where there are many, only the first are drawn.";
  const chart = figure("tied-solutions", caption, (width) => {
    const shown = solutions.slice(0, width > 500 ? MOST_TIED_COLUMNS : 10);
    const counts = new Map<string, number>();
    for (const { variables } of shown) for (const name of variables) counts.set(name, (counts.get(name) ?? 0) + 1);
    const ranked = [...counts].sort((a, b) => b[1] - a[1]).map(([name]) => name);
    const common = ranked.filter((name) => counts.get(name) === shown.length);
    const isFolded = ranked.length > MOST_TIED_ROWS && common.length > 1;
    const names = ranked.slice(isFolded ? common.length - 1 : 0).slice(0, MOST_TIED_ROWS);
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
      x: { ...across("Solution"), type: "point", axis: "top", tickSize: 0, padding: 0.5, grid: true },
      y: { ...y, type: "point", padding: 0.5, grid: true },
      marks: [
        Plot.dot(
          dots.filter(({ row }) => row >= 0),
          { x: "solution", y: "row", r: 5, fill: ACCENT },
        ),
      ],
    };
  });
  return section("Other solutions", intro, chart);
}

export function bootstrapSection({ bootstrap, solutions: [first] }: Selection): Content {
  if (!bootstrap || bootstrap.frequencies.length === 0) return undefined;
  const bars = bootstrap.frequencies.map(({ variable, frequency }) => ({
    name: variable,
    value: frequency,
    label: percent(frequency),
    isSelected: first.variables.includes(variable),
  }));
  const caption = `How often each variable was chosen in ${plural(bootstrap.resamples, "resample")} of the rows. Filled bars are in the answer.`;
  return section("How stable the choice is", barChart("bootstrap", caption, "Share of resamples", bars, 1));
}
