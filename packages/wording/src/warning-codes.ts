/** What a warning means, and what to do. One without a remedy is a note: it tells of a choice, and not of a risk. */
type Explanation = readonly [meaning: string, remedy?: string];

/** Every code that varblind itself gives, by topic. The manual's table is drawn from it. */
export const WARNING_CODES: Readonly<Record<string, Readonly<Record<string, Explanation>>>> = {
  "Reading a file": {
    "encoding-assumed": [
      "the text is not UTF-8, and was read as windows-1252",
      "if names look wrong, give `--encoding`",
    ],
    "sheet-chosen": ["the workbook has several sheets with cells", "give `--sheet` for another"],
    "formulas-not-calculated": [
      "formulas have no stored value, and were read as empty",
      "open the workbook in a spreadsheet, and save it",
    ],
    "error-cells": [
      "cells with an error such as #DIV/0! were read as empty",
      "mend them, or let them count as missing",
    ],
    "lines-skipped": ["titles, units, comments or notes were passed over", "if the header was missed, give `--skip`"],
    "empty-rows": ["empty rows were passed over", "if they should hold data, export the file again"],
    "summary-row": ["the last row may be a total", "remove it if it is one"],
    "no-header": [
      "the first row looks like data, so the columns are V1, V2 and so on",
      "if it names them, give `--header`",
    ],
    "header-in-comment": ["the columns' names were taken from a comment", "if that is wrong, give `--no-header`"],
    "two-line-header": ["two lines name the columns together", "to use the second alone, give `--skip 1`"],
    "row-names": [
      "the header is one name short, so the first column holds row names",
      "if that is wrong, add the name",
    ],
    "unnamed-columns": ["columns without a name were given one", "name them in the file"],
    "duplicate-names": ["a repeated name was numbered, as x_2", "rename the columns, or use the numbered names"],
    "mixed-decimal-marks": [
      "some columns have a decimal point, and others a comma",
      "if that is wrong, give `--decimal`",
    ],
    "decimal-assumed": [
      "a point was read as a decimal mark, but may separate thousands",
      'if it does, give `--decimal ","`',
    ],
    "mixed-units": ["a column mixes signs such as % and $, which are ignored", "put its numbers in one unit"],
  },
  "Shapes, columns and gaps": {
    "looks-transposed": ["the variables seem to be in the rows", "add `--transpose`"],
    "looks-long": ["each line seems to be one reading", "add `--pivot`"],
    "readings-dropped": ["readings without an id or a name were dropped", "fill those in"],
    "readings-averaged": ["repeated readings were averaged", "remove the repeats that are mistakes"],
    "readings-absent": ["the pivot left gaps", "see `imputed`"],
    "rows-without-partner": ["the joined file lacks some rows", "add them, or spell their names alike"],
    "join-rows-unused": ["the joined file has rows that the data lacks", "spell their names alike, if they are meant"],
    "columns-set-aside": [
      "columns of text, dates or ids, or that a model does not read, take no part",
      "to use them, give `--levels`, `--categorical` or `--variables`",
    ],
    "one-variable": ["only one variable takes part", "bring in text columns, or add `--pivot`"],
    "tick-boxes": ['an empty cell was read as "not ticked"', "write NA for a true gap"],
    "levels-unused": ["no column has only the words of a `--levels` list", "put every answer in the list"],
    "label-case": ["labels or levels differ only in case", "spell them alike, if they are the same"],
    imputed: [
      "gaps were filled in with the median or the most frequent level",
      "to drop such rows, give `--missing drop`",
    ],
    "imputed-constant": [
      "filling in the gaps left a column with one value",
      "if a gap means something there, write that in",
    ],
    "rows-dropped": ["rows with gaps were dropped, or got no group", "to keep them, give `--missing impute`"],
    "rows-without-label": ["rows without a label were dropped", "fill in the labels"],
    "rows-without-values": ["rows without any value were dropped, or got no group", "fill them in, or remove them"],
  },
  "The rule and the blinder": {
    "k-chosen": ["the number of clusters was chosen by silhouette"],
    "weak-clusters": [
      "that silhouette is below 0.25, so the rows hardly form clusters",
      "give `-k`, or check `--scale` and the columns",
    ],
    "k-at-limit": ["the chosen k is 10, the most that is tried", "give `-k`"],
    "tiny-cluster": ["a cluster has one or two rows", "mend the cell that is named, or use `--rule trimmed-kmeans`"],
    "cut-differs": [
      "for over 5% of the rows, the nearest mean is not their cluster in the tree of `hierarchical`",
      "use `linkage=ward`, or `--rule kmeans`",
    ],
    "dominant-variable": [
      "without a scale, one variable has over half of the variance, and twice that of any other",
      "give `--scale standard`",
    ],
    "groups-as-variable": [
      'a column with a name such as "cluster" is in the answer',
      "make it the `--label`, or `--exclude` it",
    ],
    "poor-fit": [
      "the rule makes under 15% fewer errors than always naming the largest class would",
      "take the `--rule` that the message names",
    ],
    "empty-group": ["the rule puts no row in some group", "check the rule, `--scale`, and the data for far values"],
    "label-unused": [
      "the rule's groups are not the label's classes, so there is no accuracy",
      "choose a classifier, or leave `--label` out",
    ],
    "more-columns-than-rows": ["`lda` has too few rows for all its columns", "give `--rule lda:shrinkage=0.1`"],
    "no-variance-within": [
      "a column does not vary within the classes, so it decides alone",
      "if it only restates the label, `--exclude` it",
    ],
    "not-converged": ["the weights of `logistic` had not settled", "raise its `penalty`"],
    "centers-columns-unused": [
      "the given centres have columns that are not among the variables",
      "name them in `--variables`, if they are meant",
    ],
    "columns-by-position": [
      "the model does not name its columns, so they were taken in order",
      "check the order, or export it with names",
    ],
    "levels-by-position": [
      "the model does not name a column's levels, so they were coded in sorted order",
      "check that training coded them so",
    ],
    "gaps-filled-for-model": ["the model could handle gaps, but gets them filled in", "give `--missing keep`"],
    "dummy-without-level": [
      "the model has a 0/1 column for a level that no row has",
      "spell the levels as in training",
    ],
    "raw-margin-cut": [
      "XGBoost's own `predict` cuts a raw margin elsewhere",
      "give the `threshold` that the message names",
    ],
    "other-reading-fits": [
      "with its classes in another order, or some value as a gap, the model fits the labels clearly better",
      "if it was trained so, give what the message names",
    ],
    "neighbors-chosen": ["the number of neighbours was chosen"],
    "neighbors-exceed-group": ["a group has no more rows than there are neighbours", "lower `neighbors`"],
    "built-in-replaced": [
      "a plugin's part is used in place of the built-in one with its id",
      "to have both, give it another id",
    ],
    "fast-path-disagrees": [
      "a plugin's declared form does not match what it does, and was ignored",
      "mend the declaration; the test kit shows where",
    ],
  },
  "The answer": {
    "baseline-reaches-target": [
      "the target is reached with no variable at all",
      "raise the target, or add `--per-group`",
    ],
    "target-not-reached": ["no allowed subset was found that reaches the target", "forbid less, or aim lower"],
    "more-solutions": ["more subsets answer the question than `--max-solutions` lets in"],
    "row-budget-used": [
      "the search has asked a slow rule about as many rows as its budget allows",
      "raise the search's `effort`",
    ],
    aborted: ["the run was stopped, and this is the best so far", "let it finish"],
    "time-limit": ["the time ran out, and this is the best so far", "raise `--time-limit`"],
  },
  "New rows": {
    "may-not-hold": [
      "there were so many subsets to choose from that the answer will probably do worse on new rows",
      "add `--for-new-rows`",
    ],
    "held-out-below-target": ["held-out rows clearly miss the target", "add `--for-new-rows`"],
    "repeated-subjects": ["a column seems to name subjects with several rows each", "give it to `--fold-by`"],
    "copied-rows": [
      "rows are copies of each other, beyond chance, so each set counts as one subject",
      "if they are cases of their own, give `--fold-by` a column that numbers them",
    ],
    "model-may-know-rows": [
      "a model that you brought may have been trained on the held-out rows",
      "give rows that it has not seen",
    ],
    "group-not-held-out": [
      "with `--per-group`, a group got no held-out row",
      "leave `--per-group` out, or give more rows",
    ],
    "too-few-calibration-rows": [
      "some target cannot be guaranteed with so few rows",
      "aim lower, or give more rows with `--calibration`",
    ],
    "calibration-subjects-seen": [
      "calibration rows of subjects that also occur in the data were left out",
      "give rows of other subjects",
    ],
    "test-without-label": ["the test file has no label, so there is no accuracy", "add the column"],
    "test-unseen-label": [
      "the test file has a label that training lacks",
      "spell it as in training, if it is the same",
    ],
    "level-as-trained": ["a level was read as training spelt it, such as `true` for `TRUE`"],
    "percent-as-trained": ["percentages were put in the unit of the training rows"],
    "decimal-as-trained": ["the training rows settled a file's decimal mark", "if that is wrong, give `--decimal`"],
    "outside-training-range": ["values are unlike any in training", "check the unit and the decimal mark"],
    "group-renamed": ['the file has a column "group", so `apply` numbered the new one', "rename the old column"],
  },
};

export function isNote(code: string): boolean {
  return Object.values(WARNING_CODES).some((codes) => Object.hasOwn(codes, code) && codes[code].length === 1);
}
