import type { Catalogue, CatalogueEntry, Kind, OptionSchema } from "@varblind/core";
import { defaults } from "@varblind/varblind/defaults";
import { type Field, fieldOf, fieldsIn, LABEL, MODEL, NEW_ROWS, READING_FIELDS, SIZE } from "./fields.ts";

/** What the user has entered, by the fields' ids. */
export type Values = Readonly<Record<string, string | File | undefined>>;

/** All that the user has given. It is plain data, so it crosses to the worker. */
export interface Form {
  readonly data: File;
  readonly values: Values;
  /** By name, the columns that were switched in or out. */
  readonly switched: ReadonlyMap<string, boolean>;
  /** The sizes that were picked from a ladder of this table. */
  readonly pickedSizes?: readonly number[];
}

/** Beside the fields' ids, the places where an error can stand. */
export const PLACES = { file: "file", columns: "columns", run: "run" } as const;

const FOR_NEW_ROWS = "--for-new-rows";
const CLUSTERS = {
  section: "question",
  label: "Number of clusters",
  placeholder: "automatic",
  hint: "Without a number, 2 to 10 are tried, and the most distinct clusters are taken.",
} as const;

export function valueIn(values: Values, { id, initial = "" }: Field): string | File {
  return values[id] ?? initial;
}

/** The fields that there are for these values, in the order in which they are shown. */
export function fieldsFor(values: Values, { rules, blinders, searches }: Catalogue): Field[] {
  const label = values[LABEL.id] ? "given" : undefined;
  // Who has labels mostly wants them back on new rows. Who brings a model wants that explained.
  const startsFromLabels = label !== undefined && !values[MODEL.id];
  const against = { ...fieldOf("against"), initial: startsFromLabels ? "labels" : "rule" };
  const newRows = { ...NEW_ROWS, initial: startsFromLabels ? FOR_NEW_ROWS : "" };
  const usual = defaults({
    label,
    against: label && valueIn(values, against) === "labels" ? "labels" : "rule",
    forNewRows: valueIn(values, newRows) !== "",
    forGroup: String(valueIn(values, fieldOf("forGroup"))).trim() ? ["all"] : undefined,
  });
  const [rule, ...ruleOptions] = partFields(
    "rule",
    values,
    // A described model comes only from Python or R.
    rules.filter(({ id, supervised }) => id !== "described" && (label || !supervised)),
    usual.rule,
  );
  const findsClusters = !rules.find(({ id }) => id === valueIn(values, rule))?.supervised;
  const isClusters = ({ id }: Field): boolean => findsClusters && id === "rule:k";
  const [search, ...searchOptions] = partFields("search", values, searches, usual.search);
  return [
    ...READING_FIELDS,
    LABEL,
    ...(label ? [against] : []),
    ...ruleOptions.filter(isClusters).map((field) => ({ ...field, ...CLUSTERS })),
    SIZE,
    ...(String(valueIn(values, SIZE)).trim() ? [] : [fieldOf("target")]),
    newRows,
    fieldOf("rowWeights"),
    fieldOf("forGroup"),
    rule,
    ...ruleOptions.filter((field) => !isClusters(field)),
    ...(ruleOptions.some(({ id }) => id === MODEL.id) ? [] : [{ ...MODEL, id: "model" }]),
    scaleField(values),
    ...partFields("blinder", values, blinders, usual.blinder),
    { ...search, implied: usual.search },
    ...searchOptions,
    ...fieldsIn("more").filter(({ id }) => id !== "--calibration" || asksGuarantee(values)),
  ];
}

/** Readings share a unit, so there the scale is a real question. Their daily profile starts without one. */
function scaleField(values: Values): Field {
  const field = fieldOf("scale");
  if (!values["--pivot"]) return { ...field, section: "more" };
  return { ...field, initial: values["--cycle"] ? "none" : field.initial };
}

export function asksGuarantee(values: Values): boolean {
  return String(values[NEW_ROWS.id]).startsWith("--confidence");
}

