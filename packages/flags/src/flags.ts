import type { GivenOptions } from "@varblind/core";
import {
  type Command,
  commandsOf,
  DECLARATIONS,
  type Declared,
  type NamesWhere,
  type OptionType,
  TOPICS,
  withDefault,
} from "@varblind/options";
import { quote, VarblindError } from "@varblind/wording";
import { numberOr, splitList, withColumnMarkers } from "./values.ts";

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

/** How each type's value is read, by default as text, and what the help calls it. */
const VALUES: readonly [types: readonly OptionType[], word: string, parser?: Parser][] = [
  [["integer", "number", "share", "partOption"], "n", once(numberOr)],
  [["names", "someNames", "groups", "pivot", "classes", "markers"], "list", adding(splitList)],
  [["shares", "sizes"], "list", adding((value) => splitList(value).map(numberOr))],
  [["scales"], "list", adding((value) => [splitList(value)])],
  [["markersByColumn"], "item", withColumnMarkers],
  [["bundles", "plugins"], "item", adding((value) => [value])],
  [["table", "rows", "costs"], "file"],
  [["name", "label", "weights"], "column"],
  [["part"], "spec"],
  [["choice"], "how"],
  [["string"], "name"],
];

interface Flag {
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
      const help = withDefault(line, declared);
      const common = { name, flag, help, heading, commands: commandsOf(declared) };
      const [, usual, parser = once((value) => value)] = VALUES.find(([types]) => types.includes(declared.type)) ?? [];
      const word = declared.value ?? usual;
      const parse = (value: string, previous: unknown): unknown => parser(value, previous as never, flag);
      return [word ? { ...common, usage: `${flag} <${word}>`, parse } : { ...common, usage: flag }];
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
