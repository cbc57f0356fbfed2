import type { Matrix } from "@varblind/numeric";
import type {
  Awaitable,
  BlinderDefinition,
  Definition,
  FileOption,
  OptionSchema,
  OptionValues,
  Partition,
  PartitionRule,
  Plugin,
  RuleDefinition,
  SearchDefinition,
  Services,
  SupervisedContext,
} from "../contracts/index.ts";

type Schemas = Readonly<Record<string, OptionSchema>>;

interface Types {
  number: number;
  integer: number;
  string: string;
  boolean: boolean;
  file: FileOption;
  table: readonly Readonly<Record<string, number | string>>[];
}

type ValueOf<Schema> = Schema extends { readonly anyOf: readonly (infer Alternative)[] }
  ? ValueOf<Alternative>
  : Schema extends { readonly enum: readonly (infer Value)[] }
    ? Value
    : Schema extends { readonly type: infer Type extends keyof Types }
      ? Types[Type]
      : unknown;

/** What `create` gets for these schemas. An option that is neither required nor has a default may be absent. */
export type OptionsOf<Given extends Schemas> = {
  readonly [Name in keyof Given]: Given[Name] extends { readonly default: unknown } | { readonly required: true }
    ? ValueOf<Given[Name]>
    : ValueOf<Given[Name]> | undefined;
};

type Described<Definition, Given> = Definition & { readonly options?: Given };
type NoOptions = Record<never, never>;

// The functions here do nothing at run time.

interface SupervisedRule extends Omit<PartitionRule, "fit"> {
  fit(data: Matrix, context: SupervisedContext): Awaitable<Partition>;
}

type SupervisedDefinition<Options> = Omit<RuleDefinition<Options>, "supervised" | "create"> & {
  readonly supervised: true;
  create(options: Options, services: Services): Awaitable<SupervisedRule>;
};

/** Gives a rule's options their types, from their schemas. With `supervised: true`, `fit` is sure to get labels. */
export function defineRule<const Given extends Schemas = NoOptions>(
  rule: Described<SupervisedDefinition<OptionsOf<NoInfer<Given>>>, Given>,
): RuleDefinition;
export function defineRule<const Given extends Schemas = NoOptions>(
  rule: Described<RuleDefinition<OptionsOf<NoInfer<Given>>>, Given>,
): RuleDefinition;
export function defineRule(rule: unknown): RuleDefinition {
  return rule as RuleDefinition;
}

/** Gives a blinder's options their types. */
export function defineBlinder<const Given extends Schemas = NoOptions>(
  blinder: Described<BlinderDefinition<OptionsOf<NoInfer<Given>>>, Given>,
): BlinderDefinition {
  return blinder as BlinderDefinition;
}

/** Gives a search's options their types. */
export function defineSearch<const Given extends Schemas = NoOptions>(
  search: Described<SearchDefinition<OptionsOf<NoInfer<Given>>>, Given>,
): SearchDefinition {
  return search as SearchDefinition;
}

type Immediate<Whole extends Definition<unknown>, Given> = Omit<Whole, "create"> & {
  create(options: OptionValues, services: Given): Awaited<ReturnType<Whole["create"]>>;
};

/** A plugin none of whose `create`s is async, so that its own tests can call them without awaiting. */
interface ImmediatePlugin<Given = Services> extends Omit<Plugin, "rules" | "blinders" | "searches"> {
  readonly rules?: readonly Immediate<RuleDefinition, Given>[];
  readonly blinders?: readonly Immediate<BlinderDefinition, Given>[];
  readonly searches?: readonly Immediate<SearchDefinition, Given>[];
}

/** Gives a plugin its type. */
export function definePlugin(plugin: ImmediatePlugin): ImmediatePlugin<Omit<Services, "create">>;
export function definePlugin(plugin: Plugin): Plugin;
export function definePlugin(plugin: Plugin): Plugin {
  return plugin;
}
