import {
  assignBlinded,
  type CheckedOptions,
  type Encoding,
  encode,
  type Feature,
  featureColumns,
  type Model,
  Pacer,
  policyFor,
  type Registry,
  restoreModel,
  type Table,
  type TableColumn,
} from "@varblind/core";
import { type Matrix, range } from "@varblind/numeric";
import { plural, VarblindError, warning } from "@varblind/wording";
import { readAllAnswers } from "../columns/answers.ts";
import { missingValueError } from "../columns/missing-values.ts";
import { markersOf, type ShapeOptions } from "../loaded-data.ts";
import type { MissingMarkers } from "../missing-markers.ts";
import { reshape } from "../reshape/reshape.ts";
import { doubtfulRowWarnings } from "./doubtful-rows.ts";
import { readKnownFeatures } from "./known-features.ts";

const BATCH_CELLS = 1 << 21;

/** Each row's group under a saved model. With the policy "drop", a row with a gap gets the group "". */
export async function apply(
  model: Model,
  data: unknown,
  options: Partial<CheckedOptions>,
  registry: Registry,
  onRowsDone?: (done: number, total: number) => void,
): Promise<string[]> {
  const positions = featureColumns(model.features);
  const wanted = new Set(model.inputs);
  const handlesGaps = model.features.some(({ keepsGaps }) => keepsGaps);
  const policy = policyFor(options.missing ?? model.missing, handlesGaps, "The model, as it was saved,");
  const encoding = model.features.map((feature) =>
    policy === "keep" ? feature : { ...feature, keepsGaps: undefined },
  );
  const inputs = encoding.filter(({ name }) => wanted.has(name));
  const kept = model.features.flatMap(({ name }, feature) => (wanted.has(name) ? positions[feature] : []));
  const fitted = await restoreModel(model, positions.flat().length, kept, registry);
  if (Array.isArray(data) && data.length === 0) return [];

  const shape = withModelMarkers(options, model);
  const shaped = reshape(data, shape);
  const markers = markersOf(shaped, shape);
  const table = withFurtherScales(shaped, inputs, options, markers);
  const { columns, features, warnings } = readKnownFeatures(table, inputs, markers, "the model", model.features);
  const gapIn = (row: number): number =>
    features.findIndex(({ values, keepsGaps }) => !keepsGaps && Number.isNaN(values[row]));
  const isEmpty = emptyRowTest(table, markers);
  const incomplete = range(table.rows).filter((row) => gapIn(row) >= 0);
  const empty = (policy === "keep" ? range(table.rows) : incomplete).filter(isEmpty);
  const gappy = incomplete.filter((row) => !isEmpty(row));
  if (gappy.length > 0 && policy === "error") throw missingValueError(table, columns[gapIn(gappy[0])], gappy[0]);

  const pacer = new Pacer(options.signal);
  const groups: string[] = [];
  for (const batch of encodeInBatches(table.rows, features, encoding)) {
    const assigned = await assignBlinded(fitted, batch, kept, pacer).catch((error: unknown) => {
      throw options.signal?.aborted ? new VarblindError("aborted", "Stopped before all rows had a group.") : error;
    });
    for (const group of assigned) groups.push(model.groups[group]);
    onRowsDone?.(groups.length, table.rows);
  }
  const withoutGroup = new Set(policy === "drop" ? incomplete : empty);
  for (const row of withoutGroup) groups[row] = "";

  const rows = plural(gappy.length, "row");
  if (gappy.length > 0 && policy === "drop") {
    warnings.push(warning("rows-dropped", `Left ${rows} with missing values without a group.`));
  } else if (gappy.length > 0) {
    warnings.push(warning("imputed", `Filled in the missing values of ${rows} as in training.`));
  }
  if (empty.length > 0) {
    warnings.push(warning("rows-without-values", `Left ${plural(empty.length, "empty row")} without a group.`));
  }
  const grouped = range(table.rows).filter((row) => !withoutGroup.has(row));
  warnings.push(...doubtfulRowWarnings(table, grouped, inputs, features));
  for (const warning of warnings) options.onWarning?.(warning);
  return groups;
}

export function withModelMarkers(options: ShapeOptions, model: Model): ShapeOptions {
  // Gaps must be known before readings are averaged.
  const inputs = model.features.filter(({ name }) => model.inputs.includes(name));
  const ofAll = inputs[0].na?.filter((mark) => inputs.every(({ na }) => na?.includes(mark)));
  const marks = options.pivot ? [[options.pivot[2], ofAll]] : inputs.map(({ name, na }) => [name, na]);
  return {
    ...options,
    na: [...model.na, ...(options.na ?? [])],
    defaultNa: model.defaultNa ?? options.defaultNa,
    savedNaIn: Object.fromEntries(marks.filter(([, na]) => na)),
  };
}

/** Reads words by `levels` in those inputs of numbers for which the model has saved no words of its own. */
function withFurtherScales(
  table: Table,
  inputs: Model["features"],
  { levels = [] }: Partial<CheckedOptions>,
  markers: MissingMarkers,
): Table {
  if (levels.length === 0) return table;
  const plain = new Set(inputs.flatMap((input) => ("levels" in input || input.words || input.blank ? [] : input.name)));
  const read = (column: TableColumn): TableColumn =>
    plain.has(column.name) && column.texts.some(Boolean) ? readAllAnswers([column], levels, markers)[0] : column;
  return { ...table, columns: table.columns.map(read) };
}

/** In a table of one column, an empty row cannot be told from a missing value, and is taken for one. */
function emptyRowTest({ columns }: Table, markers: MissingMarkers): (row: number) => boolean {
  const tests = columns.map((column) => markers.inColumn(column));
  return (row) => columns.length > 1 && tests.every((isMissing) => isMissing(row));
}

/** The rule sees every column that it was fitted on, and those may be thousands more than the new rows have. */
function* encodeInBatches(rows: number, inputs: readonly Feature[], encoding: Encoding): Iterable<Matrix> {
  const byName = new Map(inputs.map((feature) => [feature.name, feature]));
  const size = Math.ceil(BATCH_CELLS / featureColumns(encoding).flat().length);
  for (let start = 0; start < rows; start += size) {
    const features = encoding.map(({ name }) => {
      const feature = byName.get(name);
      return feature && { ...feature, values: feature.values.subarray(start, start + size) };
    });
    yield encode(Math.min(size, rows - start), features, encoding);
  }
}
