// The entry `varblind/report`.

import type { Result } from "@varblind/core";
import { goalName, summarise } from "@varblind/summary";
import { VarblindError } from "@varblind/wording";
import { alternativesSection } from "./alternatives.ts";
import { answers, introduction, warnings } from "./answers.ts";
import { bootstrapSection } from "./bootstrap.ts";
import { efficiencySection } from "./efficiency.ts";
import { GroupLooks } from "./groups.ts";
import { heldOutSection, ladderSection } from "./held-out.ts";
import { html } from "./html.ts";
import { markerSections } from "./markers.ts";
import { membersSection } from "./members.ts";
import { page } from "./page.ts";
import { profileSection } from "./profiles.ts";
import { rowsSection } from "./rows.ts";
import { settingsSection } from "./settings.ts";

/** The scatter plots of all targets share this many rows, which keeps the page small enough to mail. */
const SAMPLE_ROWS = 2400;
const PAPER = "Fraiman, Justel and Svarc, “Selection of variables for cluster analysis and classification rules”";

/** One self-contained HTML page, made from the result alone. */
export function renderReport(given: Result): string {
  checkResult(given);
  // A warning names the sizes that a stop left without a solution.
  const result = { ...given, selections: given.selections.filter(({ solutions }) => solutions.length > 0) };
  const { selections, stats } = result;
  const summary = summarise(result);
  const looks = new GroupLooks(result);
  const file = stats.file === "-" ? undefined : stats.file?.split(/[/\\]/).at(-1);
  const title = `Which variables decide the groups${file ? ` in ${file}` : ""}?`;
  // The answers for single groups have one table in place of tabs.
  const detailed = summary.markers ? [] : selections;
  const tabs = detailed.map(
    (selection, at) => html`<button type="button" aria-controls="goal-${at}">${goalName(result, selection)}</button>`,
  );
  const details = detailed.map(
    (selection, at) =>
      html`<div class="details" id="goal-${at}"><h2>${goalName(result, selection)} in detail</h2>${[
        efficiencySection(result, selection),
        heldOutSection(result, selection),
        profileSection(result, selection, looks),
        rowsSection(result, selection, looks, SAMPLE_ROWS / selections.length),
        membersSection(result, selection),
        alternativesSection(result, selection),
        bootstrapSection(selection),
      ]}</div>\n`,
  );
  return page(title, [
    html`<h1>${title}</h1>`,
    summary.markers ? markerSections(result, summary.markers) : answers(result, summary),
    introduction(result),
    warnings(result),
    ladderSection(summary),
    tabs.length > 1 && html`<nav aria-label="Show the details for" hidden>${tabs}</nav>`,
    details,
    settingsSection(result),
    html`<footer class="note">Made by varblind. The method is from ${PAPER}.</footer>`,
  ]);
}

function checkResult(result: Result | undefined): void {
  if (result?.format === "varblind-result" && result.version > 1) {
    const problem = `The result has format version ${result.version}, and this varblind reads up to version 1.`;
    throw new VarblindError("bad-result", `${problem}\nUpgrade to a newer varblind.`);
  }
  const lists = [
    result?.variables,
    result?.groups,
    result?.selections,
    result?.curve,
    result?.warnings,
    result?.profiles?.groups,
  ];
  if (result?.format !== "varblind-result" || !lists.every(Array.isArray) || !result.settings || !result.stats) {
    throw new VarblindError(
      "bad-result",
      "This is not a whole result.\nPass what select or score gave, or what --json printed, parsed.",
    );
  }
}
