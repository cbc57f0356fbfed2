import { loadModel, type Model, type PredictingState, type Predictor } from "@varblind/core";
import { applySaved, environment } from "@varblind/varblind/for-cli";
import type { Warning } from "@varblind/wording";
import { flagsOf, readInputs } from "./call-inputs.ts";
import type { Client } from "./client.ts";
import type { Host } from "./host.ts";
import { LIVE, livePlugin, predictorOf } from "./live-model.ts";
import type { ApplyCall } from "./protocol.ts";

/** Each row's group, or "" for none. */
export async function apply(call: ApplyCall, client: Client, host: Host, warnings: Warning[]): Promise<string[]> {
  const model = loadModel(call.saved);
  const { table, options } = await readInputs(call.data, flagsOf(call.options), model.inputs, host, client.signal);
  const groupsUnder = (saved: Model, predictor?: Predictor): Promise<string[]> => {
    warnings.length = 0;
    const plugins = [...options.plugins, ...(predictor ? [livePlugin(predictor)] : [])];
    const onWarning = (warning: Warning): void => void warnings.push(warning);
    return applySaved(saved, table, { ...options, plugins, signal: client.signal, onWarning }, environment);
  };
  if (!call.model || model.rule.id !== LIVE) return groupsUnder(model);

  const predictor = predictorOf(client, call.model);
  const seen = new Set<string>();
  const labelsOf: Predictor["labelsOf"] = async (rows, inputs) => {
    const labels = await predictor.labelsOf(rows, inputs);
    for (const label of labels) seen.add(label);
    return labels;
  };
  const groups = await groupsUnder(model, { ...predictor, labelsOf });
  return groups.includes(model.groups[model.groups.length - 1])
    ? groupsUnder(withLabels(model, seen), predictor)
    : groups;
}

/** A live model may give a new row a label that no fitted row got. That needs a group, before the one for all others. */
function withLabels(model: Model, labels: ReadonlySet<string>): Model {
  const state = model.rule.state as PredictingState;
  const added = [...labels].filter((label) => !state.names.includes(label));
  const names = state.names.toSpliced(-1, 0, ...added);
  return {
    ...model,
    groups: model.groups.toSpliced(-1, 0, ...added),
    rule: { ...model.rule, state: { ...state, names } },
  };
}
