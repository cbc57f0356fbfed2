// All that the user has put on the page, and how a file changes it.
import { MODEL } from "../form/fields.ts";
import { type Form, valuesForNextTable, withValue } from "../form/form.ts";
import { kindOf } from "./file-kind.ts";

/** What a file can be used as: one of these, or the value of a field. */
export const [AS_DATA, AS_NEW_ROWS, AS_SAVED_MODEL] = ["data", "rows", "saved"];
/** It takes the place of the data, which is joined to it. */
export const AS_MEASUREMENTS = "measurements";

export interface Draft {
  /** It has no data at first. */
  readonly form: Omit<Form, "data"> & { readonly data?: File };
  readonly savedModel?: File;
  readonly newRows?: File;
  /** Tables whose use the user has still to tell. */
  readonly unplaced: readonly File[];
}

export const BLANK: Draft = { form: { values: {}, switched: new Map() }, unplaced: [] };

export function withValues(draft: Draft, change: (values: Form["values"]) => Form["values"]): Draft {
  return { ...draft, form: { ...draft.form, values: change(draft.form.values) } };
}

export function withTable(draft: Draft, file: File, use: string): Draft {
  const { form } = draft;
  if (use === AS_NEW_ROWS) return { ...draft, newRows: file };
  if (use === AS_MEASUREMENTS)
    return withValues(withTable(draft, file, AS_DATA), (values) => withValue(values, "--join", form.data));
  if (use !== AS_DATA) return withValues(draft, (values) => withValue(values, use, file));
  // A mended file of the same name keeps all its settings.
  if (form.data?.name === file.name) return { ...draft, form: { ...form, data: file } };
  return { ...BLANK, form: { ...BLANK.form, data: file, values: valuesForNextTable(form.values) } };
}

/** The draft as it would be if the file had not been given for this use. `fields` name columns that came with it. */
export function without(draft: Draft, file: File, use?: string, fields: readonly string[] = []): Draft {
  if (use === undefined) return { ...draft, unplaced: draft.unplaced.filter((one) => one !== file) };
  if (use === AS_NEW_ROWS) return { ...draft, newRows: undefined };
  if (use === AS_SAVED_MODEL)
    return { ...draft, savedModel: undefined, newRows: draft.newRows === draft.form.data ? undefined : draft.newRows };
  if (use !== AS_DATA)
    return withValues(draft, (values) => [use, ...fields].reduce((rest, id) => withValue(rest, id, undefined), values));
  const [data, ...unplaced] = draft.unplaced;
  return { ...draft, form: { ...BLANK.form, data, values: valuesForNextTable(draft.form.values) }, unplaced };
}

/** What does not look like a model gets the error of the likelier reader. */
function withModel(draft: Draft, file: File, kind: string): Draft {
  // A table that came first is most likely the one to group.
  if (kind === "saved") return { ...draft, savedModel: file, newRows: draft.newRows ?? draft.form.data };
  const rule = kind !== "table" ? kind : /\.txt$/i.test(file.name) ? "lightgbm" : "xgboost";
  return withValues(draft, (values) => withValue(withValue(values, "--rule", rule), MODEL.id, file));
}

/** The change that these files make. `use` is that of a table, where the place in which it was given tells. */
export async function changeBy(files: readonly File[], use?: string): Promise<(draft: Draft) => Draft> {
  const kinds = await Promise.all(files.map(kindOf));
  const isModel = (at: number): boolean => kinds[at] !== "table" || use === MODEL.id;
  // Of several tables, the measurements are the largest.
  const [first, ...others] = files.filter((_, at) => !isModel(at)).sort((a, b) => b.size - a.size);
  return (before) => {
    const { data } = before.form;
    const isForSaved = kinds.includes("saved") || (before.savedModel && !data);
    const own =
      use ?? (isForSaved ? AS_NEW_ROWS : !data || data.name === first?.name || others.length > 0 ? AS_DATA : undefined);
    let draft = first && own ? withTable(before, first, own) : before;
    for (const [at, file] of files.entries()) if (isModel(at)) draft = withModel(draft, file, kinds[at]);
    return { ...draft, unplaced: [...draft.unplaced, ...(first && !own ? [first] : []), ...others] };
  };
}
