import {
  accuracyClaim,
  goalName,
  heldOutClaim,
  keptClaim,
  listSome,
  plural,
  proofClaim,
  type Result,
  type Selection,
  settingName,
  subsetSize,
} from "@varblind/core";
import { html, type Markup, table } from "./html.ts";

const MOST_NAMES = 40;

/** The answer for each target, in plain sentences. */
export function answers(result: Result): Markup {
  const caveat =
    !result.selections.some(({ validation }) => validation) &&
    html`<p class="note">These figures are in-sample: they come from the rows that the variables were chosen for. On new rows, expect less.</p>`;
  return html`<div class="answers">${result.selections.map((selection) => answer(result, selection))}</div>${caveat}`;
}

function answer(result: Result, selection: Selection): Markup {
  const {
    reached,
    proved,
    validation,
    solutions: [{ variables, accuracy }],
  } = selection;
  const claim = proofClaim(result, selection);
  const perGroup = result.settings.perGroup && selection.target !== undefined && " in every group";
  const checks = [validation, validation?.test].map(
    (check) => check && html`<p>Held-out rows kept: ${heldOutClaim(check)}.</p>`,
  );
  return html`<article>
<h2>${goalName(result, selection)}${perGroup} ${claim && html`<span class="${proved ? "claim proved" : "claim"}">${claim}</span>`}</h2>
<p>${reached ? "With" : "The target is not reached. With"} <strong>${subsetSize(selection)}</strong>, ${keptClaim(result, selection)} keep their group: <span class="names">${listSome(variables, MOST_NAMES)}</span>.</p>
${accuracy !== undefined && result.accuracy !== undefined && html`<p>Accuracy is ${accuracyClaim(accuracy, result.accuracy)}.</p>`}${checks}
</article>`;
}

/** What was analysed, and what the method does, for a reader who has not run it. */
export function introduction({ rows, variables, groups, settings }: Result): Markup {
  const sizes = listSome(
    groups.map(({ name, rows: size }) => `${name} (${plural(size, "row")})`),
    12,
  );
  return html`<p class="note">The rule ${settings.rule.id} puts ${plural(rows, "row")} of ${plural(variables.length, "variable")} into ${plural(groups.length, "group")}: ${sizes}. Variables outside a subset are <em>blinded</em>, that is, replaced by a guess (${settings.blinder.id}). A row keeps its group if the rule still puts it there.</p>`;
}

export function warnings(result: Result): Markup | false {
  const items = result.warnings.map(({ message }) => html`<li>${message}</li>`);
  return items.length > 0 && html`<section class="warnings"><h2>Warnings</h2><ul>${items}</ul></section>`;
}

/** The settings, and the command or the call that gives this result again. */
export function reproduction({ settings, stats }: Result): Markup {
  const rows = Object.entries(settings).map(([name, value]) => {
    const isPart = name === "rule" || name === "blinder" || name === "search";
    const shown = isPart
      ? settingName(value)
      : Array.isArray(value)
        ? value.join(", ")
        : typeof value === "object"
          ? JSON.stringify(value)
          : String(value);
    return [name, shown.length > 2000 ? `${shown.slice(0, 2000)}…` : shown];
  });
  const call = `await ${settings.keep ? "score" : "select"}(data, ${JSON.stringify(settings, (_, value) => (value?.length > 200 ? "…" : value))});`;
  const command = stats.command ? ["varblind", ...stats.command].map(shellWord).join(" ") : call;
  return html`<section><h2>Settings</h2>${table([], rows)}<p>To get this result again:</p><pre><code>${command}</code></pre></section>`;
}

function shellWord(word: string): string {
  return /^[\w%+,./:=@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
