import type { Member, Result, Selection } from "@varblind/core";
import { byContribution, lossText, lossTitle } from "@varblind/summary";
import { matchWords, percent, plural } from "@varblind/wording";
import { barChart, MOST_BARS } from "./bars.ts";
import { type Content, html, note, section, table } from "./html.ts";

/** Members without a stand-in fill the table up to so many rows. */
const USUAL_ROWS = 10;

/** What each member of the first solution contributes, and what could take its place. */
export function membersSection(result: Result, selection: Selection): Content {
  const [{ members }] = selection.solutions;
  if (!members) return undefined;
  const ranked = byContribution(members);
  const bars = ranked.map((member) => ({
    name: member.variable,
    value: member.share ?? member.contribution,
    label: lossText(member),
    isSelected: true,
  }));
  const caption = `The ${result.settings.rowWeights ? "weighted share of " : ""}rows that ${matchWords(result.settings).rowsFail} when this variable is blinded too.`;
  return section(
    "What each variable contributes",
    barChart("contributions", caption, lossTitle(members), bars),
    standInTable(ranked, result, selection),
  );
}

function standInTable(members: readonly Member[], { rows, settings }: Result, { target }: Selection): Content {
  const replaceable = members.filter(({ standIns }) => standIns?.length);
  const room = Math.max(USUAL_ROWS, Math.min(replaceable.length, MOST_BARS));
  const shown = [...replaceable, ...members.filter(({ nearest }) => nearest)].slice(0, room);
  if (shown.length === 0) return undefined;
  const body = shown.map(({ variable, standIns = [], nearest }) => {
    const names = (nearest ? [nearest] : standIns).map(
      (other) => `${other.variable} (${percent(other.inWorstGroup ?? other.efficiency ?? other.matches / rows)})`,
    );
    return [variable, nearest ? html`<span class="note">none; the nearest is ${names}</span>` : names.join(", ")];
  });
  const { rowsDo } = matchWords(settings);
  const isWorst = (shown[0].nearest ?? shown[0].standIns?.[0])?.inWorstGroup !== undefined;
  const effect = target === undefined ? `as many rows ${rowsDo}` : "the target is still reached";
  const rest = members.length - shown.length;
  const fate = replaceable.length > shown.length ? "not shown" : "cannot be replaced by any one variable";
  return [
    html`<p>A variable that is not selected need not be irrelevant. A stand-in is one that can replace a selected variable, so that ${effect}.</p>`,
    table(["Selected variable", `Stand-ins (rows ${isWorst ? "of the worst group " : ""}that ${rowsDo})`], body),
    rest > 0 && note(`${plural(rest, "other selected variable")} ${fate}.`),
  ];
}
