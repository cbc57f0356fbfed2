import {
  accuracyClaim,
  describedVariables,
  goalName,
  hasHeldOutFigures,
  heldOutByGroup,
  heldOutClaim,
  isUntested,
  keptClaim,
  matchWords,
  newRowsClaim,
  proofClaim,
  type Result,
  type Selection,
  shortListClaim,
  subsetSize,
} from "@varblind/core";
import { formatCount, listSome, plural } from "@varblind/wording";
import { type Content, html, type Markup, note, table } from "./html.ts";

const MOST_NAMES = 40;
const MOST_GROUPS = 12;
const IN_SAMPLE = "These figures are in-sample: they come from the rows that the variables were chosen for.";

/** The answer for each target, in plain sentences. */
export function answers(result: Result): Content {
  const caveat = !hasHeldOutFigures(result) && note(IN_SAMPLE, " On new rows, expect less.");
  return [result.selections.map((selection) => answer(result, selection)), caveat];
}

function answer(result: Result, selection: Selection): Markup {
  const { reached, proved, validation, target, guarantee } = selection;
  const forNewRows = newRowsClaim(result, selection);
  const [{ variables, accuracy }] = selection.solutions;
  const claim = proofClaim(result, selection);
  const badge = claim && html`<span class="${proved ? "claim proved" : "claim"}">${claim}</span>`;
  const perGroup = result.settings.perGroup && target !== undefined && " in every group";
  const size = html`<strong>${subsetSize(selection)}</strong>`;
  const names = html`<span class="names">${listSome(variables, MOST_NAMES)}</span>`;
  const mark = hasHeldOutFigures(result) ? " in-sample" : "";
  const { rowsDo, rowsDid } = matchWords(result.settings);
  const shortList = shortListClaim(result, selection);
  const sentences = [
    !reached && !isUntested(result, selection) && "The target is not reached. This comes nearest.",
    forNewRows
      ? html`${size}: ${names}. ${forNewRows[0].toUpperCase()}${forNewRows.slice(1)}.`
      : html`With ${size}, ${keptClaim(result, selection)} ${rowsDo}${mark}: ${names}.`,
    guarantee &&
      `They were tested on ${plural(guarantee.rows, "calibration row")}${guarantee.perSubject ? ", one from each subject" : ""}, of which ${formatCount(guarantee.matches)} ${rowsDid}.`,
    shortList && `A shorter list: ${shortList}.`,
    forNewRows && `Of the rows that they were chosen for, ${keptClaim(result, selection)} ${rowsDo}.`,
    accuracy !== undefined &&
      result.accuracy !== undefined &&
      `Accuracy${mark} is ${accuracyClaim(accuracy, result.accuracy)}.`,
    ...[validation, validation?.test].flatMap((check) => [
      check && `Held-out rows that ${rowsDo}: ${heldOutClaim(check)}.`,
      check?.groups && `By group, the worst first: ${listSome(heldOutByGroup(check), MOST_GROUPS)}.`,
    ]),
  ];
  const paragraphs = sentences.map((sentence) => sentence && html`<p>${sentence}</p>`);
  const described = describedVariables(result, variables);
  const meanings = described.length > 0 && table(["Variable", "Description"], described);
  return html`<article><h2>${goalName(result, selection)}${perGroup} ${badge}</h2>${paragraphs}${meanings}</article>\n`;
}

/** What was analysed, and what the method does, for a reader who has not run it. */
export function introduction({ rows, variables, groups, settings, accuracy }: Result): Markup {
  const sizes = groups.map((group) => `${group.name} (${plural(group.rows, "row")})`);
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
  );
}

export function warnings(result: Result): Markup | false {
  const items = result.warnings.map(({ message }) => html`<li>${message}</li>`);
  return items.length > 0 && html`<section class="warnings"><h2>Warnings</h2><ul>${items}</ul></section>`;
}
