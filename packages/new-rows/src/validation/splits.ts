import { type Dataset, takeDatasetRows } from "@varblind/core";
import {
  countEach,
  createRandom,
  dealFolds,
  numberDistinct,
  permutation,
  type Random,
  randomBelow,
  range,
} from "@varblind/numeric";
import { type MessageText, plural, say, VarblindError } from "@varblind/wording";

/** Some of a data set's rows to fit on, and the others to try. A subject's rows are all on one side. */
export interface Split {
  readonly training: Dataset;
  readonly heldOut: Dataset;
  /** Where the training rows are in the whole. */
  readonly trainingRows: readonly number[];
}

/** Each row's subject, numbered from 0 as they come. Without `foldBy`, each row is a subject of its own. */
export function numberSubjects(rows: number, subjects?: ArrayLike<number>): ReturnType<typeof numberDistinct> {
  return numberDistinct(rows, (row) => subjects?.[row] ?? row);
}

function split(dataset: Dataset, isHeldOut: (row: number) => boolean): Split {
  const [trainingRows, others] = [false, true].map((side) =>
    range(dataset.rows).filter((row) => isHeldOut(row) === side),
  );
  return { training: takeDatasetRows(dataset, trainingRows), heldOut: takeDatasetRows(dataset, others), trainingRows };
}

/**
 * Each fold gets its share of each class that has fewer than `stratifiedBelow` subjects. A subject's class is that of its
 * first row. After the last fold the rows are dealt anew.
 */
export function splitOffFold(
  dataset: Dataset,
  fold: number,
  folds: number,
  seed: number,
  stratifiedBelow = Infinity,
): Split {
  const { indices: subjectOf, firstRows } = numberSubjects(dataset.rows, dataset.subjects);
  const classes = firstRows.map((row) => dataset.labels?.values[row] ?? 0);
  const sizes = countEach(classes, dataset.labels?.levels.length ?? 1);
  const strata = classes.map((own) => (sizes[own] < stratifiedBelow ? own : -1));
  const foldOf = dealFolds(
    createRandom(seed, fold < folds ? "folds" : `deal ${Math.floor(fold / folds)}`),
    strata,
    folds,
  );
  return split(dataset, (row) => foldOf[subjectOf[row]] === fold % folds);
}

/** For an error about too few subjects, which would puzzle someone who has named none. */
export function copiesNote({ rows, subjects, subjectsAreCopies }: Dataset): string {
  if (!subjectsAreCopies) return "";
  return ` The copies of a row count as one subject, so the ${plural(rows, "row")} are ${plural(new Set(subjects).size, "subject")}.`;
}

const LEAST_SUBJECTS = 3;

/** With fewer subjects than the `wanted` folds, one is held out at a time. */
export function foldsFor({ rows, subjects, subjectsAreCopies }: Dataset, wanted: number): number {
  const count = subjects && !subjectsAreCopies ? numberSubjects(rows, subjects).firstRows.length : wanted;
  return Math.min(wanted, Math.max(LEAST_SUBJECTS, count));
}

export function checkFolds(dataset: Dataset, wanted: number, flag: MessageText, remedy?: string): void {
  const count = numberSubjects(dataset.rows, dataset.subjects).firstRows.length;
  const folds = foldsFor(dataset, wanted);
  if (folds <= count) return;
  const problem = say`${flag} asks for ${folds < wanted ? "at least " : ""}${folds} folds of ${plural(count, dataset.subjects ? "subject" : "row")}.${copiesNote(dataset)}`;
  throw new VarblindError(
    "bad-option",
    say`${problem} ${remedy ?? (count < 2 ? "It takes more." : `Use at most ${count}.`)}`,
  );
}

/** A simple random sample of the subjects, whatever their labels, as the binomial test assumes. */
export function splitOffShare(dataset: Dataset, share: number, seed: number): Split {
  const { indices: subjectOf, firstRows } = numberSubjects(dataset.rows, dataset.subjects);
  const ranks = permutation(createRandom(seed, "calibration"), firstRows.length);
  return split(dataset, (row) => ranks[subjectOf[row]] < Math.round(share * ranks.length));
}

/** Rows of one subject are not independent, so one is drawn from each. */
export function oneRowOfEachSubject(dataset: Dataset, seed: number): Dataset {
  const { rows, subjects } = dataset;
  if (!subjects) return dataset;
  const rowOf = new Map(permutation(createRandom(seed, "one row of each"), rows).map((row) => [subjects[row], row]));
  return takeDatasetRows(dataset, [...rowOf.values()]);
}

/** How often each of so many subjects comes up in as many draws with replacement. */
export function drawResample(random: Random, subjects: number): Float64Array {
  const drawn = new Float64Array(subjects);
  for (let draw = 0; draw < subjects; draw++) drawn[randomBelow(random, subjects)]++;
  return drawn;
}

/**
 * Keeps each row with a chance in proportion to its weight, of which none exceeds the `largest`. What is left is a plain
 * sample of the weighted population.
 */
export function drawnByWeight(dataset: Dataset, largest: number, seed: number): Dataset {
  const { rows, weights } = dataset;
  if (!weights) return dataset;
  const random = createRandom(seed, "by weight");
  const drawn = range(rows).filter((row) => random() < weights[row] / largest);
  return { ...takeDatasetRows(dataset, drawn), weights: undefined };
}
