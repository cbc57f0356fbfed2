import * as Plot from "@observablehq/plot";
import { isForNewRows, type Result, type Selection, type Solution, type Validation } from "@varblind/core";
import { matchWords, percent, targetPercent } from "@varblind/wording";
import { ACCENT, across, figure, INK, MARGIN_BOTTOM, MUTED } from "./figure.ts";
import { type Markup, section } from "./html.ts";

const HEIGHT = 320;
const MARGIN_TOP = 28;
const HELD_OUT = "#d55e00";
/** With more variables than this, the axis is logarithmic. */
const MOST_LINEAR = 40;
const MOST_DOTS = 80;
const POINT = { x: "size", y: "efficiency" };
/** It breaks a line. */
const GAP = { size: Number.NaN, efficiency: Number.NaN };

/** Efficiency against the number of variables, with the baseline, the targets and the held-out figures. */
export function efficiencySection(result: Result, selection: Selection): Markup {
  const { baseline, selections, variables } = result;
  // Beyond the largest answer a search only passes through, so what it found there says nothing.
  const largest = Math.max(...selections.map(({ solutions }) => solutions[0].variables.length));
  const isLadder = isForNewRows(result.settings);
  // Where every group must reach the target, the worst one decides. Results of earlier releases do not have its share.
  const isWorst = result.curve.length > 0 && result.curve.every(({ inWorstGroup }) => inWorstGroup !== undefined);
  const curve = result.curve
    .filter(({ size }) => isLadder || size <= largest || size === variables.length)
    .map(({ size, efficiency, inWorstGroup = efficiency }) => ({
      size,
      efficiency: isWorst ? inWorstGroup : efficiency,
    }));
  const ladder = result.ladder?.map(({ size, worstGroup, efficiency }) => ({
    size,
    efficiency: isWorst ? worstGroup.efficiency : efficiency,
  }));
  const heldOutCurve =
    (ladder ?? (selection.expected ?? selection.guarantee)?.curve)?.toSorted((a, b) => a.size - b.size) ?? [];
  const [solution] = selection.solutions;
  const tested = selection.guarantee && selection.guarantee.matches / selection.guarantee.rows;
  const size = solution.variables.length;
  const inWorst = heldOutCurve.find((rung) => rung.size === size)?.efficiency ?? worstOf(solution);
  const chosen = {
    size,
    efficiency: isWorst ? inWorst : (selection.expected?.efficiency ?? tested ?? solution.efficiency),
  };
  const checks = selections.flatMap(({ validation, solutions: [first] }) =>
    [validation, validation?.test].flatMap((check) =>
      check ? [{ ...(isWorst ? worstIn(check) : check), size: first.variables.length }] : [],
    ),
  );
  const isLogarithmic = variables.length > MOST_LINEAR;
  const lowest = Math.min(
    baseline,
    ...[...curve, ...heldOutCurve].map(({ efficiency }) => efficiency),
    ...checks.map(({ interval }) => interval[0]),
    ...selections.map(({ target = 1 }) => target),
  );
  const floor = Math.max(0, Math.floor(10 * lowest - 0.2) / 10);
  const levels = [
    ...selections.flatMap(({ target }) =>
      target === undefined ? [] : [{ at: target, label: `target ${targetPercent(target)}` }],
    ),
    ...(isWorst ? [] : [{ at: baseline, label: "baseline" }]),
  ];
  const labels = spread(levels, (14 * (1 - floor)) / (HEIGHT - MARGIN_TOP - MARGIN_BOTTOM));
  const runs = curve.flatMap((point, at) =>
    !isLadder && at > 0 && point.size - curve[at - 1].size > 1 ? [GAP, point] : [point],
  );
  const caption = [
    isLadder
      ? `The subset for each size: in blue on the rows that it was chosen for, and in orange on ${result.settings.forNewRows ? "held-out" : "calibration"} rows. The answer is ringed.`
      : "The best subset found at each size, with the answer ringed. Dotted stretches were not searched.",
    isWorst
      ? " Each share is that of the group that does worst."
      : ` The baseline, ${percent(baseline)}, is what no variable at all achieves.`,
    checks.length > 0 && " Diamonds show held-out rows, with 95% intervals.",
  ];
  const chart = figure("efficiency", caption, (width) => ({
    height: HEIGHT,
    marginTop: MARGIN_TOP,
    marginBottom: MARGIN_BOTTOM + (labels.some(({ at }) => at < floor) ? 20 : 0),
    marginLeft: 46,
    marginRight: 20 + 7 * Math.max(0, ...levels.map(({ label }) => label.length)),
    x: {
      ...across(`Variables kept${isLogarithmic ? " (log scale)" : ""}`),
      type: isLogarithmic ? "log" : "linear",
      domain: [1, Math.max(2, variables.length)],
      inset: 10,
      ticks: sizeTicks(variables.length, width),
      tickFormat: "d",
    },
    y: {
      label: `Rows ${isWorst ? "of the worst group " : ""}that ${matchWords(result.settings).rowsDo}`,
      labelArrow: "none",
      domain: [floor, 1],
      tickFormat: ".0%",
      ticks: 5,
    },
    marks: [
      Plot.ruleY(levels, { y: "at", stroke: MUTED, strokeDasharray: "4,3", strokeOpacity: 0.6 }),
      Plot.text(labels, { y: "at", text: "label", frameAnchor: "right", textAnchor: "start", dx: 8, fill: MUTED }),
      Plot.line(curve, { ...POINT, stroke: ACCENT, strokeWidth: 1, strokeDasharray: "1,4" }),
      Plot.line(runs, { ...POINT, stroke: ACCENT, strokeWidth: 2 }),
      Plot.dot(curve.slice(0, MOST_DOTS).concat(curve.slice(MOST_DOTS).slice(-1)), {
        ...POINT,
        fill: ACCENT,
        r: curve.length > 30 ? 2 : 3,
      }),
      Plot.line(heldOutCurve, { ...POINT, stroke: HELD_OUT, strokeWidth: 2 }),
      Plot.ruleX(checks, {
        x: "size",
        y1: ({ interval }) => interval[0],
        y2: ({ interval }) => interval[1],
        stroke: HELD_OUT,
        strokeWidth: 2,
      }),
      Plot.dot(checks, { ...POINT, symbol: "diamond2", fill: "white", stroke: HELD_OUT, strokeWidth: 2, r: 4.5 }),
      Plot.dot([chosen], { ...POINT, r: 8, stroke: INK, strokeWidth: 2 }),
    ],
  }));
  return section("How many variables it takes", chart);
}

function worstOf({ efficiency, groups = [] }: Solution): number {
  return Math.min(efficiency, ...groups.map((group) => group.efficiency));
}

function worstIn(check: Validation): Pick<Validation, "efficiency" | "interval"> {
  return check.groups?.toSorted((a, b) => a.efficiency - b.efficiency)[0] ?? check;
}

/** Moves labels down until they are `gap` apart. */
function spread(levels: readonly { at: number; label: string }[], gap: number): { at: number; label: string }[] {
  let above = Infinity;
  return levels
    .toSorted((a, b) => b.at - a.at)
    .map(({ at, label }) => {
      above = Math.min(at, above - gap);
      return { at: above, label };
    });
}

function sizeTicks(most: number, width: number): number[] {
  const steps = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000];
  if (most > MOST_LINEAR)
    return steps.filter((size, at) => size <= most && (width > 500 || most < 150 || at % 3 === 0));
  const step = steps.find((candidate) => most / candidate <= width / 45) as number;
  return Array.from({ length: most }, (_, at) => at + 1).filter(
    (size) => size % step === 0 || (size === 1 && step > 2),
  );
}
