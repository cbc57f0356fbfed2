import type { Result, Selection } from "@varblind/core";
import { type Answer, groupSize, type Summary, shownText, weighting } from "@varblind/summary";
import { isNote, listSome, plural } from "@varblind/wording";
import { type Content, folded, html, type Markup, note, table } from "./html.ts";

const MOST_NAMES = 40;
const MOST_GROUPS = 12;
const IN_SAMPLE = "These figures are in-sample: they come from the rows that the variables were chosen for.";

/** The answer for each goal: one sentence, and the figures that no chart shows. */
export function answers(result: Result, { answers: all, marksInSample }: Summary): Content {
  const caveat = !marksInSample && note(IN_SAMPLE, " On new rows, expect less.");
  return [all.map((one, at) => answer(one, result, result.selections[at], marksInSample)), caveat];
}

function answer({ goal, found }: Answer, { descriptions = {} }: Result, selection: Selection, marks: boolean): Content {
  if (!found) return undefined;
  const { size, fallsShort, proof, claim, lines } = found;
  const [{ variables }] = selection.solutions;
  const badge = proof && html`<span class="${selection.proved ? "claim proved" : "claim"}">${proof}</span>`;
  const figures = [
    ...lines.newRows,
    ...(selection.expected || selection.guarantee || !selection.reached ? lines.matches : []),
    ...lines.accuracy,
    ...lines.checks,
  ];
  const described = variables.filter((name) => Object.hasOwn(descriptions, name));
  return html`<article><h2>${goal} ${badge}</h2>${[
    fallsShort && html`<p>The target is not reached. This comes nearest.</p>`,
    html`<p><strong>${size}</strong>: <span class="names">${listSome(variables, MOST_NAMES)}</span>. ${claim}</p>`,
    variables.length > MOST_NAMES && folded(`All ${size}`, html`<p>${variables.join(", ")}</p>`),
    figures.length > 0 &&
      table(
        [],
        figures.map((line) => [line.label, [shownText(line, marks)].flat().join(", ")]),
      ),
    described.length > 0 &&
      table(
        ["Variable", "Description"],
        described.map((name) => [name, descriptions[name]]),
      ),
  ]}</article>\n`;
}

/** What was analysed, and what the method does, for a reader who has not run it. */
export function introduction(result: Result): Markup {
  const { rows, variables, groups, settings, accuracy, trimmed = [] } = result;
  const sizes = groups.map((group) => `${group.name} (${groupSize(group)})`);
  const data = `${plural(rows, "row")} of ${plural(variables.length, "variable")}`;
  const countsLabels = settings.against === "labels";
  return note(
    countsLabels
      ? `The rule ${settings.rule.id} classifies ${data}, which have ${plural(groups.length, "label")}`
      : `The rule ${settings.rule.id} puts ${data} into ${plural(groups.length, accuracy === undefined ? "group" : "predicted group")}`,
    `: ${listSome(sizes, MOST_GROUPS)}.`,
    html` Variables outside a subset are <em>blinded</em>, that is, replaced by a guess (${settings.blinder.id}).`,
    countsLabels
      ? " A row gets its label if the rule then gives it that."
      : " A row keeps its group if the rule still puts it there.",
    trimmed.length > 0 &&
      ` It leaves out ${plural(trimmed.length, "trimmed row")}: ${listSome(
        trimmed.map(({ name }) => name),
        MOST_NAMES,
      )}.`,
    settings.rowWeights !== undefined && ` All shares are ${weighting(result)}.`,
  );
}

export function warnings(result: Result): Content {
  return (["Warnings", "Notes"] as const).map((title) => {
    const own = result.warnings.filter(({ code }) => isNote(code) === (title === "Notes"));
    const items = own.map(({ message }) => html`<li>${message}</li>`);
    return own.length > 0 && html`<section class="${title.toLowerCase()}"><h2>${title}</h2><ul>${items}</ul></section>`;
  });
}
