import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { exactNeighbors } from "@varblind/numeric";
import { createContainer, fromPredict, score, select, TOKENS } from "@varblind/varblind";
import { describe, expect, test } from "vitest";
import { blobs, failure, ROOT } from "./support.ts";

const rows = blobs(60, [
  [100, 0, 0],
  [100, 9, 0],
]);
const bySecond = (batch) => batch.map((row) => (row[1] > 4.5 ? "high" : "low"));
const pluginOf = (assign, id = "mine") => ({
  name: "my-plugin",
  rules: [{ id, summary: "", create: () => ({ fit: () => ({ groups: 2, assign }) }) }],
});

describe("fromPredict", () => {
  test.each([
    ["sync", bySecond],
    ["async", async (batch) => bySecond(batch)],
  ])("wraps a %s model, in batches and in the data's own units", async (_, predict) => {
    const batches = [];
    const result = await select(rows, {
      rule: fromPredict((batch) => batches.push(batch) && predict(batch)),
      scale: "standard",
      target: 1,
    });
    expect(result.selections[0].solutions[0].variables).toEqual(["V2"]);
    expect(batches[0]).toEqual(rows);
    expect(Math.min(...batches.map(({ length }) => length))).toBe(60);
  });
  test("gives held-out rows their exact values, and labels that no fitted row got", async () => {
    const test = Array.from({ length: 50 }, (_, at) => [at / 10]);
    const result = await score([[0.1], [0.7], [3]], {
      rule: fromPredict((batch) => batch.map(([x]) => x)),
      scale: "standard",
      keep: ["V1"],
      test,
    });
    expect(result.selections[0].validation.efficiency).toBe(1);
  });
  test("counts a label that only blinded rows get as a mismatch", async () => {
    const predict = (batch) => batch.map(([x]) => (x === 5 ? "middle" : x < 5));
    const result = await score(
      [
        [0, 1],
        [10, 2],
      ],
      { rule: fromPredict(predict), keep: ["V2"] },
    );
    expect([result.groups.map(({ name }) => name), result.selections[0].solutions[0].matches]).toEqual([
      ["false", "true"],
      0,
    ]);
  });
});

test.each([
  [pluginOf(() => [], "kmeans"), "bad-plugin", 'defined by both the plugin "kmeans" and the plugin "my-plugin"'],
  [pluginOf(() => [0]), "plugin-failed", /plugin "my-plugin".*returned 1 group for 60 rows/],
  [pluginOf((batch) => Array(batch.rows).fill(2)), "plugin-failed", /plugin "my-plugin".*unknown group 2/],
  [pluginOf(() => Promise.reject(new Error("no model"))), "plugin-failed", /plugin "my-plugin" failed: no model/],
  [{ name: "my-plugin", rule: [] }, "bad-plugin", 'Did you mean "rules"?'],
])("a faulty plugin is named: %#", async (plugin, code, message) => {
  await expect(select(rows, { plugins: [plugin], rule: "mine" })).rejects.toMatchObject(failure(code, message));
});

test("an application can bind its own rule, and rebind a service", async () => {
  const container = createContainer();
  const indexed = [];
  container.bind(TOKENS.rule).toConstantValue({ id: "bound", summary: "", create: () => fromPredict(bySecond) });
  container.unbind(TOKENS.neighbors);
  container
    .bind(TOKENS.neighbors)
    .toConstantValue({ index: (points) => indexed.push(points.rows) && exactNeighbors.index(points) });
  const result = await select(rows, { container, rule: "bound", blinder: "local-mean", target: 1 });
  expect([result.selections[0].solutions[0].variables, indexed]).toEqual([["V2"], [60]]);
});

describe("imports", () => {
  const importsOf = (folder) =>
    readdirSync(join(ROOT, folder, "src"), { recursive: true })
      .filter((file) => /(?<!\.test)\.ts$/.test(file))
      .flatMap((file) =>
        [...readFileSync(join(ROOT, folder, "src", file), "utf8").matchAll(/(?:from |import\()"([^"]+)"[;)]/g)].map(
          ([, name]) => ({ file, name }),
        ),
      );
  const folders = ["packages", "plugins"].flatMap((parent) =>
    readdirSync(join(ROOT, parent)).map((name) => `${parent}/${name}`),
  );

  test("of the core reach no plugin", () => {
    const packages = new Set(
      importsOf("packages/core")
        .map(({ name }) => name)
        .filter((name) => !name.startsWith(".")),
    );
    expect([...packages].sort()).toEqual(["@varblind/numeric", "fastest-levenshtein", "inversify"]);
  });
  test.each(folders)("of %s are the workspace packages that it declares", (folder) => {
    const declared = Object.keys(
      JSON.parse(readFileSync(join(ROOT, folder, "package.json"), "utf8")).dependencies ?? {},
    );
    const imports = importsOf(folder);
    const used = new Set(imports.flatMap(({ name }) => /^@varblind\/[\w-]+/.exec(name) ?? []));
    expect([...used].sort()).toEqual(declared.sort());
    const escaping = imports.filter(
      ({ file, name }) => name.endsWith(".ts") && join(file, "..", name).startsWith(".."),
    );
    expect(escaping).toEqual([]);
  });
});
