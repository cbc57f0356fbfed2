import { createMatrix } from "@varblind/numeric";
import type { Model } from "../contracts/model.ts";
import type { Options } from "../contracts/options.ts";
import type { Restorable } from "../contracts/plugin.ts";
import type { Warning } from "../contracts/table.ts";
import { markersOf, missingValueError } from "../data/dataset.ts";
import { encode, featureColumns } from "../data/encoding.ts";
import { readKnownFeatures } from "../data/new-rows.ts";
import { toTable } from "../data/records.ts";
import { messageOf, VarblindError } from "../errors.ts";
import { Pacer } from "../pacer.ts";
import type { Registry } from "../plugins/container.ts";
import { guardBlinding, guardPartition } from "../plugins/guards.ts";
import { checkOptions } from "../plugins/option-schema.ts";
import { titleOf } from "../plugins/parts.ts";
import { checkKnownOptions } from "../run/check-options.ts";
import { assignBlinded } from "../run/fit.ts";
import { type Environment, openRegistry } from "../run/run.ts";
import type { Problem } from "../scoring/scorer.ts";
import { plural, quote } from "../wording.ts";
import { damaged, loadModel } from "./load.ts";

export interface ApplyOptions extends Pick<Options, "plugins" | "container" | "na" | "signal"> {
  /** By default as when the model was saved. With "drop", a row with a gap gets the group "". */
  readonly missing?: Options["missing"];
  /** Hears of values that were filled in, and of rows that got no group. */
  readonly onWarning?: (warning: Warning) => void;
}

export async function apply(
  saved: unknown,
  data: unknown,
  given: ApplyOptions,
  environment: Environment,
): Promise<string[]> {
  const known = ["plugins", "container", "na", "signal", "missing", "onWarning"];
  const options: ApplyOptions = checkKnownOptions("applyModel", given, known);
  const model = loadModel(saved);
  const positions = featureColumns(model.features);
  const wanted = new Set(model.inputs);
  const inputs = model.features.filter(({ name }) => wanted.has(name));
  const kept = model.features.flatMap(({ name }, feature) => (wanted.has(name) ? positions[feature] : []));
  const fitted = await restoreModel(model, positions.flat().length, kept, openRegistry(environment, options));
  if (Array.isArray(data) && data.length === 0) return [];

  const table = toTable(data);
  const markers = markersOf(table, [...model.na, ...(options.na ?? [])]);
  const { columns, features } = readKnownFeatures(table, inputs, markers, "the model", model.features);
  const gapIn = (row: number): number => features.findIndex(({ values }) => Number.isNaN(values[row]));
  const gappy = Array.from({ length: table.rows }, (_, row) => row).filter((row) => gapIn(row) >= 0);
  const policy = options.missing ?? model.missing;
  if (gappy.length > 0 && policy === "error") throw missingValueError(table, columns[gapIn(gappy[0])], gappy[0]);

  const byName = new Map(features.map((feature) => [feature.name, feature]));
  const matrix = encode(
    table.rows,
    model.features.map(({ name }) => byName.get(name)),
    model.features,
  );
  const assigned = await assignBlinded(fitted, matrix, kept, new Pacer(options.signal)).catch((error: unknown) => {
    throw options.signal?.aborted ? new VarblindError("aborted", "Stopped before all rows had a group.") : error;
  });
  const groups = Array.from(assigned, (group) => model.groups[group]);
  if (policy === "drop") for (const row of gappy) groups[row] = "";

  const rows = plural(gappy.length, "row");
  const gapWarning =
    policy === "drop"
      ? { code: "rows-dropped", message: `Left ${rows} with missing values without a group.` }
      : { code: "imputed", message: `Filled in the missing values of ${rows} as in training.` };
  for (const warning of [...table.warnings, ...(gappy.length > 0 ? [gapWarning] : [])]) options.onWarning?.(warning);
  return groups;
}

async function restoreModel(
  model: Model,
  columns: number,
  kept: readonly number[],
  registry: Registry,
): Promise<Pick<Problem, "assigner" | "guesser">> {
  const trialRow = createMatrix(1, columns);
  const assigner = await restorePart(model, "rule", registry, async (title, partition) => {
    const guarded = guardPartition(title, partition, columns);
    if (partition.groups !== model.groups.length) throw new Error(`it has not ${plural(model.groups.length, "group")}`);
    await guarded.assign(trialRow);
    return guarded;
  });
  const guesser = await restorePart(model, "blinder", registry, async (title, blinding) => {
    const guarded = guardBlinding(title, blinding, columns);
    await guarded.blind(trialRow, kept);
    return guarded;
  });
  return { assigner, guesser };
}

type Restored<K extends "rule" | "blinder"> = Registry[K][number] extends Restorable<infer Fitted> ? Fitted : never;

/** `tryOut` uses what was restored on one row, so that damage shows as damage, before the user's data is read. */
async function restorePart<K extends "rule" | "blinder", Guarded>(
  model: Model,
  kind: K,
  registry: Registry,
  tryOut: (title: string, restored: Restored<K>) => Promise<Guarded>,
): Promise<Guarded> {
  const { id, plugin, options, state, stateVersion } = model[kind];
  const definitions: readonly Registry["rule" | "blinder"][number][] = registry[kind];
  const definition = definitions.find((candidate) => candidate.id === id);
  if (!definition?.restore) {
    const problem = `The model needs the ${kind} ${quote(id)}${plugin ? ` of the plugin ${quote(plugin)}` : ""}`;
    const remedy = definition
      ? 'but the one that is loaded has no "restore".'
      : "which is not loaded.\nGive it with --plugin.";
    throw new VarblindError("unknown-id", `${problem}, ${remedy}`);
  }
  const title = titleOf(kind, definition);
  if (stateVersion !== (definition.stateVersion ?? 1)) {
    const problem = `${title} reads state version ${definition.stateVersion ?? 1}, and the model has ${stateVersion}.`;
    throw new VarblindError("bad-model", `${problem}\nUse the version of the plugin that saved it.`);
  }
  try {
    const restored = await definition.restore(
      state,
      checkOptions(id, definition.options ?? {}, options),
      registry.services,
    );
    return await tryOut(title, restored as Restored<K>);
  } catch (error) {
    throw damaged(`its ${kind} cannot be restored (${messageOf(error).split("\n")[0]})`, error);
  }
}
