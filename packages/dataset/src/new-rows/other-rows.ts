import {
  copiesWarning,
  type Dataset,
  type Levels,
  levelMatcher,
  measurementOf,
  type RuleOptions,
  rowKeys,
  type Table,
  type TableColumn,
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
import { usableRows } from "../columns/missing-values.ts";
import { readLevels } from "../columns/read-column.ts";
import { readSubjects } from "../columns/subjects.ts";
import { readWeights } from "../columns/weights.ts";
import { columnNames, type LoadedData, markersOf } from "../loaded-data.ts";
import type { MissingMarkers } from "../missing-markers.ts";
import { reshape } from "../reshape/reshape.ts";
import { readKnownFeatures, respelling, respellingWarnings } from "./known-features.ts";

interface OtherRows {
  readonly dataset: Dataset;
  readonly warnings: Warning[];
}

/**
 * Other rows need every variable, since the rule sees all. Calibration rows must name their subjects, which are numbered
 * on from the training rows', and their labels are read only if they count.
 */
function readAsTraining(
  table: Table,
  training: LoadedData,
  options: RuleOptions,
  use: "test" | "calibration",
): OtherRows {
  const flag = option(use);
  const markers = markersOf(table, { ...options, na: training.na });
  const wanted = training.dataset.features.map((feature) => ({ ...feature, ...measurementOf(feature) }));
  const { columns, features, warnings } = readKnownFeatures(table, wanted, markers, flag);
  const names = columnNames(table);
  const find = (name: string): number | undefined =>
    use === "test" ? names.find(name, flag) : names.get(name, say`${option("foldBy")}, in the rows of ${flag}`);
  const foldBy = options.foldBy === undefined ? undefined : table.columns[find(options.foldBy) ?? -1];
  const subjects =
    foldBy && readSubjects(table, foldBy, markers, new Map(use === "test" ? [] : training.subjectNumbers));
  const { labels, warnings: labelNotes = [] } =
    use === "test" || options.against === "labels" ? readOtherLabels(table, training, markers, options, flag) : {};
  const usable = usableRows(table, columns, { rows: table.rows, features, labels, subjects }, options.missing);
  const weights =
    options.rowWeights === undefined
      ? undefined
      : readWeights(table, weightsIn(table, options, flag), markers, usable.positions);
  return { dataset: { ...usable.dataset, weights }, warnings: [...warnings, ...labelNotes, ...usable.warnings] };
}

/** Where the data has weights, other rows must have them too. */
function weightsIn(table: Table, { rowWeights }: RuleOptions, flag: MessageText): TableColumn {
  const column = typeof rowWeights === "string" && table.columns[columnNames(table).find(rowWeights, flag) ?? -1];
  if (column) return column;
  const remedy = say`Give both tables a column of them, under the name in ${option("rowWeights")}.`;
  throw new VarblindError("unknown-column", say`The rows of ${flag} have no weights.\n${remedy}`);
}

/** The labels, spelt as the training rows spell them. Only against the labels must there be any. */
function readOtherLabels(
  table: Table,
  training: LoadedData,
  markers: MissingMarkers,
  { against }: RuleOptions,
  flag: MessageText,
): { labels?: Levels; warnings: Warning[] } {
  const label = training.label === undefined ? undefined : columnNames(table).find(training.label, flag);
  const read = label === undefined ? undefined : readLevels(table, table.columns[label], markers);
  const known = training.dataset.labels?.levels;
  if (against === "labels" && !read?.levels.length) {
    const problem = say`The rows of ${flag} have no labels, and ${option("against", "labels")} counts those.`;
    const remedy =
      training.label === undefined
        ? say`Put the labels in a column of both tables, and give its name as ${option("label")}.`
        : `Give them a column ${quote(training.label)}.`;
    throw new VarblindError("bad-label", say`${problem}\n${remedy}`);
  }
  if (!known) return { warnings: [] };
  if (!read?.levels.length)
    return { warnings: [warning("test-without-label", "There is no label, so no accuracy is given.")] };
  const match = levelMatcher(known);
  const levels = read.levels.map((level) => known[match(level) ?? -1] ?? level);
  const warnings = respellingWarnings(
    read.levels.flatMap((level, at) => (level === levels[at] ? [] : respelling(level, levels[at]))),
  );
  const unseen = levels.filter((level) => !known.includes(level));
  if (unseen.length > 0)
    warnings.push(warning("test-unseen-label", `No training row has the label ${listSome(unseen.map(quote))}.`));
  return { labels: { ...read, levels }, warnings };
}

/** Further rows for a guarantee. Subjects that the training rows have are left out. */
export function loadCalibrationRows(rows: unknown, training: LoadedData, options: RuleOptions): OtherRows {
  const table = reshape(rows, options, "The calibration data");
  const { dataset, warnings: notes } = readAsTraining(table, training, options, "calibration");
  const unseen = range(dataset.rows).filter(
    (row) => (dataset.subjects?.[row] ?? Infinity) >= training.subjectNumbers.size,
  );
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

export function loadTestRows(rows: unknown, training: LoadedData, options: RuleOptions): OtherRows {
  const table = reshape(rows, options, "The test data");
  const { dataset: usable, warnings } = readAsTraining(table, training, options, "test");
  if (usable.rows === 0) throw new VarblindError("bad-data", `${table.source} has no usable row to test on.`);
  const dataset = withCopiesAsSubjects(usable);
  return { dataset, warnings: warningsIn("the test rows", [...warnings, ...copiesWarning(dataset)]) };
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
