// A saved model as a table of weights, a query or a workbook. What can be exported follows from the forms that its rule
// and its blinder declare.
import { type CheckedOptions, hasTrait, type Model, type Registry } from "@varblind/core";
import { type MessageText, option, say, VarblindError } from "@varblind/wording";
import { BlindedModel } from "./blinded-model.ts";
import { printWeights } from "./csv.ts";
import { ExportPacer } from "./export-pacer.ts";
import { describeScores, hasScoreFormula } from "./scores.ts";
import { printQuery, QUERY_START, type Source } from "./sql.ts";
import { describeTrees } from "./trees.ts";
import { printWorkbook } from "./workbook/workbook.ts";
import { hasSheets } from "./workbook/xlsx.ts";

type Format = NonNullable<CheckedOptions["format"]>;

interface Choices extends Source {
  readonly signal?: AbortSignal;
  onProgress?(done: number, total: number): void;
}

export async function exportAs(
  format: Format,
  model: Model,
  registry: Registry,
  choices: Choices,
): Promise<Uint8Array> {
  const blinded = await BlindedModel.restore(model, registry);
  const obstacle = obstacleTo(format, blinded);
  if (obstacle) throw new VarblindError("not-applicable", say`${obstacle[0]}\n${obstacle[1]}`);
  const { linear, tree, ensemble } = blinded.fitted.rule.partition;
  const pacer = new ExportPacer(choices.signal, choices.onProgress);
  try {
    const scores = linear && (await describeScores(blinded, linear));
    if (scores && format === "xlsx") return await printWorkbook(scores, model, pacer);
    const text =
      scores && format === "csv"
        ? printWeights(scores)
        : await printQuery(scores ?? (await describeTrees(blinded, ensemble ?? tree ?? [], pacer)), choices, pacer);
    return new TextEncoder().encode(text);
  } catch (error) {
    throw choices.signal?.aborted ? new VarblindError("aborted", "Stopped before the export was made.") : error;
  }
}

/** Whether a file was exported in this format, so that another export may take its place. */
export function isExport(format: Format, bytes: Uint8Array): boolean {
  if (format === "xlsx") return hasSheets(bytes, ["One row", "Many rows", "Weights"]);
  const start = new TextDecoder().decode(bytes.subarray(0, 100));
  return start.startsWith(format === "sql" ? QUERY_START : "group,intercept,");
}

/** Why the model has no such form, and the nearest choice that has. */
function obstacleTo(
  format: Format,
  { fitted: { rule, blinder }, model }: BlindedModel,
): [string, MessageText] | undefined {
  const { linear, tree, ensemble } = rule.partition;
  const [isAffine, hasFormula] = [hasTrait(blinder.blinding, "isAffine"), hasScoreFormula(blinder.blinding)];
  const again = (choices: MessageText): MessageText => say`Save the model again with ${choices}.`;
  const [aLinearRule, aRegression] = [option("rule", "logistic"), option("blinder", "regression")];
  if (!linear && !tree && !ensemble) {
    const remedy = hasFormula ? aLinearRule : say`${aLinearRule} ${aRegression}`;
    return [
      `${rule.title} is neither linear nor made of trees, so it cannot be written as a formula.`,
      again(say`${remedy}, giving the rows' groups as the ${option("label")}`),
    ];
  }
  if (!hasFormula) return [`${blinder.title} guesses by no formula that could be written out.`, again(aRegression)];
  if (!linear && !isAffine) return [`${blinder.title} can be exported only with a linear rule.`, again(aRegression)];
  if (model.missing === "keep" && (linear || !ensemble))
    return [`${rule.title} has its own way with gaps, which it does not declare.`, again(option("missing", "impute"))];
  if (!linear && format !== "sql")
    return [
      `${rule.title} is made of trees, which have no weights.`,
      say`Export to .sql, or save the model again with ${aLinearRule}.`,
    ];
  if (!isAffine && format === "csv")
    return [
      `${blinder.title} needs more than one table of weights.`,
      say`Export to .xlsx or .sql, or save the model again with ${aRegression}.`,
    ];
  return undefined;
}
