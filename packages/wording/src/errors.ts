import { type Mention, type MessagePart, type MessageText, worded } from "./message.ts";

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
  readonly parts?: readonly MessagePart[];
  /** The option whose value is at fault, where there is one. */
  readonly place?: Mention;

  constructor(
    readonly code: ErrorCode,
    text: MessageText,
    options?: ErrorOptions & { readonly place?: Mention },
  ) {
    const { message, parts } = worded(text);
    super(message, options);
    this.parts = parts;
    this.place = options?.place ?? (typeof parts?.[0] === "object" ? parts[0] : undefined);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
