import { listSome, quote } from "@varblind/wording";
import type { Warning } from "../contracts/table.ts";
import {
  columnNames,
  type DataOptions,
  type Dataset,
  type LoadedData,
  markersOf,
  usableRows,
} from "../data/dataset.ts";
import { levelMatcher } from "../data/match-level.ts";
import { measurementOf } from "../data/new-numbers.ts";
import { readKnownFeatures, respelling, respellingWarnings } from "../data/new-rows.ts";
import { readLevels } from "../data/read-column.ts";
import { toTable } from "../data/records.ts";
import { VarblindError } from "../errors.ts";

/** The rows of `test`, read as the training rows were. They need every variable, since the rule sees all. */
export function loadTestRows(
  test: unknown,
  training: LoadedData,
  options: DataOptions,
): { dataset: Dataset; warnings: Warning[] } {
  const table = toTable(test, "The test data");
  const markers = markersOf(table, [...(training.table.na ?? []), ...(options.na ?? [])]);
  const wanted = training.dataset.features.map(({ name, levels, values, notation }) =>
    levels ? { name, levels } : { name, ...measurementOf(values, notation) },
  );
  const { columns, features, warnings: readingNotes } = readKnownFeatures(table, wanted, markers, "--test");
  const label = training.label === undefined ? undefined : columnNames(table).find(training.label, "--test");
  const read = label === undefined ? undefined : readLevels(table, table.columns[label], markers);
  const known = training.dataset.labels?.levels;
  const match = levelMatcher(known ?? []);
  const spelt = read?.levels.map((level) => known?.[match(level) ?? -1] ?? level) ?? [];
  const respelt = read?.levels.flatMap((level, at) => (level === spelt[at] ? [] : respelling(level, spelt[at]))) ?? [];
  const labels = read?.levels.length ? { ...read, levels: spelt } : undefined;
  const { dataset, warnings } = usableRows(table, columns, { rows: table.rows, features, labels }, options.missing);
  if (dataset.rows === 0) throw new VarblindError("bad-data", `${table.source} has no usable row to test on.`);

  const notes = [...readingNotes, ...respellingWarnings(respelt), ...warnings];
  const unseen = labels?.levels.filter((level) => !known?.includes(level)) ?? [];
  if (known && !labels)
    notes.push({ code: "test-without-label", message: "There is no label, so no accuracy is given." });
  if (unseen.length > 0) {
    notes.push({ code: "test-unseen-label", message: `No training row has the label ${listSome(unseen.map(quote))}.` });
  }
  return { dataset, warnings: notes.map(({ code, message }) => ({ code, message: `In the test rows: ${message}` })) };
}
