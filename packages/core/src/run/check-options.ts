import { quote, suggest } from "@varblind/wording";
import type { CheckedOptions, RuleOptions, ScoreOptions } from "../contracts/options.ts";
import type { OptionSchema } from "../contracts/plugin.ts";
import type { Goal } from "../contracts/search.ts";
import { foldWord } from "../data/answers.ts";
import { plainNumber } from "../data/cells.ts";
import { policyFor } from "../data/missing-values.ts";
import { isList } from "../data/records.ts";
import { VarblindError } from "../errors.ts";
import { accepts, describeSchema } from "../plugins/option-schema.ts";
import type { Part } from "../plugins/parts.ts";

/** Gives the value in its usual form, or throws. */
type Check = (value: unknown, flag: string) => unknown;

function refuse(flag: string, wanted: string, value: unknown): never {
  throw new VarblindError("bad-option", `${flag} must be ${wanted}, not ${quote(value)}.`);
}

function satisfying(wanted: string, test: (value: unknown) => boolean): Check {
  return (value, flag) => (test(value) ? value : refuse(flag, wanted, value));
}

function matching(schema: OptionSchema): Check {
  return satisfying(describeSchema(schema), (value) => accepts(schema, value));
}

/** A single value stands for a list of one. */
function listOf(check: Check, mayBeEmpty = true): Check {
  return (value, flag) => {
    const items: unknown[] = Array.isArray(value) ? value : [value];
    if (items.length === 0 && !mayBeEmpty)
      throw new VarblindError("bad-option", `${flag} is empty. Give at least one.`);
    return items.map((item) => check(item, flag));
  };
}

function keyedBy(wanted: string, check: Check): Check {
  return (value, flag) => {
    if (typeof value !== "object" || value === null || Symbol.iterator in value) refuse(flag, wanted, value);
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, check(item, `${flag} ${quote(key)}`)]));
  };
}

function checkTarget(value: unknown, flag: string): number {
  const text = typeof value === "string" ? value.trim() : "";
  const share = text.endsWith("%") ? Number(`${plainNumber(text.slice(0, -1).trim())}e-2`) : plainNumber(text);
  const target = typeof value === "number" ? value : share;
  if (target > 0 && target <= 1) return target;
  const hint = target > 1 && target <= 100 ? `Did you mean ${target}%?` : "Write it as 0.95 or 95%.";
  throw new VarblindError("bad-option", `${flag} must be above 0 and at most 1, not ${quote(value)}. ${hint}`);
}

function checkBelowAll(value: unknown, flag: string): number {
  const share = checkTarget(value, flag);
  return share < 1 ? share : refuse(flag, "below 100%", value);
}

function checkScale(words: unknown, flag: string): string[] {
  const isList = Array.isArray(words) && words.length > 1 && words.every((word) => typeof word === "string");
  if (isList && new Set(words.map(foldWord)).size === words.length) return words.map((word) => word.trim());
  const given = Array.isArray(words) ? words.join() : words;
  return refuse(flag, "at least two different words, separated by commas and the lowest first", given);
}

function checkClasses(value: unknown, flag: string): string[] {
  const isName = (name: unknown): boolean => name !== "" && ["string", "number", "boolean"].includes(typeof name);
  const names = Array.isArray(value) && value.every(isName) ? value.map((name) => String(name).trim()) : [];
  if (names.length > 1 && new Set(names).size === names.length) return names;
  return refuse(flag, "at least two different names", Array.isArray(value) ? value.join() : value);
}

const asGiven: Check = (value) => value;
const name = satisfying("a column's name", (value) => typeof value === "string");
const flagged = matching({ type: "boolean" });
const atLeast = (minimum: number): Check => matching({ type: "integer", minimum });
const hasMethod =
  (method: string) =>
  (value: unknown): boolean =>
    typeof (value as Record<string, unknown>)[method] === "function";

const CHECKS: Record<keyof ScoreOptions, Check> = {
  rule: asGiven,
  blinder: asGiven,
  search: asGiven,
  k: asGiven,
  label: satisfying("a column's name or an array of labels", (value) => typeof value === "string" || isList(value)),
  classes: checkClasses,
  target: listOf(checkTarget, false),
  size: listOf(atLeast(1), false),
  keep: listOf(name, false),
  perGroup: flagged,
  variables: listOf(name, false),
  exclude: listOf(name),
  categorical: listOf(name),
  require: listOf(name),
  forbid: listOf(name),
  bundle: keyedBy("an object that gives each bundle's columns", listOf(name, false)),
  window: atLeast(1),
  costs: keyedBy("an object that gives each variable's cost", matching({ type: "number", minimum: 0 })),
  scale: matching({ enum: ["none", "standard", "range", "robust"] }),
  missing: matching({ enum: ["impute", "keep", "drop", "error"] }),
  na: listOf(matching({ anyOf: [{ type: "string" }, { type: "number" }] })),
  defaultNa: flagged,
  transpose: flagged,
  pivot: listOf(name, false),
  join: asGiven,
  levels: (value, flag) =>
    listOf(checkScale)(Array.isArray(value) && !value.some(Array.isArray) && value.length > 0 ? [value] : value, flag),
  forNewRows: flagged,
  confidence: checkBelowAll,
  calibration: (value, flag) => (typeof value === "object" ? value : checkBelowAll(value, flag)),
  foldBy: name,
  validate: atLeast(2),
  test: asGiven,
  bootstrap: atLeast(1),
  model: flagged,
  seed: matching({ type: "integer" }),
  timeLimit: matching({ type: "number", exclusiveMinimum: 0 }),
  maxSolutions: atLeast(1),
  plugins: listOf(asGiven),
  container: satisfying("an inversify container", hasMethod("getAll")),
  signal: satisfying("an AbortSignal", hasMethod("addEventListener")),
  onProgress: satisfying("a function", (value) => typeof value === "function"),
};

