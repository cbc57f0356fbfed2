// The least client of `varblind bridge`. The real ones have their own tests, which test/clients.sh runs.
import { spawn } from "node:child_process";
import { FrameReader } from "../packages/bridge/src/frames.ts";
import { CLI } from "./support.ts";

/** `columns` are numbers by name. `labelOf` gets one row of numbers. It gives the engine's last message. */
export async function callEngine({ columns, origin, labelOf, ...call }) {
  const engine = spawn(process.execPath, [CLI, "bridge"], { stdio: ["pipe", "pipe", "inherit"] });
  const frames = new FrameReader(engine.stdout[Symbol.asyncIterator]());
  const send = (body, numbers) => {
    engine.stdin.write(`${JSON.stringify({ doubles: numbers.length, body })}\n`);
    engine.stdin.write(new Uint8Array(Float64Array.from(numbers).buffer));
  };
  const rows = Object.values(columns)[0].length;
  const named = Object.keys(columns).map((name, at) => ({ name, values: { $doubles: [at * rows, rows] } }));
  const data = { $table: { rows, columns: named, origin } };
  send({ type: "select", language: "python", data, ...call }, Object.values(columns).flat());
  for (;;) {
    const { doubles, body } = await frames.header();
    const values = await frames.doubles(doubles);
    if (body.type !== "predict") {
      engine.stdin.end();
      return body;
    }
    const rowAt = (row) => body.columns.map((_, at) => values[at * body.rows + row]);
    const labels = Array.from({ length: body.rows }, (_, row) => Number(labelOf(rowAt(row))));
    send({ type: "labels", levels: ["no", "yes"], values: { $doubles: [0, body.rows] } }, labels);
  }
}
