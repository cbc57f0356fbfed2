import { printable } from "@varblind/wording";

/** Markup that is safe to put in a page as it is. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | undefined | false | readonly Content[];

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

export function escapeText(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

/** A template in which every value is text, unless it is `Markup` already. */
export function html(parts: TemplateStringsArray, ...values: readonly Content[]): Markup {
  return new Markup(parts.reduce((text, part, at) => text + render(values[at - 1]) + part));
}

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === "object") return content.map(render).join("");
  return content === undefined || content === false ? "" : escapeText(String(content));
}

/** The first column names the rows. */
export function table(header: readonly Content[], rows: readonly (readonly Content[])[], kind = ""): Markup {
  const body = rows.map(
    ([name, ...cells]) => html`<tr><th scope="row">${name}</th>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`,
  );
  const head =
    header.length > 0 && html`<thead><tr>${header.map((cell) => html`<th scope="col">${cell}</th>`)}</tr></thead>`;
  return html`<div class="scroll"><table class="${kind}">${head}<tbody>${body}</tbody></table></div>`;
}

export function section(title: string, ...content: readonly Content[]): Markup {
  return html`<section><h3>${title}</h3>${content}</section>\n`;
}

/** It opens on a click. */
export function folded(title: string, ...content: readonly Content[]): Markup {
  return html`<details><summary>${title}</summary>${content}</details>`;
}

export function note(...content: readonly Content[]): Markup {
  return html`<p class="note">${content}</p>`;
}