const HINTS: Record<string, string> = {
  threads: 'Threads come with the entry "varblind/node".',
  keep: "To score a subset that you name, call score.",
  save: "Pass model: true, and write result.model to a file.",
  report: 'Pass the result to renderReport from "varblind/report".',
  ...Object.fromEntries(["delimiter", "decimal", "encoding", "sheet"].map((key) => [key, "Pass it to readTable."])),
};

/** Checks the options of `command` that are among `known`, and refuses any other. */
export function checkKnownOptions(command: string, options: unknown, known: readonly string[]): Partial<ScoreOptions> {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    refuse(`The options of ${command}`, "an object", options);
  }
  const given = Object.entries(options).filter(([, value]) => value !== undefined && value !== null);
  return Object.fromEntries(
    given.map(([key, value]) => {
      if (!known.includes(key)) {
        const remedy = Object.hasOwn(HINTS, key) ? HINTS[key] : suggest(key, known);
        throw new VarblindError("unknown-option", `${command} has no option ${quote(key)}. ${remedy}`);
      }
      const flag = `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
      return [key, (CHECKS[key as keyof ScoreOptions] ?? asGiven)(value, flag)];
    }),
  );
}

export function checkRunOptions(command: "select" | "score", options: unknown): CheckedOptions {
  const known = Object.keys(CHECKS).filter((key) => command === "score" || key !== "keep");
  const { target, size, ...rest } = checkKnownOptions(command, options, known) as Omit<CheckedOptions, "goals"> & {
    target?: number[];
    size?: number[];
  };
  const defaults = { perGroup: false, scale: "none", maxSolutions: 100, seed: 1 } as const;
  if (command === "score") {
    if (!rest.keep) throw new VarblindError("bad-option", "score needs --keep: the variables of the subset to score.");
    const { search, bootstrap, forNewRows, confidence, calibration } = rest;
    const ofSearches = { target, size, search, bootstrap, "for-new-rows": forNewRows, confidence, calibration };
    const needless = Object.entries(ofSearches).find(([, value]) => value);
    if (needless) {
      throw new VarblindError(
        "bad-option",
        `score does not search, so it takes no --${needless[0]}. Use select for that.`,
      );
    }
    return { ...defaults, ...rest, goals: [] };
  }
  if (target && size) throw new VarblindError("contradiction", "Give either --target or --size, not both.");
  const isForNewRows = checkNewRows(rest, target, size);
  const targets = target ?? (rest.model ? [0.95] : isForNewRows ? [0.9, 0.95] : [0.9, 0.95, 1]);
  const goals: Goal[] = size ? size.map((one) => ({ size: one })) : targets.map((one) => ({ target: one }));
  if (rest.model && goals.length > 1) {
    throw new VarblindError("contradiction", "A model holds one subset. To save one, give a single target or size.");
  }
  return { ...defaults, ...(isForNewRows && { blinder: "regression" }), ...rest, goals };
}

export function withRuleOptions(options: CheckedOptions, { instance, title }: Part<"rule">): RuleOptions {
  const { reads, handlesGaps } = instance;
  return { ...options, reads, handlesGaps, missing: policyFor(options.missing, Boolean(handlesGaps), title) };
}

/** Tells whether the targets are to hold on new rows, and refuses what does not go with that. */
function checkNewRows(
  { forNewRows, confidence, calibration }: Partial<CheckedOptions>,
  target?: readonly number[],
  size?: readonly number[],
): boolean {
  const flag = forNewRows ? "--for-new-rows" : confidence && "--confidence";
  const contradictions: [unknown, string][] = [
    [
      forNewRows && confidence,
      "Give either --for-new-rows, for an expectation, or --confidence, for a guarantee: each chooses the size in its own way.",
    ],
    [
      calibration !== undefined && !confidence,
      "--calibration gives the rows for a guarantee. Add --confidence, such as --confidence 90%.",
    ],
    [
      flag && size,
      `${flag} chooses the size, so it takes no --size. Give a --target, or check a size with --validate 5.`,
    ],
    [
      flag && target?.includes(1),
      `No sample of rows can show that 100% of new rows keep their group. With ${flag}, give a lower --target, such as 99%.`,
    ],
  ];
  const [, message] = contradictions.find(([applies]) => applies) ?? [];
  if (message) throw new VarblindError("contradiction", message);
  return Boolean(flag);
}
