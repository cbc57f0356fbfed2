import type { TableColumn } from "@varblind/core";
import { groupBy } from "@varblind/numeric";
import {
  joinTexts,
  listSome,
  option,
  quote,
  say,
  textOf,
  VarblindError,
  type Warning,
  warning,
} from "@varblind/wording";
import { suggestLevels } from "../advice/levels.ts";
import type { ColumnChoice, ColumnSource } from "./choose-columns.ts";

type Reason = ColumnChoice["reason"];

/** The user has decided these, and need not be told. */
const ASKED_FOR: readonly Reason[] = ["the label", "the subjects' names", "the weights", "the rows' names", "left out"];
const NUMBERS_ALL_THE_SAME: readonly Reason[] = [
  "an id",
  "row numbers",
  "weights",
  "about the response",
  "about the sample",
];
const MOST_NAMES = 12;

/** The warning about the columns that were set aside. It throws if that leaves none. */
export function setAsideWarnings(choices: readonly ColumnChoice[], { table, markers }: ColumnSource): Warning[] {
  const byReason = groupBy(
    choices.filter(({ reason }) => reason && !ASKED_FOR.includes(reason)),
    ({ reason }) => reason,
  );
  const setAside = new Map([...byReason].map(([reason, own]) => [reason, own.map(({ column }) => column)]));
  const listed = (columns: readonly TableColumn[]): string =>
    listSome(
      columns.map(({ name }) => quote(name)),
      MOST_NAMES,
    );
  const unread = setAside.get("not read by the model");
  if (unread) {
    return [warning("columns-set-aside", `Set aside, since the model does not read them: ${listed(unread)}.`)];
  }

  const reasons = [...setAside].map(([reason, columns]) => `${listed(columns)} (${reason})`).join("; ");
  const scale = suggestLevels(setAside.get("text") ?? [], markers);
  const details = joinTexts(
    [
      `${reasons}.`,
      scale,
      setAside.has("text") && say`To use ${scale ? "other " : ""}text, name it in ${option("categorical")}.`,
      NUMBERS_ALL_THE_SAME.some((reason) => setAside.has(reason)) &&
        say`To use numbers anyway, name them in ${option("variables")}.`,
    ].flatMap((detail) => detail || []),
    " ",
  );
  if (choices.some(({ use }) => use)) {
    return reasons ? [warning("columns-set-aside", say`Set aside as not being measurements: ${details}`)] : [];
  }
  const lines = [
    `${table.source ?? "The data"} has no column of numbers left to use.`,
    reasons ? say`Set aside: ${details}` : "Exclude fewer columns.",
    ...table.warnings.map(textOf),
  ];
  throw new VarblindError("bad-data", joinTexts(lines, "\n"));
}
