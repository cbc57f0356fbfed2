import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { formatCount } from "@varblind/wording";
import { type Files, PYTHON, printHeader, printRow, seconds, times } from "./measure.ts";

/** Models that stay in Python, through the built wheel. */
export function liveModels(files: Files): void {
  const [wdbc] = files.resolve("wdbc.csv") as string[];
  const folder = mkdtempSync(join(tmpdir(), "varblind-bench-"));
  const run = (command: string, ...args: string[]): string =>
    execFileSync(command, args, { encoding: "utf8", env: { ...process.env, PYTHONPATH: folder } }).trim();
  try {
    run(
      PYTHON,
      "-m",
      "zipfile",
      "-e",
      run(process.execPath, "--import", "tsx", "scripts/pack.ts", "python", folder),
      folder,
    );
    const { small_job: small, passing, forest, svc } = JSON.parse(run(PYTHON, "test/bench/live.py", wdbc));
    const answer = `${forest.size} variables${forest.proved ? ", proved" : ""}`;
    const copies = `${passing.client.toFixed(2)} further copies in Python, ${passing.engine.toFixed(2)} in the engine`;
    printHeader("Live models in Python", "job", "time", "beside that");
    printRow(
      "a forest as a function, on wdbc at 95%",
      seconds(forest.seconds),
      `${forest.calls} calls, ${formatCount(forest.rows)} rows; ${answer}`,
    );
    printRow(
      "an SVC, all subsets of 3 on wdbc",
      seconds(svc.seconds),
      `${times(svc.baseline / svc.seconds)} as fast as a NumPy loop`,
    );
    printRow("passing 10,000 × 2,000", seconds(passing.seconds), copies);
    printRow("a whole job of 100 × 5", seconds(small.seconds), "");
  } finally {
    rmSync(folder, { recursive: true });
  }
}
