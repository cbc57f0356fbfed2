import { formatCount, percent, plural, targetPercent } from "@varblind/wording";
import type { Result, Validation } from "../contracts/index.ts";
import { matchWords } from "../data/labels.ts";
import { calibrationClaim, intervalText, isUntested, newRowsClaim } from "./claims.ts";

/** What the one selection of a result claims, in sentences for someone who has only the saved model. */
export function savedClaim(result: Result): string[] {
  const { settings, rows, selections } = result;
  const [selection] = selections;
  const { target, reached, expected, guarantee, validation, solutions } = selection;
  const { rowsDo } = matchWords(settings);
  const forNewRows = newRowsClaim(result, selection);
  const heldOut = ({ method, efficiency, interval, rows: count, sizes }: Validation): string => {
    const where =
      method === "test"
        ? `Of ${plural(count, "test row")}`
        : `With the whole choice repeated in ${sizes.length} folds of ${plural(count, "row")}`;
    return `${where}, ${percent(efficiency)}${method === "test" ? "" : " of the held-out rows"} ${rowsDo} ${intervalText(interval)}.`;
  };
  const sentences = [
    !reached &&
      target !== undefined &&
      !isUntested(result, selection) &&
      `The target of ${targetPercent(target)} was not reached.`,
    forNewRows && `${forNewRows[0].toUpperCase()}${forNewRows.slice(1)}.`,
    guarantee && `That was tested on rows that played no part in the choice: ${calibrationClaim(result, guarantee)}.`,
    expected && `That was measured by cross-validation on ${plural(rows, "row")}.`,
    expected?.corrected && "The figure allows for the luck in taking the best of several sizes.",
    (guarantee || expected) && "It holds for new rows from the same population.",
    ...[validation, validation?.test].map((check) => check && heldOut(check)),
    `Of the ${plural(rows, "row")} that the variables were chosen for, ${formatCount(solutions[0].matches)} (${percent(solutions[0].efficiency)}) ${rowsDo}.${isUntested(result, selection) ? " On new rows it will probably be less." : forNewRows || validation ? "" : " That was not tested on new rows, where it will probably be less."}`,
    settings.against === "labels"
      ? "To get its label means that a row is put into the group that it had in the study."
      : "To keep its group means that a row is put where the rule would put it with all the variables.",
  ];
  return sentences.filter((sentence) => typeof sentence === "string");
}
