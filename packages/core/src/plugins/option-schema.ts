import { quote, suggest, VarblindError } from "@varblind/wording";
import type { FileOption, OptionSchema, OptionValues } from "../contracts/index.ts";
import { MAX_FILE_OPTION_BYTES } from "../data/limits.ts";

/** Turns the data given for an option of the type `table` into records. */
export type RecordsOf = (data: unknown, source: string, textColumns?: readonly string[]) => unknown;

/** Checks the options given to `owner` against its schemas, and fills in the defaults. */
export function checkOptions(
  owner: string,
  schemas: Readonly<Record<string, OptionSchema>>,
  given: Readonly<Record<string, unknown>>,
  { kind, recordsOf = (data) => data }: { kind?: string; recordsOf?: RecordsOf } = {},
): OptionValues {
  for (const name of Object.keys(given)) {
    if (Object.hasOwn(schemas, name) || given[name] === undefined) continue;
    const remedy = suggest(name, Object.keys(schemas));
    throw new VarblindError("unknown-option", `${owner} has no option ${quote(name)}. ${remedy}`);
  }
  const values: [string, unknown][] = [];
  for (const [name, schema] of Object.entries(schemas)) {
    const value = (Object.hasOwn(given, name) ? given[name] : undefined) ?? schema.default;
    const about = schema.description ? `\n${name}: ${schema.description}` : "";
    const place = kind ? { option: kind, key: name } : { option: name };
    if (value === undefined) {
      if (schema.required)
        throw new VarblindError("bad-option", `${owner} needs the option "${name}".${about}`, { place });
    } else if (!accepts(schema, value)) {
      const problem = `${owner}: ${name} must be ${describeSchema(schema)}, not ${quote(value)}.`;
      throw new VarblindError("bad-option", problem + about, { place });
    } else if (schema.type === "table") {
      values.push([name, recordsOf(value, `${owner}'s table`, schema.textColumns)]);
    } else {
      values.push([name, schema.type === "file" ? checkFile(owner, value as FileOption | ArrayBuffer) : value]);
    }
  }
  return Object.fromEntries(values);
}

function checkFile(owner: string, given: FileOption | ArrayBuffer): FileOption {
  const file: FileOption = given instanceof ArrayBuffer ? new Uint8Array(given) : given;
  if (file.length <= MAX_FILE_OPTION_BYTES) return file;
  const problem = `${file.name ?? `${owner}'s file`} is larger than the limit of ${MAX_FILE_OPTION_BYTES / 1e6} MB.`;
  throw new VarblindError("too-large", `${problem}\nGive a smaller one.`);
}

/** The options that a saved model holds, and their schemas: all but the files. */
export function withoutFiles<Value>(
  values: Readonly<Record<string, Value>>,
  schemas: Readonly<Record<string, OptionSchema>> = {},
): Record<string, Value> {
  return Object.fromEntries(Object.entries(values).filter(([name]) => schemas[name]?.type !== "file"));
}

export function accepts(schema: OptionSchema, value: unknown): boolean {
  if (schema.anyOf && !schema.anyOf.some((alternative) => accepts(alternative, value))) return false;
  if (schema.enum && !schema.enum.some((allowed) => allowed === value)) return false;
  if (!hasType(schema.type, value)) return false;
  if (typeof value !== "number") return true;
  const { minimum = -Infinity, maximum = Infinity, exclusiveMinimum = -Infinity, exclusiveMaximum = Infinity } = schema;
  return value >= minimum && value <= maximum && value > exclusiveMinimum && value < exclusiveMaximum;
}

function hasType(type: OptionSchema["type"], value: unknown): boolean {
  if (type === undefined) return true;
  if (type === "file") return value instanceof Uint8Array || value instanceof ArrayBuffer;
  if (type === "integer") return Number.isSafeInteger(value);
  return type === "table" ? typeof value === "object" && value !== null : typeof value === type;
}

const TYPE_WORDS = {
  number: "a number",
  integer: "a whole number",
  string: "text",
  boolean: "true or false",
  table: "a table",
  file: "a file (in the library, its bytes)",
} as const;

/** What a schema accepts, in words: "a whole number, at least 2". */
export function describeSchema(schema: OptionSchema): string {
  if (schema.anyOf) return schema.anyOf.map(describeSchema).join(", or ");
  if (schema.enum) return schema.enum.join(" or ");
  const bounds = [
    schema.minimum !== undefined && `at least ${schema.minimum}`,
    schema.exclusiveMinimum !== undefined && `above ${schema.exclusiveMinimum}`,
    schema.maximum !== undefined && `at most ${schema.maximum}`,
    schema.exclusiveMaximum !== undefined && `below ${schema.exclusiveMaximum}`,
  ].filter(Boolean);
  const type = schema.type ? TYPE_WORDS[schema.type] : "any value";
  return bounds.length > 0 ? `${type} (${bounds.join(", ")})` : type;
}

/** What is wrong with a schema itself, if anything. */
export function schemaFault(name: string, schema: OptionSchema): string | undefined {
  if (name === "id") return 'no option may be named "id"';
  if (typeof schema !== "object" || schema === null) return `the option "${name}" must be described by an object`;
  if (schema.type !== undefined && !Object.hasOwn(TYPE_WORDS, schema.type)) {
    return `the option "${name}" has the type ${quote(schema.type)}, not one of ${Object.keys(TYPE_WORDS).join(", ")}`;
  }
  const badDefault = schema.default !== undefined && !accepts(schema, schema.default);
  return badDefault ? `the default of the option "${name}" is not ${describeSchema(schema)}` : undefined;
}
