import { createMatrix } from "@varblind/numeric";
import { messageOf, option, plural, quote, say, VarblindError } from "@varblind/wording";
import type { Model, Restorable } from "../contracts/index.ts";
import { fillsOf } from "../data/encoding.ts";
import { guardBlinding, guardPartition } from "../plugins/guards.ts";
import { checkOptions, withoutFiles } from "../plugins/option-schema.ts";
import { namesOf } from "../plugins/parts.ts";
import { findSaved, type Registry } from "../plugins/registry.ts";
import { rowBlinder } from "../scoring/row-blinder.ts";
import type { Problem } from "../scoring/scorer.ts";
import { damaged } from "./load.ts";

export async function restoreModel(
  model: Model,
  columns: number,
  kept: readonly number[],
  registry: Registry,
): Promise<Pick<Problem, "rule" | "blinder">> {
  if (model.exactValues?.some(({ column }) => column >= columns)) throw damaged('its "exactValues" name no column');
  const trialRow = createMatrix(1, columns);
  const rule = await restorePart(model, "rule", registry, async (title, partition) => {
    const guarded = guardPartition(title, partition, columns);
    if (partition.groups !== model.groups.length) throw new Error(`it has not ${plural(model.groups.length, "group")}`);
    await guarded.assign(trialRow);
    return guarded;
  });
  const blinder = await restorePart(model, "blinder", registry, async (title, blinding) => {
    const guarded = guardBlinding(title, blinding, columns);
    await guarded.blind(trialRow, kept);
    return rowBlinder(guarded, model.exactValues ?? [], fillsOf(model.features));
  });
  return { rule, blinder };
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
  const definition: Registry["rule" | "blinder"][number] | undefined = findSaved(registry, kind, model[kind]);
  if (!definition?.restore) {
    const problem = `The model needs the ${kind} ${quote(id)}${plugin ? ` of the plugin ${quote(plugin)}` : ""}`;
    const remedy = definition
      ? 'but the one that is loaded has no "restore".'
      : say`which is not loaded.\nGive it with ${option("plugins")}.`;
    throw new VarblindError("unknown-id", say`${problem}, ${remedy}`);
  }
  const { title } = namesOf(kind, definition);
  if (stateVersion !== (definition.stateVersion ?? 1)) {
    const problem = `${title} reads state version ${definition.stateVersion ?? 1}, and the model has ${stateVersion}.`;
    throw new VarblindError("bad-model", `${problem}\nUse the version of the plugin that saved it.`);
  }
  try {
    const restored = await definition.restore(
      state,
      checkOptions(id, withoutFiles(definition.options ?? {}, definition.options), options),
      registry.services,
    );
    return await tryOut(title, restored as Restored<K>);
  } catch (error) {
    if (error instanceof VarblindError && error.code === "not-applicable") throw error;
    throw damaged(`its ${kind} cannot be restored (${messageOf(error).split("\n")[0]})`, error);
  }
}
