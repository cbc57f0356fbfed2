import type {
  BlinderDefinition,
  Definition,
  FileOption,
  OptionSchema,
  OptionValues,
  Plugin,
  RuleDefinition,
  SearchDefinition,
  Services,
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

// These do nothing at run time. They let TypeScript infer the options' types from their schemas.

export function defineRule<const Given extends Schemas = NoOptions>(
  rule: Described<RuleDefinition<OptionsOf<NoInfer<Given>>>, Given>,
): RuleDefinition {
  return rule as RuleDefinition;
}

export function defineBlinder<const Given extends Schemas = NoOptions>(
  blinder: Described<BlinderDefinition<OptionsOf<NoInfer<Given>>>, Given>,
): BlinderDefinition {
  return blinder as BlinderDefinition;
}

export function defineSearch<const Given extends Schemas = NoOptions>(
  search: Described<SearchDefinition<OptionsOf<NoInfer<Given>>>, Given>,
): SearchDefinition {
  return search as SearchDefinition;
}

type Immediate<Whole extends Definition<unknown>> = Omit<Whole, "create"> & {
  create(options: OptionValues, services: Services): Awaited<ReturnType<Whole["create"]>>;
};

/** A plugin none of whose `create`s is async, so that its own tests can call them without awaiting. */
interface ImmediatePlugin extends Plugin {
  readonly rules?: readonly Immediate<RuleDefinition>[];
  readonly blinders?: readonly Immediate<BlinderDefinition>[];
  readonly searches?: readonly Immediate<SearchDefinition>[];
}

export function definePlugin(plugin: ImmediatePlugin): ImmediatePlugin;
export function definePlugin(plugin: Plugin): Plugin;
export function definePlugin(plugin: Plugin): Plugin {
  return plugin;
}
