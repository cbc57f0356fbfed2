import {
  type Awaitable,
  checkOptions,
  type Definition,
  type OptionValues,
  resolveResources,
  type Services,
} from "@varblind/core";
import { recordsOf } from "@varblind/table";
import { environment } from "@varblind/varblind/own-inversify";
import { quote } from "@varblind/wording";

export const SERVICES: Services = resolveResources(environment, {}).services;

/** The part under test. */
interface Subject<Instance> {
  /** How messages name it. */
  readonly title: string;
  readonly options: OptionValues;
  create(): Awaitable<Instance>;
}

/** The checks take either a definition or the object that it would create. */
export function subjectOf<Instance extends object>(
  kind: string,
  given: Definition<Instance> | Instance,
  options: OptionValues = {},
): Subject<Instance> {
  if (!("create" in given)) return { title: `The ${kind}`, options, create: () => given };
  const checked = checkOptions(given.id, given.options ?? {}, options, { recordsOf });
  return { title: `The ${kind} ${quote(given.id)}`, options: checked, create: () => given.create(checked, SERVICES) };
}
