import {
  type Analysis,
  accuracyOf,
  countCorrect,
  createCounting,
  createPart,
  type Dataset,
  encode,
  fitRule,
  optionWithRole,
  quietContexts,
  type Registry,
  type RunContext,
  type Scale,
  type Setting,
  takeDatasetRows,
  unlessStopped,
} from "@varblind/core";
import { createRandom, permutation, sum } from "@varblind/numeric";
import { type MessageText, option, percent, quote, say, VarblindError, type Warning, warning } from "@varblind/wording";

/** A rule's gain is the share that it avoids of the errors made by always naming the largest class. */
const POOR_GAIN = 0.15;
const GOOD_GAIN = 0.4;
const SAMPLE = { rows: 1500, cells: 2e5 };

interface Alternative {
  readonly rule: Setting;
  readonly scale: Scale;
  readonly remedy: MessageText;
}

/** Where the rule is little better than always naming the largest class: says so, and names a rule that does fit. */
export async function poorFit(analysis: Analysis, registry: Registry, run: RunContext): Promise<Warning | undefined> {
  const { dataset, fitted, plan, parts } = analysis;
  const accuracy = accuracyOf(fitted.predicted, fitted, dataset);
  // A threshold gives up accuracy on purpose.
  const hasThreshold = parts.rule.options[optionWithRole(parts.rule, "threshold") ?? ""] !== undefined;
  if (accuracy === undefined || !dataset.labels || hasThreshold) return undefined;
  const { totals } = createCounting(
    Int32Array.from(dataset.labels.values),
    dataset.labels.levels.length,
    dataset.weights,
  );
  const largest = Math.max(...totals) / sum(totals);
  const gainOf = (share: number): number => (share - largest) / (1 - largest);
  if (!(gainOf(accuracy) < POOR_GAIN)) return undefined;

  const finding = `The rule ${quote(plan.rule.id)} gives only ${percent(accuracy)} of the rows their label, against ${percent(largest)} for always naming the largest class.`;
  const consequence =
    plan.against === "labels"
      ? "No subset will do much better."
      : "So the answer explains the rule, and not the labels.";
  // No option changes what such a model does.
  if (parts.rule.instance.isTrained)
    return warning("poor-fit", `${finding} ${consequence} Check that the data is prepared as it was for training.`);

  const scale = plan.scale === "none" ? "standard" : plan.scale;
  const scaling = plan.scale === "none" && option("scale", scale);
  const alternatives: Alternative[] = [
    ...(scaling && fitted.rule.partition.usesDistances && parts.rule.definition?.supervised
      ? [{ rule: plan.rule, scale, remedy: scaling }]
      : []),
    ...registry.recommended.quickRules
      .filter(({ id }) => id !== plan.rule.id)
      .flatMap(({ id, alsoScaled }): Alternative[] => [
        { rule: { id }, scale: plan.scale, remedy: option("rule", id) },
        ...(alsoScaled && scaling ? [{ rule: { id }, scale, remedy: say`${option("rule", id)} ${scaling}` }] : []),
      ]),
  ];
  const remedy = await unlessStopped(run, async () => {
    const tried: { remedy: MessageText; share: number }[] = [];
    for (const alternative of alternatives)
      tried.push({ remedy: alternative.remedy, share: await accuracyOnSample(alternative, analysis, registry, run) });
    if (tried.length === 0) return undefined;
    const highest = Math.max(...tried.map(({ share }) => share));
    const best = tried.find(({ share }) => gainOf(share) >= GOOD_GAIN && share >= highest - 0.05);
    return best
      ? say`With ${best.remedy}, about ${percent(best.share)} of held-out rows get theirs.`
      : say`No other quick ${option("rule")} does much better, so the variables may not tell the labels.`;
  });
  return warning("poor-fit", say`${finding} ${consequence} ${remedy ?? say`Try another ${option("rule")}.`}`);
}

/** Fitted on two thirds of a sample, and tried on the rest; 0 where the rule does not suit the data. */
async function accuracyOnSample(
  { rule, scale }: Alternative,
  { dataset, plan, fitted }: Analysis,
  registry: Registry,
  run: RunContext,
): Promise<number> {
  const size = Math.max(60, Math.min(SAMPLE.rows, Math.floor(SAMPLE.cells / fitted.data.columns)));
  const sample = permutation(createRandom(plan.seed, "other rules"), dataset.rows).slice(0, size);
  const [training, heldOut] = [false, true].map(
    (side): Dataset =>
      takeDatasetRows(
        { ...dataset, features: dataset.features.map((feature) => ({ ...feature, keepsGaps: undefined })) },
        sample.filter((_, at) => (at % 3 === 0) === side),
      ),
  );
  try {
    const part = await createPart(registry, "rule", rule);
    const refitted = await fitRule(
      training,
      { ...plan, scale, classes: undefined, against: "rule" },
      part,
      quietContexts(run, run.pacer).untilStop,
      true,
    );
    const groups = await refitted.rule.assign(encode(heldOut.rows, heldOut.features, refitted.encoding));
    const { labels, weights, rows } = heldOut;
    return labels ? countCorrect(groups, refitted.names, labels, weights) / (weights ? sum(weights) : rows) : 0;
  } catch (error) {
    if (error instanceof VarblindError && !run.pacer.signal.aborted) return 0;
    throw error;
  }
}