/** A size that is picked from the ladder was not asked beforehand, so it gets an expectation and no guarantee. */
export function withPickedSize({ values, pickedSizes = [], ...form }: Form, size: number): Form {
  const picked = { [SIZE.id]: String(size), [NEW_ROWS.id]: FOR_NEW_ROWS };
  return { ...form, values: { ...values, ...picked }, pickedSizes: [...pickedSizes, size] };
}

/** The fields that only say what to look for in the clusters. */
const LEAVES_CLUSTERS =
  /^(--(size|target|for-group|per-group|require|forbid|costs|classes|blinder|search)$|(blinder|search):)/;

/** Whether two forms are sure to give the same clusters. A guarantee sets rows apart, and fits on the rest. */
export function haveSameClusters(a: Form, b: Form): boolean {
  const isSame = (id: string): boolean =>
    LEAVES_CLUSTERS.test(id) ||
    (id === NEW_ROWS.id ? asksGuarantee(a.values) === asksGuarantee(b.values) : a.values[id] === b.values[id]);
  return a.data === b.data && a.switched === b.switched && Object.keys({ ...a.values, ...b.values }).every(isSame);
}

/** Whether a field bears on how the table is read, or on which columns take part. A rule does so by its model alone. */
export function shapesPreview({ id, section }: Field, values: Values): boolean {
  if (id === "--rule" || id === MODEL.id) return values[MODEL.id] !== undefined;
  return section === "reading" || [LABEL.id, "--fold-by", "--row-weights", "--categorical", "--missing"].includes(id);
}

/** The list of the parts of one kind, and then the options of the chosen one. */
function partFields(kind: Kind, values: Values, entries: readonly CatalogueEntry[], initial: string): Field[] {
  const choices = entries.map(({ id, summary }) => ({ value: id, label: `${id}: ${summary}` }));
  const field: Field = { ...fieldOf(kind), choices, initial };
  const chosen = entries.find(({ id }) => id === valueIn(values, field));
  const options = Object.entries(chosen?.options ?? {});
  return [field, ...options.map(([name, schema]) => optionField(`${kind}:${name}`, `${chosen?.id} ${name}`, schema))];
}

function optionField(
  id: string,
  label: string,
  { type, description: hint, enum: listed, default: usual }: OptionSchema,
): Field {
  if (type === "file") return { ...MODEL, id };
  if (type === "table") return { id, section: "more", label: "The rule's table", kind: "table", hint };
  const implied = usual === undefined ? undefined : String(usual);
  const choices = (listed ?? (type === "boolean" ? [true, false] : undefined))?.map((one) => ({
    value: String(one),
    label: String(one),
  }));
  return {
    id,
    section: "more",
    label,
    hint,
    ...(choices ? { choices, initial: implied, implied } : { placeholder: implied }),
  };
}

/** The values after one change. A part that is newly chosen starts with its own defaults. */
export function withValue(values: Values, id: string, value: string | File | undefined): Values {
  const gainsOrLosesLabel = id === LABEL.id && Boolean(value) !== Boolean(values[id]);
  const resetsRule = (gainsOrLosesLabel && !values[MODEL.id]) || (id === MODEL.id && !value);
  const isOutdated = (key: string): boolean => {
    // It is the number of clusters, and stays, unless a rule that takes labels may have a k of its own.
    const isRuleChosen = id === "--rule" || (values["--rule"] && !values[MODEL.id]);
    if (key === "rule:k" && !(values[LABEL.id] && isRuleChosen)) return false;
    return resetsRule ? /^(--rule$|rule:)/.test(key) : key.startsWith(`${id.slice(2)}:`);
  };
  return { ...Object.fromEntries(Object.entries(values).filter(([key]) => !isOutdated(key))), [id]: value };
}

/** New rows are taken to have the shape of the table. */
export function valuesForNewRows(values: Values): Values {
  return Object.fromEntries(
    ["--transpose", "--samples", "--pivot", "--cycle", "--mean-by"].map((id) => [id, values[id]]),
  );
}

/** What carries over to another table: a model, which may have been waiting for just that table. */
export function valuesForNextTable(values: Values): Values {
  return values[MODEL.id] ? { "--rule": values["--rule"], [MODEL.id]: values[MODEL.id] } : {};
}
