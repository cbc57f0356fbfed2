import type { Selection } from "@varblind/core";
import { percent, plural } from "@varblind/wording";
import { barChart } from "./bars.ts";
import { type Content, section } from "./html.ts";

export function bootstrapSection({ bootstrap, solutions: [first] }: Selection): Content {
  if (!bootstrap || bootstrap.frequencies.length === 0) return undefined;
  const bars = bootstrap.frequencies.map(({ variable, frequency }) => ({
    name: variable,
    value: frequency,
    label: percent(frequency),
    isSelected: first.variables.includes(variable),
  }));
  const resamples = plural(bootstrap.resamples, "resample");
  const caption = `How often each variable was chosen in ${resamples} of the rows. Filled bars are in the answer.`;
  return section("How stable the choice is", barChart("bootstrap", caption, "Share of resamples", bars, 1));
}
