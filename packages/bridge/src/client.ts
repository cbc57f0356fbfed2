import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Turns } from "@varblind/core";
import { FrameReader, lineOf, withDoubles } from "./frames.ts";
import type { Call, ClientMessage, Labels, Outcome, Question } from "./protocol.ts";

const PARENT_CHECK_MILLISECONDS = 500;

/** The process at the other end of standard input and output. When it is gone, this one ends. */
export class Client {
  private readonly stop = new AbortController();
  readonly signal = this.stop.signal;
  private readonly frames = new FrameReader(process.stdin[Symbol.asyncIterator]());
  private readonly write = process.stdout.write.bind(process.stdout);
  /** Nothing is sent while a question is open. Otherwise both sides could wait to write into full pipes. */
  private readonly turns = new Turns();
  private onLabels?: (labels: Labels) => void;
  /** Where doubles pass, if not through the pipes. */
  private path?: string;

  constructor() {
    // What a plugin prints must not be taken for a frame.
    process.stdout.write = process.stderr.write.bind(process.stderr);
    // A process that the client has forked may hold the pipe open after the client's end.
    const parent = process.ppid;
    setInterval(() => process.ppid === parent || process.exit(), PARENT_CHECK_MILLISECONDS).unref();
  }

  /** `admit` may refuse the call before its doubles are read. */
  async call(admit: (call: Call) => void): Promise<Call> {
    for (;;) {
      const message = await this.receive((body) => body.type === "files" || admit(body as Call));
      if (message.type !== "files") {
        void this.listen();
        return message as Call;
      }
      const folder = mkdtempSync(join(tmpdir(), "varblind-"));
      process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
      this.path = join(folder, "doubles");
      await this.send({ type: "files", path: this.path });
    }
  }

  ask(question: Question, doubles: Float64Array): Promise<Labels> {
    return this.turns.run(async () => {
      const answer = new Promise<Labels>((resolve) => {
        this.onLabels = resolve;
      });
      await this.send(question, doubles);
      return answer;
    });
  }

  finish(outcome: Outcome): Promise<void> {
    return this.turns.run(() => this.send(outcome));
  }

  private async listen(): Promise<never> {
    for (;;) {
      const message = await this.receive();
      if (message.type === "labels") this.onLabels?.(message);
      else this.stop.abort();
    }
  }

  private async receive(admit?: (body: ClientMessage) => void): Promise<ClientMessage> {
    const { doubles: count, body } = (await this.frames.header()) ?? process.exit();
    admit?.(body as ClientMessage);
    const doubles = this.path && count > 0 ? readDoubles(this.path, count) : await this.frames.doubles(count);
    return withDoubles(body, doubles ?? process.exit()) as ClientMessage;
  }

  private send(body: unknown, doubles: Float64Array = new Float64Array()): Promise<void> {
    const bytes = new Uint8Array(doubles.buffer, doubles.byteOffset, doubles.byteLength);
    if (this.path && bytes.length > 0) writeFileSync(this.path, bytes);
    this.write(lineOf({ doubles: doubles.length, body }));
    return new Promise((written) => this.write(this.path ? "" : bytes, () => written()));
  }
}

function readDoubles(path: string, count: number): Float64Array {
  const bytes = new Uint8Array(8 * count);
  const file = openSync(path, "r");
  for (let filled = 0; filled < bytes.length; ) {
    const read = readSync(file, bytes, filled, bytes.length - filled, filled);
    if (read === 0) throw new Error(`${path} is cut off.`);
    filled += read;
  }
  closeSync(file);
  return new Float64Array(bytes.buffer);
}
