import { type Command, commandsOf, DECLARATIONS } from "@varblind/options";
import { matchWords, option, quote, say, suggest, VarblindError } from "@varblind/wording";
import type { CheckedOptions, MissingPolicy, PlainOptions, RuleOptions } from "../contracts/index.ts";
import { checkValue, isPlainData, refuse } from "./checks.ts";

const HINTS: Record<string, string> = {
  threads: 'Threads come with the entry "varblind/node".',
  keep: "To score a subset that you name, call score.",
  save: "Pass model: true, and write result.model to a file.",
  report: 'Pass the result to renderReport from "varblind/report".',
};

/** Checks each option that is given against its declaration, and refuses those that the command lacks. */
export function checkGivenOptions(command: Command, options: unknown): Partial<CheckedOptions> {
  const call = command === "apply" || command === "export" ? `${command}Model` : command;
  if (typeof options !== "object" || options === null || Array.isArray(options))
    refuse(`The options of ${call}`, "an object", options);
  // `score` knows the options of a search, so that it can say why it takes none.
  const serves = (one: Command): boolean => one === command || (command === "score" && one === "select");
  const known = new Map(
    [...DECLARATIONS].filter(([, declared]) => !declared.takenBy && commandsOf(declared).some(serves)),
  );
  const given = Object.entries(options).filter(([, value]) => value !== undefined && value !== null);
  const checked = Object.fromEntries(
    given.map(([name, value]) => {
      const declared = known.get(name);
      if (declared) return [name, checkValue(name, declared, value)];
      const hint =
        DECLARATIONS.get(name)?.takenBy === "reader"
          ? "Pass it to readTable."
          : Object.hasOwn(HINTS, name) && HINTS[name];
      throw new VarblindError(
        "unknown-option",
        `${call} has no option ${quote(name)}. ${hint || suggest(name, [...known.keys()])}`,
      );
    }),
  );
  for (const [name, declared] of [...known].filter(([name]) => checked[name])) {
    if (!commandsOf(declared).includes(command))
      throw new VarblindError(
        "bad-option",
        say`score does not search, so it takes no ${option(name)}. Use select for that.`,
      );
    const [, message] =
      Object.entries(declared.conflicts ?? {}).find(([other]) => checked[other]) ??
      Object.entries(declared.needs ?? {}).find(([other]) => !checked[other]) ??
      [];
    if (message) throw new VarblindError("contradiction", message);
  }
  return checked;
}

export function checkRunOptions(command: "select" | "score", options: unknown): CheckedOptions {
  const defaults = [...DECLARATIONS].flatMap(([name, declared]) =>
    "default" in declared ? [[name, declared.default]] : [],
  );
  const checked: CheckedOptions = { ...Object.fromEntries(defaults), ...checkGivenOptions(command, options) };
  const { keep, size, model, forNewRows } = checked;
  if (command === "score" && !keep)
    throw new VarblindError("bad-option", say`score needs ${option("keep")}: the variables of the subset to score.`);
  if (checked.against === "labels" && checked.label === undefined)
    throw new VarblindError(
      "contradiction",
      say`${option("against", "labels")} needs labels. Name their column with ${option("label")}.`,
    );
  if (keep) return checked;
  const usual = checked.forGroup ? [0.9] : model ? [0.95] : isForNewRows(checked) ? [0.9, 0.95] : [0.9, 0.95, 1];
  const target = size ? undefined : (checked.target ?? usual);
  if (isForNewRows(checked) && target?.includes(1)) {
    const remedy = say`With ${option(forNewRows ? "forNewRows" : "confidence")}, give a lower ${option("target")}, such as 99%.`;
    throw new VarblindError(
      "contradiction",
      say`No sample of rows can show that 100% of new rows ${matchWords(checked).rowsDo}. ${remedy}`,
    );
  }
  if (model && (size ?? target)?.length !== 1)
    throw new VarblindError("contradiction", "A model holds one subset. To save one, give a single target or size.");
  return { ...checked, target };
}

/** The options that are plain data, and so can stand in the result and cross to other threads. */
export function plainOptions(options: RuleOptions): PlainOptions {
  const names = [...DECLARATIONS]
    .filter(([name, declared]) => isPlainData(declared) && name !== "model")
    .map(([name]) => name as keyof RuleOptions);
  return Object.fromEntries(
    names.flatMap((name) => (options[name] === undefined ? [] : [[name, options[name]]])),
  ) as PlainOptions;
}

export function holdsRowsOut({ validate, forNewRows, confidence, calibration }: CheckedOptions): boolean {
  return Boolean(validate || forNewRows || (confidence && typeof calibration !== "object"));
}

export function dividesRows(options: CheckedOptions): boolean {
  return holdsRowsOut(options) || options.bootstrap !== undefined;
}

/** The policy that was asked for, or else the one that suits the rule. */
export function policyFor(asked: MissingPolicy | undefined, handlesGaps: boolean, subject: string): MissingPolicy {
  if (asked !== "keep" || handlesGaps) return asked ?? (handlesGaps ? "keep" : "impute");
  throw new VarblindError(
    "not-applicable",
    say`${subject} takes no missing values.\nUse ${option("missing", "impute")} or ${option("missing", "drop")}.`,
  );
}

export function isForNewRows({ forNewRows, confidence }: Pick<CheckedOptions, "forNewRows" | "confidence">): boolean {
  return forNewRows === true || confidence !== undefined;
}
