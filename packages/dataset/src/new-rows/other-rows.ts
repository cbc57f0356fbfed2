import {
  copiesWarning,
  type Dataset,
  levelMatcher,
  measurementOf,
  type RuleOptions,
  rowKeys,
  type Table,
  takeDatasetRows,
  withCopiesAsSubjects,
} from "@varblind/core";
import { range } from "@varblind/numeric";
import {
  listSome,
  type MessageText,
  option,
  plural,
  quote,
  say,
  VarblindError,
  type Warning,
  warning,
  warningsIn,
} from "@varblind/wording";
import type { MissingMarkers } from "../cells.ts";
import { usableRows } from "../columns/missing-values.ts";
import { readLevels } from "../columns/read-column.ts";
import { readSubjects } from "../columns/subjects.ts";
import { columnNames, type LoadedData, markersOf } from "../loaded-data.ts";
import { reshape } from "../reshape/reshape.ts";
import { readKnownFeatures, respelling, respellingWarnings } from "./known-features.ts";

/** Other rows need every variable, since the rule sees all. */
function readAsTraining(
  table: Table,
  training: LoadedData,
  options: RuleOptions,
  flag: MessageText,
): ReturnType<typeof readKnownFeatures> & { markers: MissingMarkers } {
  const markers = markersOf(table, { ...options, na: training.na });
  const wanted = training.dataset.features.map((feature) => ({ ...feature, ...measurementOf(feature) }));
  return { markers, ...readKnownFeatures(table, wanted, markers, flag) };
}

/** Further rows for a guarantee. Their labels are not read, and subjects that the training rows have are left out. */
export function loadCalibrationRows(
  rows: unknown,
  training: LoadedData,
  options: RuleOptions,
): { dataset: Dataset; warnings: Warning[] } {
  const table = reshape(rows, options, "The calibration data");
  const {
    markers,
    columns,
    features,
    warnings: readingNotes,
  } = readAsTraining(table, training, options, option("calibration"));
  const foldBy =
    options.foldBy === undefined
      ? undefined
      : table.columns[
          columnNames(table).get(options.foldBy, say`${option("foldBy")}, in the rows of ${option("calibration")}`)
        ];
  const subjects = foldBy && readSubjects(table, foldBy, markers, new Map(training.subjectNumbers));
  const { dataset, warnings } = usableRows(table, columns, { rows: table.rows, features, subjects }, options.missing);
  const unseen = range(dataset.rows).filter(
    (row) => (dataset.subjects?.[row] ?? Infinity) >= training.subjectNumbers.size,
  );
  const notes = [...readingNotes, ...warnings];
  if (unseen.length < dataset.rows) {
    const message = `Left out ${plural(dataset.rows - unseen.length, "row")} of subjects that the data has too.`;
    notes.push(warning("calibration-subjects-seen", message));
  }
  const ofNewSubjects = takeDatasetRows(dataset, unseen);
  if (unseen.length > 0 && isCopyOf(training.dataset, ofNewSubjects)) {
    const problem = say`Many rows of ${option("calibration")} are rows of the data, or copies of each other, so they cannot tell about new ones.`;
    throw new VarblindError(
      "bad-data",
      say`${problem}\nGive other rows, or a share such as ${option("calibration", 0.3)}.`,
    );
  }
  const counted = withCopiesAsSubjects(ofNewSubjects);
  return { dataset: counted, warnings: warningsIn("the calibration rows", [...notes, ...copiesWarning(counted)]) };
}

/** The rows of `test`, read as the training rows were. */
export function loadTestRows(
  test: unknown,
  training: LoadedData,
  options: RuleOptions,
): { dataset: Dataset; warnings: Warning[] } {
  const table = reshape(test, options, "The test data");
  const {
    markers,
    columns,
    features,
    warnings: readingNotes,
  } = readAsTraining(table, training, options, option("test"));
  const label = training.label === undefined ? undefined : columnNames(table).find(training.label, option("test"));
  const read = label === undefined ? undefined : readLevels(table, table.columns[label], markers);
  const known = training.dataset.labels?.levels;
  const match = levelMatcher(known ?? []);
  const spelt = read?.levels.map((level) => known?.[match(level) ?? -1] ?? level) ?? [];
  const respelt = read?.levels.flatMap((level, at) => (level === spelt[at] ? [] : respelling(level, spelt[at]))) ?? [];
  const labels = read?.levels.length ? { ...read, levels: spelt } : undefined;
  const foldBy =
    options.foldBy === undefined
      ? undefined
      : table.columns[columnNames(table).find(options.foldBy, option("test")) ?? -1];
  const subjects = foldBy && readSubjects(table, foldBy, markers, new Map());
  const usable = usableRows(table, columns, { rows: table.rows, features, labels, subjects }, options.missing);
  const dataset = withCopiesAsSubjects(usable.dataset);
  if (dataset.rows === 0) throw new VarblindError("bad-data", `${table.source} has no usable row to test on.`);

  const notes = [...readingNotes, ...respellingWarnings(respelt), ...usable.warnings, ...copiesWarning(dataset)];
  const unseen = labels?.levels.filter((level) => !known?.includes(level)) ?? [];
  if (known && !labels) notes.push(warning("test-without-label", "There is no label, so no accuracy is given."));
  if (unseen.length > 0) {
    notes.push(warning("test-unseen-label", `No training row has the label ${listSome(unseen.map(quote))}.`));
  }
  return { dataset, warnings: warningsIn("the test rows", notes) };
}

/** Whether the `other` rows repeat the training rows, or each other, far more often than those do among themselves. */
function isCopyOf(training: Dataset, other: Dataset): boolean {
  const keysOf = ({ rows, features }: Dataset): Float64Array => rowKeys(features, rows);
  const known = new Set(keysOf(training));
  const usual = 1 - known.size / training.rows;
  const others = keysOf(other);
  const copies = others.filter((key) => known.has(key)).length;
  return (
    copies > 2 + (0.1 + 2 * usual) * other.rows ||
    (usual === 0 && other.rows <= 10 * training.rows && new Set(others).size < other.rows / 2)
  );
}
