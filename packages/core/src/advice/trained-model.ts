import type { Warning } from "../contracts/table.ts";
import type { Part } from "../plugins/parts.ts";

/** For a run that holds rows out. A rule that comes from a file is never refitted, so it may have seen them all. */
export function trainedModelWarning({ definition }: Part<"rule">): Warning[] {
  if (!Object.values(definition?.options ?? {}).some(({ type }) => type === "file")) return [];
  const finding = "The model is not refitted. If it was trained on these rows, the held-out ones are not new to it,";
  const message = `${finding} and what is said of new rows is too hopeful. Give rows that it has not seen.`;
  return [{ code: "model-may-know-rows", message }];
}
