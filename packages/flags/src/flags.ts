import type { GivenOptions } from "@varblind/core";
import {
  type Command,
  commandsOf,
  DECLARATIONS,
  type Declaration,
  type Declared,
  type NamesWhere,
  TOPICS,
} from "@varblind/options";
import { quote, VarblindError } from "@varblind/wording";
import { numberOr, splitList } from "./values.ts";

/** What each type of option is on the command line, before its files are read. */
interface FlagValues extends Record<"part" | "costs" | "table" | "rows" | "shareOrRows", string> {
  bundles: readonly string[];
  plugins: readonly string[];
}

type WithPaths = NamesWhere<{ type: keyof FlagValues }>;

/** The flags' values, by the names of their options. */
export type Flags = GivenOptions<Exclude<keyof Declared, WithPaths | "model">> & {
  readonly [Name in WithPaths]?: FlagValues[Declared[Name]["type"]];
} & { readonly model?: string };

type Parser = (value: string, previous: never, flag: string) => unknown;

function once(read: (value: string) => unknown): Parser {
  return (value, previous, flag) => {
    if (previous === undefined || previous === read(value)) return read(value);
    throw new VarblindError(
      "contradiction",
      `${flag} is given twice, as ${quote(previous)} and ${quote(read(value))}. Keep one.`,
    );
  };
}

function adding(read: (value: string) => readonly unknown[]): Parser {
  return (value, previous: unknown[] | undefined) => [...(previous ?? []), ...read(value)];
}

function parserOf({ type }: Declaration): Parser {
  if (["integer", "number", "share", "partOption"].includes(type)) return once(numberOr);
  if (["names", "someNames", "pivot", "classes", "markers"].includes(type)) return adding(splitList);
  if (["shares", "sizes"].includes(type)) return adding((value) => splitList(value).map(numberOr));
  if (["bundles", "plugins"].includes(type)) return adding((value) => [value]);
  return type === "scales" ? adding((value) => [splitList(value)]) : once((value) => value);
}

export interface Flag {
  /** Its option's. */
  readonly name: string;
  readonly flag: string;
  readonly usage: string;
  readonly help: string;
  readonly heading: string;
  readonly commands: readonly Command[];
  /** Absent where it takes no value. */
  readonly parse?: (value: string, previous: unknown) => unknown;
}

export function flagOf(name: string, isOff = false): string {
  const word = DECLARATIONS.get(name)?.flag ?? name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return word.length === 1 ? `-${word}` : `--${isOff ? "no-" : ""}${word}`;
}

export const FLAGS: readonly Flag[] = Object.entries(TOPICS).flatMap(([heading, topic]) =>
  Object.entries(topic).flatMap(([name, declared]) =>
    [declared.help, declared.helpOff].flatMap((line, isOff): Flag[] => {
      if (!line) return [];
      const flag = flagOf(name, isOff === 1);
      const help = declared.default ? `${line} (default: ${declared.default})` : line;
      const common = { name, flag, help, heading, commands: commandsOf(declared) };
      const parse = (value: string, previous: unknown): unknown => parserOf(declared)(value, previous as never, flag);
      return [declared.value ? { ...common, usage: `${flag} <${declared.value}>`, parse } : { ...common, usage: flag }];
    }),
  ),
);

/** The values of flags that are given one by one, as `["--scale", "standard"]` or `["--transpose"]`. */
export function parseFlags(given: readonly (readonly string[])[]): Flags {
  const flags: Record<string, unknown> = {};
  for (const [word, value] of given) {
    const { name, parse } = FLAGS.find(({ flag }) => flag === word) as Flag;
    flags[name] = parse ? parse(value, flags[name]) : !word.startsWith("--no-");
  }
  return flags;
}
