#!/usr/bin/env node
import { messageWithFlags } from "@varblind/flags";
import { printableLines, VarblindError } from "@varblind/wording";
import { CommanderError } from "commander";
import { createProgram } from "./program.ts";

const EXIT = { bug: 1, badInput: 2, interrupted: 130 };

/** A second Ctrl-C ends the process at once. But npm passes the first one on, so that it arrives twice. */
const ECHO_MILLISECONDS = 1000;

const interruption = new AbortController();
let interruptedAt = Infinity;
process.on("SIGINT", () => {
  if (performance.now() - interruptedAt > ECHO_MILLISECONDS) process.exit(EXIT.interrupted);
  interruptedAt = Math.min(interruptedAt, performance.now());
  interruption.abort();
});

// A broken pipe, as with `varblind apply … | head`, is no failure. Either way, files that were asked for are still written.
let hasFailedOutput = false;
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE" || hasFailedOutput) return;
    hasFailedOutput = true;
    if (stream === process.stdout) process.stderr.write(`Cannot write the output: ${error.message}\n`);
  });
}

function report(error: unknown): number {
  // Commander has printed its own message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.badInput;
  if (error instanceof VarblindError) {
    process.stderr.write(`${printableLines(messageWithFlags(error))}\n`);
    return EXIT.badInput;
  }
  const trace = error instanceof Error ? error.stack : String(error);
  process.stderr.write(
    `This is a bug in varblind. Please report it, with the command and this trace:\n${printableLines(`${trace}`)}\n`,
  );
  return EXIT.bug;
}

const args = process.argv.slice(2);
const status = await createProgram({ args, signal: interruption.signal })
  .parseAsync(args, { from: "user" })
  .then(() => 0, report);
// A plugin's timer or socket, or a pipe that is still open, must not keep the process alive.
await Promise.all(
  [process.stdout, process.stderr].map((stream) => new Promise((flushed) => stream.write("", flushed))),
);
await new Promise(setImmediate);
process.exit(interruption.signal.aborted ? EXIT.interrupted : status || (hasFailedOutput ? EXIT.badInput : 0));
