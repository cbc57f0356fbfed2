/** The codes of varblind's own warnings, which docs/warnings.md explains. Codes are added, never renamed. */
export type WarningCode =
  | ("encoding-assumed" | "sheet-chosen" | "formulas-not-calculated" | "error-cells" | "lines-skipped")
  | ("empty-rows" | "summary-row" | "no-header" | "header-in-comment" | "two-line-header" | "row-names")
  | ("unnamed-columns" | "duplicate-names" | "mixed-decimal-marks" | "decimal-assumed" | "option-unused")
  | ("weights-unused" | "mixed-units" | "looks-transposed" | "looks-long" | "readings-dropped")
  | ("readings-averaged" | "readings-absent" | "date-order-assumed" | "times-unordered" | "samples-assumed")
  | ("rows-paired" | "rows-without-partner" | "join-rows-unused" | "columns-set-aside" | "one-variable")
  | ("tick-boxes" | "levels-unused" | "answers-off-levels" | "numbered-answers" | "missing-codes" | "label-leak")
  | ("label-case" | "imputed" | "imputed-constant" | "rows-dropped" | "rows-without-label" | "rows-without-values")
  | ("k-chosen" | "weak-clusters" | "k-at-limit" | "tiny-cluster" | "cut-differs" | "dominant-variable")
  | ("groups-as-variable" | "poor-fit" | "empty-group" | "label-unused" | "more-columns-than-rows")
  | ("no-variance-within" | "not-converged" | "centers-columns-unused" | "columns-by-position")
  | ("levels-by-position" | "beyond-splits" | "gaps-filled-for-model" | "dummy-without-level" | "raw-margin-cut")
  | ("other-reading-fits" | "neighbors-chosen" | "neighbors-exceed-group" | "built-in-replaced")
  | ("fast-path-disagrees" | "baseline-reaches-target" | "target-not-reached" | "group-lost" | "more-solutions")
  | ("row-budget-used" | "aborted" | "time-limit" | "may-not-hold" | "held-out-below-target" | "repeated-subjects")
  | ("copied-rows" | "model-may-know-rows" | "group-not-held-out" | "too-few-calibration-rows")
  | ("calibration-subjects-seen" | "test-without-label" | "test-unseen-label" | "level-as-trained")
  | ("percent-as-trained" | "decimal-as-trained" | "outside-training-range" | "rows-without-answers" | "off-scale")
  | ("group-renamed" | "raw-counts" | "model-asked-live" | "labelled-codes" | "several-answers" | "answers-split")
  | ("new-answers" | "rare-levels" | "joined-variables" | "rows-sum-alike" | "rows-averaged" | "window-shifted")
  | "fewer-folds";

const NOTES: readonly WarningCode[] = [
  "k-chosen",
  "neighbors-chosen",
  "more-solutions",
  "level-as-trained",
  "percent-as-trained",
  "rows-paired",
  "weights-unused",
  "numbered-answers",
  "option-unused",
  "answers-split",
  "rows-averaged",
  "fewer-folds",
];

/** A note tells of a choice, and not of a risk. */
export function isNote(code: string): boolean {
  return NOTES.some((note) => note === code);
}
