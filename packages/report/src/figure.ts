import * as Plot from "@observablehq/plot";
import { printable } from "@varblind/wording";
import { parseHTML } from "linkedom";
import { type Content, escapeText, html, Markup } from "./html.ts";

/** A chart is drawn once for a desk and once for a phone, because scaling one down would make its text too small. */
const WIDTHS = { wide: 760, narrow: 340 };

/** In pixels, for text of 12 pixels in a wide typeface. */
const LETTER = 7.2;
export const LINE = 18;

export const INK = "#1c1f23";
export const MUTED = "#5b6470";
export const SHADE = "#e4e7eb";
export const ACCENT = "#0072b2";

const { document } = parseHTML("<!doctype html><html><body></body></html>");

/** `name` is that of the saved file, and `caption` tells how to read the chart. */
export function figure(name: string, caption: Content, draw: (width: number) => Plot.PlotOptions): Markup {
  const drawings = Object.entries(WIDTHS).map(([layout, width]) => {
    const svg = Plot.plot({
      ...draw(width),
      width,
      document,
      className: "chart",
      ariaLabel: name.replaceAll("-", " "),
    });
    const style = { "font-size": "12", color: INK, role: "img", xmlns: "http://www.w3.org/2000/svg" };
    for (const [attribute, value] of Object.entries(style)) svg.setAttribute(attribute, value);
    return html`<div class="${layout}">${new Markup(serialise(svg))}</div>`;
  });
  const save = html`<button type="button" data-save="${name}" hidden>Save as SVG</button>`;
  return html`<figure>${drawings}<figcaption>${caption} ${save}</figcaption></figure>`;
}

/** linkedom's own serialiser does not escape attributes, and Plot's coordinates have more digits than pixels do. */
function serialise(node: Node): string {
  if (node.nodeType === 3) return escapeText(node.textContent ?? "");
  const { localName, attributes, childNodes } = node as Element;
  if (localName === "style") return "";
  const written = Array.from(attributes, ({ name, value }) => {
    const isGeometry = /^(d|transform|c?[xy][12]?|width|height)$/.test(name);
    return ` ${name}="${escapeText(isGeometry ? value.replace(/(\.\d\d)\d+/g, "$1") : value)}"`;
  });
  return `<${localName}${written.join("")}>${Array.from(childNodes, serialise).join("")}</${localName}>`;
}

export function textWidth(text: string): number {
  const letters = [...text].map((letter) => (letter > "\u1100" ? 1.75 : /[A-Zmw%@]/.test(letter) ? 1.3 : 1));
  return LETTER * letters.reduce((total, letter) => total + letter, 0);
}

/** Cuts the middle out of a long name, since related names tend to differ at their ends. */
export function shorten(name: string, pixels: number): string {
  const letters = [...printable(name)];
  let text = letters.join("");
  for (let half = Math.min(letters.length >> 1, 60); half > 0 && textWidth(text) > pixels; half--) {
    text = `${letters.slice(0, half).join("")}…${letters.slice(letters.length - half + 1).join("")}`;
  }
  return text;
}

/** The left margin and the y scale of a chart with one named row for each position in `names`. */
export function namedRows(
  names: readonly string[],
  width: number,
  share = 0.42,
): { marginLeft: number; y: Plot.ScaleOptions } {
  const labels = names.map((name) => shorten(name, share * width));
  const y = { domain: [...names.keys()], tickFormat: (row: number) => labels[row], label: null, tickSize: 0 };
  return { marginLeft: 12 + Math.max(...labels.map(textWidth)), y };
}

/** The options of an x axis with its label centred beneath it. */
export function across(label: string): Plot.ScaleOptions {
  return { label, labelAnchor: "center", labelArrow: "none", labelOffset: 36 };
}

export const MARGIN_BOTTOM = 42;

/** Short enough for an axis' margin at any magnitude. */
export function shortNumber(value: number): string {
  const plain = String(Number(value.toPrecision(10)));
  const text = plain.length <= 7 ? plain : Number(value.toPrecision(3)).toExponential().replace("e+", "e");
  return text.replace(/^-/, "−");
}
