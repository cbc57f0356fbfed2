import * as Plot from "@observablehq/plot";
import type { Result } from "@varblind/core";
import { LINE, shorten, textWidth } from "./figure.ts";

interface Look {
  readonly color: string;
  readonly symbol: Plot.SymbolName;
  readonly dashes?: string;
}

/** Okabe and Ito's colours, which colour-blind readers can tell apart. Shapes and dashes say the same again. */
const COLORS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#332288", "#999933"];
const SYMBOLS: Plot.SymbolName[] = ["circle", "triangle", "square", "diamond", "cross", "star", "wye"];
const DASHES = [undefined, "7,3", "2,2.5", "9,3,2,3", "13,4"];
const STROKE: Plot.VectorShapeImplementation = {
  draw(context, length) {
    context.moveTo(0, 0);
    context.lineTo(0, -length);
  },
};
const MOST_LOOKS = 12;
const OTHERS: Look = { color: "#9aa1aa", symbol: "circle" };

/** The same look for a group in every chart. Beyond the largest twelve, groups are grey. */
export class GroupLooks {
  private readonly looks = new Map<string, Look>();

  constructor({ groups }: Result) {
    const largest = new Set(groups.toSorted((a, b) => b.rows - a.rows).slice(0, MOST_LOOKS));
    for (const [at, { name }] of groups.filter((group) => largest.has(group)).entries()) {
      this.looks.set(name, {
        color: COLORS[at % COLORS.length],
        symbol: SYMBOLS[at % SYMBOLS.length],
        dashes: DASHES[at % DASHES.length],
      });
    }
  }

  of(name: string): Look {
    return this.looks.get(name) ?? OTHERS;
  }

  has(name: string): boolean {
    return this.looks.has(name);
  }

  /** Plot's own legend is HTML beside the chart. This one is drawn in the top margin, so a saved chart has it too. */
  legend(
    names: readonly string[],
    frame: { width: number; marginLeft: number; below?: number },
    key: "dot" | "line",
  ): { marginTop: number; marks: Plot.Markish[] } {
    const named = [...this.looks.keys()].filter((name) => names.includes(name));
    const entries = named.map((name) => ({ label: shorten(name, 170), look: this.of(name) }));
    if (names.some((name) => !this.has(name))) entries.push({ label: "others", look: OTHERS });
    const keyWidth = key === "dot" ? 14 : 30;
    let [x, row] = [textWidth("Group") + 10, 0];
    const placed = entries.map((entry) => {
      const width = keyWidth + textWidth(entry.label) + 12;
      if (x + width > frame.width) [x, row] = [0, row + 1];
      x += width;
      return { ...entry, x: x - width, row };
    });
    const marginTop = LINE * (row + 1) + (frame.below ?? 8);
    const at = (left: number, line: number): Plot.MarkOptions & { frameAnchor: "top-left" } => ({
      frameAnchor: "top-left",
      dx: left - frame.marginLeft,
      dy: LINE * (line + 0.5) - marginTop,
    });
    const word = (text: string, left: number, line: number): Plot.Markish =>
      Plot.text([text], { ...at(left, line), text: () => text, lineAnchor: "middle" });
    const marks = placed.flatMap(({ label, look: { color, symbol, dashes }, x: left, row: line }) => [
      key === "dot"
        ? Plot.dot([0], { ...at(left + 5, line), fill: color, symbol, r: 4.5 })
        : Plot.vector([0], {
            ...at(left, line),
            stroke: color,
            strokeWidth: 2,
            strokeDasharray: dashes,
            strokeLinecap: "butt",
            shape: STROKE,
            length: 25,
            rotate: 90,
            anchor: "start",
          }),
      word(label, left + keyWidth, line),
    ]);
    return { marginTop, marks: [word("Group", 0, 0), ...marks] };
  }
}
