// A saved model as a table of weights, a query or a workbook. What can be exported follows from the forms that its rule
// and its blinder declare.
import type { CheckedOptions, Model, Registry } from "@varblind/core";
import { type MessageText, option, say, VarblindError } from "@varblind/wording";
import { BlindedModel } from "./blinded-model.ts";
import { printWeights } from "./csv.ts";
import { describeScores } from "./scores.ts";
import { printQuery } from "./sql.ts";
import { describeTrees } from "./trees.ts";
import { printWorkbook } from "./workbook/workbook.ts";

type Format = NonNullable<CheckedOptions["format"]>;

export async function exportAs(format: Format, model: Model, registry: Registry, table = "data"): Promise<Uint8Array> {
  const blinded = await BlindedModel.restore(model, registry);
  const obstacle = obstacleTo(format, blinded);
  if (obstacle) throw new VarblindError("not-applicable", say`${obstacle[0]}\n${obstacle[1]}`);
  const { linear, tree, ensemble } = blinded.fitted.rule.partition;
  const asBytes = (text: string): Uint8Array => new TextEncoder().encode(text);
  if (!linear) return asBytes(printQuery(await describeTrees(blinded, ensemble ?? tree ?? []), table));
  const scores = await describeScores(blinded, linear);
  if (format === "xlsx") return printWorkbook(scores, model);
  return asBytes(format === "csv" ? printWeights(scores) : printQuery(scores, table));
}

/** Why the model has no such form, and the nearest choice that has. */
function obstacleTo(
  format: Format,
  { fitted: { rule, blinder }, model }: BlindedModel,
): [string, MessageText] | undefined {
  const { linear, tree, ensemble } = rule.partition;
  const { constants, regression, groupRegression } = blinder.blinding;
  const isAffine = constants || regression;
  const again = (choices: MessageText): MessageText => say`Save the model again with ${choices}.`;
  const [aLinearRule, aRegression] = [option("rule", "logistic"), option("blinder", "regression")];
  if (!linear && !tree && !ensemble) {
    const remedy = isAffine || groupRegression ? aLinearRule : say`${aLinearRule} ${aRegression}`;
    return [
      `${rule.title} is neither linear nor made of trees, so it cannot be written as a formula.`,
      again(say`${remedy}, giving the rows' groups as the ${option("label")}`),
    ];
  }
  if (!isAffine && !groupRegression)
    return [`${blinder.title} guesses by no formula that could be written out.`, again(aRegression)];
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
