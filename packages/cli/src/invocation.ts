/** How the command was called, and the signal that Ctrl-C aborts. */
export interface Invocation {
  readonly args: readonly string[];
  readonly signal: AbortSignal;
}
