import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { BLINDERS, blobs, CLI, cli, cliJson, dataPath, ROOT, scratch, withoutStats } from "./support.ts";

const WINE = "docs/examples/wine.csv --exclude class -k 3 --scale standard";
const csv = (rows) => `${rows.join("\n")}\n`;

test("the printed result, the help and the list fit 80 columns", () => {
  const commands = [
    "select docs/examples/wdbc.csv --label class --target 0.9,0.95 --search local-search:effort=0.1 --validate 3 --bootstrap 5",
    "--help",
    "select --help",
    "list",
  ];
  for (const command of commands) {
    const { stdout, status } = cli(command);
    expect([status, stdout.split("\n").filter((line) => line.length > 80)]).toEqual([0, []]);
    expect(stdout.length).toBeGreaterThan(500);
  }
});

test("--version is the package's", () => {
  expect(cli("--version").stdout.trim()).toBe(JSON.parse(readFileSync(`${ROOT}/package.json`, "utf8")).version);
});

test("standard input, gzipped, gives the file's result", () => {
  const piped = cliJson(`select ${WINE.replace(/^\S+/, "-")}`, { input: gzipSync(readFileSync(dataPath("wine"))) });
  expect(withoutStats(piped)).toEqual(withoutStats(cliJson(`select ${WINE}`)));
});

test("names with commas, a costs file, a bundle and a table option", () => {
  const path = scratch({
    "d.csv": csv([
      '"a, b",c,d,e',
      ...blobs(40, [
        [0, 0, 0, 0],
        [20, 20, 0, 0],
      ]),
    ]),
    "centers,2.csv": csv(['"a, b",c,d,e', "0,0,0,0", "20,20,0,0"]),
    "costs.csv": csv(["Variable;Cost", "a, b;2,5", "c;3", "rest;1"]),
  });
  const args = [
    "select",
    path("d.csv"),
    "--rule",
    `centers:from=${path("centers,2.csv")}`,
    "--bundle",
    "rest=d:e",
    "--target",
    "100%",
  ];
  expect(cliJson([...args, "--costs", path("costs.csv")]).selections[0].solutions).toMatchObject([
    { variables: ["a, b"], cost: 2.5 },
  ]);
  for (const name of ['"a, b"', "a, b"])
    expect(cliJson([...args, "--forbid", name]).selections[0].solutions[0].variables).toEqual(["c"]);
});

