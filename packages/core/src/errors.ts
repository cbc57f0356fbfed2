/** What went wrong, for programs. Codes are added, never renamed. */
export type ErrorCode =
  | "bad-option"
  | "unknown-option"
  | "unknown-id"
  | "unknown-column"
  | "bad-data"
  | "bad-label"
  | "bad-file"
  | "ambiguous-file"
  | "missing-value"
  | "unknown-level"
  | "contradiction"
  | "too-few-rows"
  | "too-large"
  | "not-applicable"
  | "bad-plugin"
  | "plugin-failed"
  | "bad-model"
  | "bad-result"
  | "cannot-write"
  | "aborted"
  | "time-limit";

/** The one error that varblind throws. Its message says where, what, and what to do next. */
export class VarblindError extends Error {
  override readonly name = "VarblindError";

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
