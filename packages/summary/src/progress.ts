import type { Progress } from "@varblind/core";
import { formatCount, percent, plural, targetPercent } from "@varblind/wording";

/** What a run is doing, in the words that the terminal and the page share. */
export function describeProgress({
  stage,
  seconds,
  goal,
  evaluations = 0,
  best,
  secondsLeft,
  done,
  total,
}: Progress): string {
  const aim = goal && ("target" in goal ? `Target ${targetPercent(goal.target)}` : `Size ${goal.size}`);
  const lead = best ? `; best ${plural(best.size, "variable")}, ${percent(best.efficiency)}` : "";
  const soFar = best ? `; so far ${plural(best.size, "variable")}, ${percent(best.efficiency)} in-sample` : "";
  const left = secondsLeft === undefined ? "" : `; up to ${roughly(secondsLeft)} more`;
  const doing = {
    fit: "Fitting the rule and the blinder",
    search: `${aim}: ${plural(evaluations, "subset")} tried${lead}${left}`,
    ladder: total
      ? `${done} of ${total} folds done${soFar}`
      : `A subset for each size: ${formatCount(evaluations)} tried${soFar}`,
    groups: `${done} of ${total} groups done`,
    explain: "Looking for stand-ins",
    validate: `Validating: ${done} of ${total} folds done`,
    bootstrap: `Bootstrap: ${done} of ${total} resamples done`,
  };
  return `${Math.floor(seconds)} s  ${doing[stage]}`;
}

function roughly(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`;
}