test.each([
  ["select nowhere.csv", "Cannot read nowhere.csv: there is no such file"],
  ["select docs", "it is a folder"],
  [`select ${WINE} --targt 1`, "Unknown option '--targt'. Did you mean --target?"],
  [`select ${WINE} --target 1.5`, "--target must be above 0 and at most 1"],
  [`select ${WINE} --seed x`, '--seed must be a whole number, not "x"'],
  [`select ${WINE} -k 4`, "-k is given twice"],
  [`select ${WINE} --threads 0`, "--threads must be"],
  [`select ${WINE} --blinder local-mean:neighbors=1`, "rebuilt from itself"],
  [`select ${WINE} --blinder local-mean:3`, "as in local-mean:neighbors="],
  [`select ${WINE} --plugin nowhere`, '"nowhere" is neither a file nor an installed package'],
  [`select ${WINE} --plugin README.md`, '"README.md" failed to load'],
  [`select ${WINE} --save nowhere/model.json`, "--save cannot write nowhere/model.json"],
  [`score ${WINE}`, "score needs --keep"],
  ["apply package.json docs/examples/wine.csv", "package.json: This is not a model"],
  ["selct x", "Did you mean select?"],
])("%s ends with status 2 and one message", (command, message) => {
  const { status, stdout, stderr } = cli(command);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("control characters in names and labels reach no terminal", () => {
  const rows = blobs(20, [
    [0, 0],
    [9, 0],
  ]).map((row, at) => [...row, at % 2 ? "a\x1b[2J" : "b\x9b1A\u202e"]);
  const path = scratch({ "d.csv": csv(["x\x1b[H\x07,y\x08,g", ...rows]) });
  for (const flags of [[], ["--json"], ["--exclude", "\x1b[1A"]]) {
    const { stdout, stderr } = cli(["select", path("d.csv"), "--label", "g", "--rule", "knn", ...flags]);
    expect(stdout + stderr).toContain("\\u001b");
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
  }
});

test("Ctrl-C prints the best so far, and ends with status 130", async () => {
  const stall =
    "async search(objective) { await objective.evaluate([0, 1]); console.error('ready'); for (;;) await objective.misses([0]); }";
  const path = scratch({
    "p.mjs": `export default { name: "p", searches: [{ id: "stall", create: () => ({ ${stall} }) }] };`,
  });
  const child = spawn(
    process.execPath,
    [CLI, "select", ...WINE.split(" "), "--plugin", path("p.mjs"), "--search", "stall", "--target", "0.4"],
    { cwd: ROOT },
  );
  let output = "";
  child.stdout.on("data", (text) => (output += text));
  await once(child.stderr, "data");
  child.kill("SIGINT");
  expect((await once(child, "close"))[0]).toBe(130);
  expect(output).toContain("Target 40%: 2 variables, best found, not proved");
});

describe("an output", () => {
  const shell = (script, cwd) =>
    spawnSync("bash", ["-c", `"${process.execPath}" "${CLI}" select "${dataPath("iris")}" -k 3 --quiet ${script}`], {
      cwd,
      encoding: "utf8",
    });

  test.each([
    "--save /dev/stdout >> log",
    "--save log >> log",
    "--save /dev/fd/3 3>> log",
    "--save /dev/stderr 2>> log",
  ])("to a file that the shell opened is added to it: %s", (script) => {
    const path = scratch({ log: "earlier\n" });
    expect(shell(script, path()).status).toBe(0);
    const lines = readFileSync(path("log"), "utf8").trimEnd().split("\n");
    expect([lines[0], JSON.parse(lines.at(-1)).format]).toEqual(["earlier", "varblind-model"]);
  });
  test("goes through a pipe", () => {
    const path = scratch();
    expect(shell("--report >(gzip > r.gz) && wait $!", path())).toMatchObject({ status: 0, stderr: "" });
    expect(gunzipSync(readFileSync(path("r.gz"))).toString()).toContain("<svg");
  });
  test("keeps the mode of the file that it replaces, whatever the umask", () => {
    const path = scratch({ "m.json": "" });
    chmodSync(path("m.json"), 0o666);
    shell("--save m.json", path());
    expect(statSync(path("m.json")).mode & 0o777).toBe(0o666);
    expect(statSync(path("m.json")).size).toBeGreaterThan(0);
  });
});

describe("save and apply", () => {
  test("every rule and blinder, loaded in a new process, agrees on exactly the solution's matches", async () => {
    const { select } = await import("@varblind/varblind");
    const centers = [
      { a: 0, b: 0, c: 0, d: 0 },
      { a: 2, b: 1, c: 1, d: 0 },
      { a: 0, b: 2, c: 1, d: 1 },
    ];
    const data = blobs(60, centers.map(Object.values)).map(([a, b, c, d], row) => ({
      a,
      b: row === 7 ? null : b,
      c,
      d,
      kind: "xyz"[row % 3],
    }));
    const rules = [
      ...["kmeans", "trimmed-kmeans", "kmedoids", "hierarchical"].map((id) => ({ id, k: 3 })),
      ...["lda", "centroid", "knn", "cart", "ml-knn", "ml-cart"],
      { id: "kmedoids", k: 3, metric: "manhattan" },
      { id: "centers", from: centers },
      { id: "linear", from: centers.map((row) => ({ ...row, intercept: 0 })) },
    ];
    const results = [];
    for (const rule of rules)
      for (const blinder of BLINDERS)
        results.push(await select(data, { rule, blinder, label: "kind", scale: "robust", size: 2, model: true }));
    const jobs = results.map(({ model }) => [
      model,
      data.map((row) => Object.fromEntries(model.inputs.toReversed().map((name) => [name, row[name]]))),
    ]);
    const script = `import { readFileSync } from "node:fs"; import { applyModel, loadModel } from "varblind";
      console.log(JSON.stringify(await Promise.all(JSON.parse(readFileSync(0)).map(([model, rows]) => applyModel(loadModel(model), rows)))));`;
    const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", script], {
      cwd: ROOT,
      input: JSON.stringify(jobs),
      encoding: "utf8",
    });
    expect(stderr).toBe("");
    const agreeing = JSON.parse(stdout).map(
      (groups, at) => groups.filter((group, row) => group === results[at].assignments[row]).length,
    );
    expect(agreeing).toEqual(results.map(({ selections }) => selections[0].solutions[0].matches));
  });

  test("apply keeps every cell, and keeps formulas from running", () => {
    const path = scratch({
      "d.csv": csv([
        "x,y,g",
        ...blobs(20, [
          [-5, 0],
          [5, 0],
        ]).map((row, at) => [...row, at % 2 ? "=cmd()" : "-1"]),
      ]),
      "new.csv": csv(["id,+note,x", '007,"@SUM(A1), too",-5.50', "8,-a,4"]),
    });
    expect(cli(["select", path("d.csv"), "--label", "g", "--save", path("m.json")]).status).toBe(0);
    expect(cli(["apply", path("m.json"), path("new.csv")]).stdout).toBe(
      csv(["id,'+note,x,group", `007,"'@SUM(A1), too",-5.50,-1`, "8,'-a,4,'=cmd()"]),
    );
  });

  test("apply keeps the rows that pandas writes for a gap, and a header of numbers", () => {
    const path = scratch({
      "d.csv": csv([
        "400,402,g",
        ...blobs(21, [
          [-5, 0],
          [5, 0],
        ]).map((row, at) => [...row, at % 2 ? "high" : "low"]),
      ]),
      "one.csv": csv(["400", "5", '""', "6", '""']),
    });
    cli(["select", path("d.csv"), "--label", "g", "--save", path("m.json")]);
    expect(cliJson(["apply", path("m.json"), path("one.csv")])).toEqual(["high", "low", "high", "low"]);
  });

  test("an output never replaces an input, and leaves no temporary file", () => {
    const content = csv([
      "x,y",
      ...blobs(20, [
        [0, 0],
        [9, 0],
      ]),
    ]);
    const path = scratch({ "d.csv": content });
    symlinkSync(path("d.csv"), path("link"));
    const run = (...flags) => cli(["select", path("d.csv"), "-k", "2", ...flags]);
    expect(run("--report", path("link")).stderr).toContain("it is an input");
    expect(run("--report", path("out"), "--save", path("out")).stderr).toContain("another output goes there");
    expect(run("--report", path("r.html"), "--save", path("m.json")).status).toBe(0);
    expect([readdirSync(path()).sort(), readFileSync(path("d.csv"), "utf8")]).toEqual([
      ["d.csv", "link", "m.json", "r.html"],
      content,
    ]);
  });
});
