import type { Command, Declaration } from "./declaration.ts";
import { OPTIONS } from "./options.ts";

export type * from "./declaration.ts";
export { OPTIONS, TOPICS } from "./options.ts";

export type Declared = typeof OPTIONS;

/** The names of the options whose declarations fit. */
export type NamesWhere<Fits> = { [Name in keyof Declared]: Declared[Name] extends Fits ? Name : never }[keyof Declared];

export const DECLARATIONS: ReadonlyMap<string, Declaration> = new Map(Object.entries(OPTIONS));

/** A line of help with what holds by default. */
export function withDefault(line: string, { default: value, usually }: Declaration): string {
  return value || usually ? `${line} (default: ${usually ?? value})` : line;
}

export function commandsOf({ commands = ["select", "score"] }: Declaration): readonly Command[] {
  return commands;
}
