// The entry `varblind/testkit`. Each check is a promise that rejects, so any test runner can await it.

import { checkPlugin as checkShape, type OptionValues, type Plugin } from "@varblind/core";
import { checkBlinder } from "./blinder.ts";
import type { CheckOptions } from "./fixture.ts";
import { checkRule } from "./rule.ts";
import { checkSearch } from "./search.ts";

export { type CheckOptions, checkBlinder, checkRule, checkSearch };

/** Checks the plugin's shape, and all that it offers. Here `options` are by id. */
export async function checkPlugin(
  plugin: Plugin,
  given: Omit<CheckOptions, "options"> & { readonly options?: Readonly<Record<string, OptionValues>> } = {},
): Promise<void> {
  const { rules = [], blinders = [], searches = [] } = checkShape(plugin);
  const optionsFor = ({ id }: { id: string }): CheckOptions => ({ ...given, options: given.options?.[id] });
  for (const rule of rules) await checkRule(rule, optionsFor(rule));
  for (const blinder of blinders) await checkBlinder(blinder, optionsFor(blinder));
  for (const search of searches) await checkSearch(search, optionsFor(search));
}
