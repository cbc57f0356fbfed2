// The forms that a fitted rule or blinder may declare, each under the name of its field.
import { constants } from "./constants.ts";
import type { BlinderForm, Form } from "./form.ts";
import { groupRegression } from "./group-regression.ts";
import { linear } from "./linear.ts";
import { local } from "./local.ts";
import { regression } from "./regression.ts";
import { ensemble, tree } from "./trees.ts";
import { vote } from "./vote.ts";

export type { GroupRegressionForm } from "./group-regression.ts";
export type { LinearForm } from "./linear.ts";
export type { LocalForm } from "./local.ts";
export type { RegressionForm } from "./regression.ts";
export type { EnsembleForm, EnsembleNode, TreeForm, TreeNode } from "./trees.ts";
export type { VoteForm } from "./vote.ts";

export const RULE_FORMS = { linear, tree, ensemble, vote };
export const BLINDER_FORMS = { constants, local, regression, groupRegression };

type Declarations<Forms> = {
  readonly [Name in keyof Forms]?: Forms[Name] extends Form<infer Declared> ? Declared : never;
};
export type RuleForms = Declarations<typeof RULE_FORMS>;
export type BlinderForms = Declarations<typeof BLINDER_FORMS>;

/** What is wrong with the first of the declared forms that is unsound, if any is. */
export function formFault<Forms extends Record<string, Form<never>>>(
  forms: Forms,
  fitted: Declarations<Forms>,
  columns: number,
  groups = 0,
): string | undefined {
  for (const [name, form] of Object.entries(forms)) {
    const parts = fitted[name] && form.fault(fitted[name] as never, columns, groups);
    if (parts) return `"${name}" must hold ${parts}`;
  }
  return undefined;
}

/** Whether a fitted blinder declares a form with this trait. */
export function hasTrait(blinding: BlinderForms, trait: Exclude<keyof BlinderForm<never>, "fault">): boolean {
  return Object.entries(BLINDER_FORMS).some(([name, form]) => form[trait] && blinding[name as keyof BlinderForms]);
}
