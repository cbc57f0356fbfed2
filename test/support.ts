import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { createRandom, randomNormal, range } from "@varblind/numeric";
import { parseTable } from "@varblind/table";
import { fromPredict, score } from "@varblind/varblind";
import { expect, onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const CLI = join(ROOT, "dist/cli.js");
export const LABELS = {
  wine: "class",
  wdbc: "class",
  iris: "Species",
  sonar: "Class",
  vehicle: "Class",
  digits: "class",
};
export const BLINDERS = [
  "mean",
  "median",
  "trimmed-mean",
  "huber",
  "local-mean",
  "local-median",
  "local-huber",
  "regression",
  "group-regression",
];

/** The options of the README's first example. */
export const WINE = { exclude: ["class"], k: 3, scale: "standard" };

export function dataPath(name) {
  return join(ROOT, name === "wine" || name === "wdbc" ? "docs/examples" : "test/data", `${name}.csv`);
}

export function open(name) {
  return parseTable(readFileSync(dataPath(name)));
}

export function fixture(name) {
  const path = join(ROOT, "test/fixtures", `${name}.json`);
  return JSON.parse(String(existsSync(path) ? readFileSync(path) : gunzipSync(readFileSync(`${path}.gz`))));
}

export function parse(text, options) {
  return parseTable(typeof text === "string" ? new TextEncoder().encode(text) : text, { name: "t.csv", ...options });
}

/** Rows that take the `centers` in turn, with standard normal noise. */
export function blobs(rows, centers, seed = 1) {
  const random = createRandom(seed, "blobs");
  return range(rows).map((row) => centers[row % centers.length].map((mean) => mean + randomNormal(random)));
}

export function inTurn(rows, labels) {
  return range(rows).map((row) => labels[row % labels.length]);
}

export function withoutStats({ stats, ...result }) {
  return result;
}

export function codesOf({ warnings }) {
  return warnings.map(({ code }) => code);
}

/** What `toMatchObject` needs to recognise a VarblindError. */
export function failure(code, message) {
  const matcher = typeof message === "string" ? expect.stringContaining(message) : expect.stringMatching(message);
  return { name: "VarblindError", code, message: matcher };
}

/** A folder with these files, which is removed after the test. It gives the path of a name in it. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "varblind-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return (name = "") => join(folder, name);
}

/** Runs the built command line. A string is split at its spaces. The flag for Node is that of vitest.config.ts. */
export function cli(args, options = {}) {
  const words = typeof args === "string" ? args.split(" ") : args;
  return spawnSync(process.execPath, ["--wasm-lazy-compilation", CLI, ...words], {
    cwd: ROOT,
    encoding: "utf8",
    maxBuffer: 1 << 28,
    ...options,
  });
}

export function cliJson(args, options) {
  const { status, stdout, stderr } = cli([...(typeof args === "string" ? args.split(" ") : args), "--json"], options);
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

/** The rows as a rule gets them with only V1 kept. */
export async function blindedRows(rows, blinder) {
  const batches = [];
  const rule = fromPredict((batch) => batches.push(batch) && batch.map(() => "a"));
  await score(rows, { rule, blinder, keep: ["V1"] });
  const keepsFirst = (batch) => batch.length === rows.length && batch.every(([x], row) => x === rows[row][0]);
  return batches.find((batch) => keepsFirst(batch) && batch.some(([, y], row) => y !== rows[row][1]));
}

/** Runs the built command line in one folder of test/cases. */
export function within(folder) {
  const cwd = join(ROOT, "test/cases", folder);
  return { run: (args) => cli(args, { cwd }), json: (args) => cliJson(args, { cwd }), cwd };
}

export function messageOf({ warnings }, code) {
  return warnings.find((warning) => warning.code === code)?.message;
}

/** The manual's table is the one list of the warnings' codes. Each has its remedy. */
export const WARNING_REMEDIES = new Map(
  [...readFileSync(join(ROOT, "docs/warnings.md"), "utf8").matchAll(/^\| `([\w-]+)` \|.*\| (.*) \|$/gm)].map(
    ([, code, remedy]) => [code, remedy],
  ),
);

/** The options that score these variables. Required ones have no stand-ins, whose search would take most of the time. */
export function keeping(names) {
  return { keep: names, require: names };
}
