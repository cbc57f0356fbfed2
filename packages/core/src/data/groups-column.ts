import { option, quote, say, type Warning, warning } from "@varblind/wording";
import type { Feature } from "./dataset.ts";
import { wordsOf } from "./names.ts";

const NAMES_GROUPS =
  /^((k ?means|hc|pam|predicted|true) )?(cluster|class|group|label|segment|target|category)s?( (id|no|number|label|code)s?)?$/;

/** One of these variables that is named as if it held groups. */
export function groupsAsVariable(features: readonly Feature[]): Warning | undefined {
  const suspect = features.find(
    ({ name, values }) => NAMES_GROUPS.test(wordsOf(name)) && values.every((value) => !(value % 1)),
  );
  if (!suspect) return undefined;
  const { name } = suspect;
  const finding = `${quote(name)} is named as if it held groups, but takes part as a variable, and helps to decide the groups.`;
  return warning(
    "groups-as-variable",
    say`${finding} To explain it, give ${option("label", name)}. To leave it out, give ${option("exclude", [name])}.`,
  );
}
