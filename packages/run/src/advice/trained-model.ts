import type { Part } from "@varblind/core";
import { type Warning, warning } from "@varblind/wording";

/** For a run that holds rows out. A model that was trained elsewhere is never refitted, so it may have seen them all. */
export function trainedModelWarning({ definition, instance }: Part<"rule">): Warning[] {
  const comesFromFile = Object.values(definition?.options ?? {}).some(({ type }) => type === "file");
  if (!(instance.isTrained ?? comesFromFile)) return [];
  const finding = "The model is not refitted. If it was trained on these rows, the held-out ones are not new to it,";
  const message = `${finding} and what is said of new rows is too hopeful. Give rows that it has not seen.`;
  return [warning("model-may-know-rows", message)];
}
