import { formatCount, VarblindError } from "@varblind/wording";

/** In characters. */
export const MAX_CELL_LENGTH = 1_000_000;
export const MAX_LINE_LENGTH = 16_000_000;
/** In bytes, after unpacking. Text is streamed; a workbook or a JSON array has to be held whole. */
export const MAX_STREAMED_BYTES = 2_000_000_000;
export const MAX_HELD_BYTES = 400_000_000;

export function checkBytes(name: string, bytes: number, limit: number): void {
  if (bytes <= limit) return;
  const problem = `${name} is over ${formatCount(limit / 1e6)} MB when unpacked, which is the limit for its format.`;
  const remedy = limit < MAX_STREAMED_BYTES ? "Save it as CSV." : "Use a sample of the rows, or fewer columns.";
  throw new VarblindError("too-large", `${problem}\n${remedy}`);
}

export function tooLong(name: string, line: number, what: "cell" | "line"): VarblindError {
  const limit = formatCount(what === "cell" ? MAX_CELL_LENGTH : MAX_LINE_LENGTH);
  const problem = `${name}, line ${line}: a ${what} is over ${limit} characters long, which is the limit.`;
  return new VarblindError("too-large", `${problem}\nCheck that this is a table, and that its quotes are closed.`);
}
