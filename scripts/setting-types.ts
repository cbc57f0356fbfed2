// The types of the built-in parts' settings and of the options, with their descriptions, for editors to show.

import type { Definition, OptionSchema } from "@varblind/core";
import { commandsOf, DECLARATIONS, withDefault } from "@varblind/options";
import { builtIns } from "@varblind/varblind/built-ins";

const TYPES = {
  number: "number",
  integer: "number",
  string: "string",
  boolean: "boolean",
  table: "Data",
  file: "Uint8Array | ArrayBuffer",
};

function typeOf({ anyOf, enum: values, type }: OptionSchema): string {
  if (anyOf) return anyOf.map(typeOf).join(" | ");
  return values?.map((value) => JSON.stringify(value)).join(" | ") ?? (type ? TYPES[type] : "unknown");
}

function settingOf({ id, summary, options = {} }: Definition<unknown>): string {
  const fields = Object.entries(options).map(([name, schema]) => {
    const usual = schema.default === undefined ? "" : ` By default ${JSON.stringify(schema.default)}.`;
    return `/** ${schema.description}${usual} */\n    readonly ${name}?: ${typeOf(schema)};`;
  });
  return `\n  | {\n    ${[`/** ${summary} */\n    readonly id: "${id}";`, ...fields].join("\n    ")}\n  }`;
}

export function settingTypes(): string {
  const lists = { RuleSetting: "rules", BlinderSetting: "blinders", SearchSetting: "searches" } as const;
  const unions = Object.entries(lists).map(([name, list]) => {
    const definitions = builtIns.flatMap((plugin): readonly Definition<unknown>[] => plugin[list] ?? []);
    return `export type ${name} =${definitions.map(settingOf).join("")};\n`;
  });
  const described = [...DECLARATIONS]
    .filter(([, declared]) => declared.help && !declared.takenBy && commandsOf(declared).includes("select"))
    .map(
      ([name, declared]) =>
        `  /** ${withDefault(declared.help as string, declared)} */\n  readonly ${name}?: Options["${name}"];\n`,
    );
  const options = `export interface DescribedOptions extends Options {\n${described.join("")}}\n`;
  return ['import type { Data, Options } from "@varblind/core";\n', ...unions, options].join("\n");
}
