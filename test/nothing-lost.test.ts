import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { range } from "@varblind/numeric";
import { exportModel, loadModel, parseTable, score } from "@varblind/varblind";
import { describe, expect, test } from "vitest";
import { workbook } from "./formats.ts";
import { blobs, CLI, cli, codesOf, dataPath, failure, keeping, messageOf, open, ROOT, scratch } from "./support.ts";

const wine = await open("wine");
const { model } = await score(wine, { label: "class", keep: ["hue", "proline"], model: true });
const MODEL = JSON.stringify(model);
const SELECT = `select ${dataPath("iris")} -k 3 --size 1 --quiet`;

describe("a file of another kind is not replaced, and one of the same kind is", () => {
  test.each([
    ["export m.json", "train.csv", readFileSync(dataPath("wine"))],
    ["export m.json", "report.sql", "SELECT * FROM data;"],
    ["export m.json", "survey.xlsx", workbook({ s: "<row><c><v>1</v></c></row>" })],
    [`${SELECT} --save`, "result.json", JSON.stringify({ format: "varblind-result", model })],
    [`${SELECT} --report`, "index.html", "<!doctype html><title>Mine</title>"],
    ["app", "index.html", "<!doctype html><title>Mine</title>"],
  ])("%s %s", (command, name, content) => {
    const path = scratch({ "m.json": MODEL, [name]: content });
    const run = () => cli(`${command} ${name}`, { cwd: path() });
    expect(run()).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("would be lost") });
    expect(readFileSync(path(name))).toEqual(Buffer.from(content));
    rmSync(path(name));
    expect([run().status, run().status]).toEqual([0, 0]);
  });
});

test("swapped arguments are named as such", () => {
  const path = scratch({ "m.json": MODEL, "new.csv": "hue,proline\n1,700\n" });
  expect(cli("apply new.csv m.json", { cwd: path() })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/swapped.*varblind apply m.json new.csv/s),
  });
});

test.each([
  ["a column", model, ["hue"], '"proline"'],
  ["the end of a window", { ...model, variables: ["hue:proline"] }, ["hue"], '"proline"'],
])("a model whose inputs lack %s is refused", (_, saved, inputs, name) => {
  expect(() => loadModel({ ...saved, inputs })).toThrow(`its "inputs" lack ${name}`);
});

describe("one output that fails does not cost the others", () => {
  test.skipIf(!existsSync("/dev/full")).each([
    ["--save /dev/full --report r.html", ["r.html"]],
    ["--save m.json --report r.html > /dev/full", ["m.json", "r.html"]],
  ])("%s", (flags, written) => {
    const path = scratch();
    const { status, stderr } = spawnSync("bash", ["-c", `"${process.execPath}" "${CLI}" ${SELECT} ${flags}`], {
      cwd: path(),
      encoding: "utf8",
    });
    expect([status, stderr, readdirSync(path())]).toEqual([2, expect.stringContaining("Cannot write"), written]);
  });
});

describe("a stop during an export", () => {
  const names = range(200).map((at) => `V${at + 1}`);
  const wide = () =>
    score(blobs(20, [names.map(() => 0), names.map(() => 1)]), { k: 2, ...keeping(names), model: true });

  test("ends it with an error", async () => {
    await expect(
      exportModel((await wide()).model, { format: "xlsx", signal: AbortSignal.abort() }),
    ).rejects.toMatchObject(failure("aborted", "before the export was made"));
  });

  test("by Ctrl-C keeps the old file", async () => {
    const old = await exportModel(model, { format: "xlsx" });
    // The plugin is loaded just before the export starts.
    const plugin =
      'console.error("loaded"); export default { name: "signal", searches: [{ id: "none", summary: "Nothing.", create() {} }] };';
    const path = scratch({ "m.json": JSON.stringify((await wide()).model), "tool.xlsx": old, "p.mjs": plugin });
    const child = spawn(process.execPath, [CLI, "export", "m.json", "tool.xlsx", "--plugin", "./p.mjs"], {
      cwd: path(),
    });
    await once(child.stderr, "data");
    child.kill("SIGINT");
    expect((await once(child, "close"))[0]).toBe(130);
    expect([readFileSync(path("tool.xlsx")), readdirSync(path())]).toEqual([
      Buffer.from(old),
      ["m.json", "p.mjs", "tool.xlsx"],
    ]);
  });
});

describe("an option that has no effect gets a note", () => {
  test("in reading a file", async () => {
    const table = await parseTable(readFileSync(join(ROOT, "docs/examples/survey.sav")), { delimiter: ";", skip: 2 });
    expect(messageOf(table, "option-unused")).toContain("an SPSS file, so `delimiter` and `skip` have no effect");
  });

  test("foldBy, unless rows are held out", async () => {
    const rows = blobs(40, [
      [0, 0],
      [5, 5],
    ]).map(([x, y], row) => ({ x, y, who: `s${row >> 1}` }));
    const codesFor = async (options) => codesOf(await score(rows, { k: 2, keep: ["x"], foldBy: "who", ...options }));
    expect([await codesFor({}), await codesFor({ validate: 2 })]).toEqual([["option-unused"], []]);
  });
});
