import { type Feature, type FeatureEncoding, ratingScaleOf, type Table } from "@varblind/core";
import { rowPlace } from "@varblind/table";
import { option, plural, quote, say, type Warning, warning } from "@varblind/wording";

const MOST_CODES = 4;

/** For those of the `rows` whose group rests on no answer at all, or on one that is off its scale. */
export function doubtfulRowWarnings(
  table: Table,
  rows: readonly number[],
  inputs: readonly FeatureEncoding[],
  features: readonly Feature[],
): Warning[] {
  const scales = inputs.map((input) => ("levels" in input ? undefined : ratingScaleOf(input)));
  const offScaleIn = (row: number): number =>
    scales.findIndex(
      (scale, at) => scale && (features[at].values[row] < scale[0] || features[at].values[row] > scale[1]),
    );
  const unanswered = rows.filter((row) => features.every(({ values }) => Number.isNaN(values[row])));
  const offScale = rows.filter((row) => offScaleIn(row) >= 0);
  const warnings: Warning[] = [];
  if (unanswered.length > 0) {
    const finding = `In ${plural(unanswered.length, "row")} all the model's variables are missing, first in ${rowPlace(table, unanswered[0])}.`;
    const message = say`${finding} Such a row's group says nothing about it. To leave rows with gaps without one, use ${option("missing", "drop")}.`;
    warnings.push(warning("rows-without-answers", message));
  }
  if (offScale.length > 0) {
    const [row] = offScale;
    const at = offScaleIn(row);
    const { name, values } = features[at];
    const first = `${rowPlace(table, row)}, where ${quote(name)} is ${values[row]} and training had ${scales[at]?.join(" to ")}`;
    const codes = [...new Set(offScale.map((other) => features[offScaleIn(other)].values[other]))].slice(0, MOST_CODES);
    const finding = `In ${plural(offScale.length, "row")} an answer is off its scale, first in ${first}.`;
    warnings.push(
      warning(
        "off-scale",
        say`${finding} It was used as it is. If it is a code for no answer, give ${option(
          "na",
          codes.sort((a, b) => a - b),
        )}.`,
      ),
    );
  }
  return warnings;
}
