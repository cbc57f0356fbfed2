import type { Result } from "@varblind/core";
import { environment, type Hooks, runOnThreads } from "@varblind/varblind/for-cli";
import { option, say, textOf, VarblindError, type Warning, warning } from "@varblind/wording";
import { flagsOf, readInputs } from "./call-inputs.ts";
import type { Client } from "./client.ts";
import type { Host } from "./host.ts";
import { LIVE, livePlugin, predictorOf, readsOf } from "./live-model.ts";
import type { AnalyseCall } from "./protocol.ts";
import { messageIn } from "./spelling.ts";
import { checkAgainst, translatedRule } from "./translation.ts";

/** What a client keeps of a result. */
interface Analysed {
  readonly result: string;
  readonly text: string;
  /** The first answer's model, and why it cannot be written to a file, if so. A live one serves `apply` all the same. */
  readonly saved?: string;
  readonly unsaved?: { readonly code: string; readonly message: string };
  /** One for each solution, or for each group and marker. */
  readonly rows: readonly object[];
}

/** The calls `select` and `score`. */
export async function analyse(call: AnalyseCall, client: Client, host: Host, warnings: Warning[]): Promise<Analysed> {
  const { model, language } = call;
  const flags = flagsOf(call.options);
  if (model && flags.rule !== undefined)
    throw new VarblindError("contradiction", say`Give either a model or a ${option("rule")}, not both.`);
  const { table, options, inputs } = await readInputs(call.data, flags, model?.columns ?? [], host, client.signal);
  warnings.push(...inputs.warnings);
  let unsaved: VarblindError | undefined;

  async function run(more: object, vet?: Hooks["vet"]): Promise<Result> {
    const progress = host.progressLine(flags);
    const onUnsaved = (reason: VarblindError): void => {
      unsaved = reason;
    };
    const all = { ...options, ...more, signal: client.signal, onProgress: progress.listener };
    const hooked = { ...environment, hooks: { vet, onUnsaved } };
    return runOnThreads(call.type, table, all, hooked).finally(() => progress.clear());
  }

  async function runWithModel(): Promise<Result> {
    if (!model) return run({});
    const handlesGaps = flags.missing === "keep" || model.handlesGaps;
    const predictor = { ...predictorOf(client, model), handlesGaps, reads: readsOf(model, call.data, table, flags) };
    let obstacle = model.isAltered && say`It has a predict of its own.`;
    try {
      if (model.description) return await run({ rule: translatedRule(model, predictor) }, checkAgainst(predictor));
    } catch (error) {
      // A fault of the data or the options shows again below.
      if (!(error instanceof VarblindError) || error.code === "aborted" || error.code === "time-limit") throw error;
      obstacle = textOf(error);
    }
    const plugin = livePlugin(predictor, flags.against === "labels" && !flags.classes);
    const result = await run({ rule: { id: LIVE, model: model.name }, plugins: [...options.plugins, plugin] });
    const consequence = `The model ${model.name} was asked for every label, which is slower and cannot be saved.`;
    if (obstacle) warnings.push(warning("model-asked-live", say`${consequence} ${obstacle}`));
    unsaved ??= new VarblindError(
      "not-applicable",
      "This model exists only in your program, so it cannot be saved or exported.\nKeep it with the result, whose predict uses it. Or choose a kind of model that varblind translates.",
    );
    return result;
  }

  const { model: saved, ...found } = await runWithModel();
  warnings.push(...found.warnings);
  const spelt = warnings.map((one) => ({ ...one, message: messageIn(language, one) }));
  const result = { ...found, warnings: spelt };
  return {
    result: JSON.stringify(result),
    text: host.formatResult(result, (text) => messageIn(language, text)),
    saved: saved && JSON.stringify(saved),
    unsaved: unsaved && { code: unsaved.code, message: messageIn(language, unsaved) },
    rows: result.settings.forGroup ? markerRowsOf(result) : rowsOf(result),
  };
}

/** Only a selection's first solution has a claim about new rows. */
function rowsOf({ selections }: Result): object[] {
  return selections.flatMap(({ target, reached, proved, expected, guarantee, validation, solutions }) =>
    solutions.map(({ variables, matches, efficiency, cost }, at) => ({
      target,
      size: variables.length,
      variables,
      matches,
      efficiency,
      cost,
      reached,
      proved,
      ...(at === 0 && {
        expected: expected?.efficiency,
        at_least: guarantee?.atLeast,
        validation: validation?.efficiency,
      }),
    })),
  );
}

function markerRowsOf({ selections }: Result): object[] {
  return selections.flatMap(({ group, target, reached, proved, expected, solutions: [first] }) => {
    const { variables, members = [], lost, gained, efficiency } = first ?? {};
    const figures = { target, size: variables?.length, lost, gained, efficiency, reached, proved };
    const heldOut = { recall: expected?.recall?.value, precision: expected?.precision?.value };
    return members.map(({ variable, direction, level }) => ({
      group,
      variable,
      direction,
      level,
      ...figures,
      ...heldOut,
    }));
  });
}
