import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { DECLARATIONS } from "@varblind/options";
import { builtIns } from "@varblind/varblind/built-ins";
import { describe, expect, test } from "vitest";
import { fixture, ROOT } from "./support.ts";

describe("imports", () => {
  const importsOf = (folder) =>
    readdirSync(join(ROOT, folder, "src"), { recursive: true })
      .filter((file) => /(?<!\.test)\.tsx?$/.test(file))
      .flatMap((file) =>
        [...readFileSync(join(ROOT, folder, "src", file), "utf8").matchAll(/(?:from |import\()"([^"]+)"[;)]/g)].map(
          ([, name]) => ({ file, name }),
        ),
      );
  const folders = ["packages", "plugins"].flatMap((parent) =>
    readdirSync(join(ROOT, parent))
      .map((name) => `${parent}/${name}`)
      .filter((folder) => existsSync(join(ROOT, folder, "package.json"))),
  );

  test("of the core reach no plugin", () => {
    const packages = new Set(
      importsOf("packages/core")
        .map(({ name }) => name)
        .filter((name) => !name.startsWith(".")),
    );
    expect([...packages].sort()).toEqual(["@varblind/numeric", "@varblind/options", "@varblind/wording", "inversify"]);
  });
  test("between the folders of the core run one way", () => {
    // Each may import from those before it. "." holds the few files that all use.
    const order = [
      "forms",
      "contracts",
      ".",
      "data",
      "plugins",
      "options",
      "kit",
      "scoring",
      "threads",
      "search",
      "analysis",
      "model",
    ];
    const rank = (file) => order.indexOf(dirname(file));
    const local = importsOf("packages/core").filter(({ file, name }) => name.startsWith(".") && file !== "index.ts");
    expect(local.filter(({ file, name }) => rank(file) < 0 || rank(join(file, "..", name)) > rank(file))).toEqual([]);
  });
  test("between packages, and between the files of one, have no cycle", () => {
    const edges = new Map();
    for (const folder of folders) {
      const name = `@varblind/${folder.split("/")[1]}`;
      const imports = importsOf(folder);
      edges.set(
        name,
        imports.flatMap((one) => /^@varblind\/[\w-]+/.exec(one.name) ?? []),
      );
      for (const one of imports.filter(({ file, name }) => name.startsWith(".") && !file.startsWith("contracts"))) {
        const from = join(folder, one.file);
        edges.set(from, [...(edges.get(from) ?? []), join(from, "..", one.name)]);
      }
    }
    const [cycles, done] = [[], new Set()];
    const visit = (node, path) => {
      if (path.includes(node)) cycles.push([...path.slice(path.indexOf(node)), node].join(" → "));
      else if (!done.has(node)) for (const next of edges.get(node) ?? []) visit(next, [...path, node]);
      done.add(node);
    };
    for (const node of edges.keys()) visit(node, []);
    expect(cycles).toEqual([]);
    expect(edges.get("@varblind/table")).not.toContain("@varblind/dataset");
  });
  test.each(folders.filter((folder) => folder.startsWith("plugins")))(
    "of %s reach the core through the kit alone",
    (folder) => {
      const barred = readdirSync(join(ROOT, "packages")).filter((name) => name !== "plugin");
      expect(importsOf(folder).filter(({ name }) => barred.includes(/^@varblind\/([\w-]+)/.exec(name)?.[1]))).toEqual(
        [],
      );
    },
  );
  test.each(folders)("of %s are the workspace packages that it declares", (folder) => {
    const declared = Object.keys(
      JSON.parse(readFileSync(join(ROOT, folder, "package.json"), "utf8")).dependencies ?? {},
    );
    const imports = importsOf(folder);
    const used = new Set(imports.flatMap(({ name }) => /^@varblind\/[\w-]+/.exec(name) ?? []));
    expect([...used].sort()).toEqual(declared.sort());
    const escaping = imports.filter(
      ({ file, name }) => /\.tsx?$/.test(name) && join(file, "..", name).startsWith(".."),
    );
    expect(escaping).toEqual([]);
  });
});

const sourcesIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((file) => /(?<!\.test|\.generated)\.ts$/.test(file) && !file.includes("node_modules"))
    .map((file) => ({ file: join(folder, file), text: readFileSync(join(ROOT, folder, file), "utf8") }));

test("the library's own packages and the plugins name no flag", () => {
  const sources = [
    ...["core", "new-rows", "run", "dataset", "table"].map((name) => `packages/${name}`),
    "plugins",
  ].flatMap(sourcesIn);
  expect(sources.length).toBeGreaterThan(150);
  expect(sources.filter(({ text }) => /[\s"`(](--[a-z]{2}|-k\b)/.test(text)).map(({ file }) => file)).toEqual([]);
});

test("every option that a message names exists", () => {
  const named = ["packages", "plugins"]
    .flatMap(sourcesIn)
    .flatMap(({ text }) => [...text.matchAll(/\boption\("(\w+)"/g)].map(([, name]) => name));
  expect(named.length).toBeGreaterThan(100);
  expect(named.filter((name) => !DECLARATIONS.has(name))).toEqual([]);
});

test("the core names no built-in part", () => {
  const ids = builtIns.flatMap(({ rules = [], blinders = [], searches = [] }) =>
    [...rules, ...blinders, ...searches].map(({ id }) => `"${id}"`),
  );
  // These are also the names of declared forms.
  const own = ids.filter((id) => !['"linear"', '"regression"'].includes(id));
  const code = sourcesIn("packages/core")
    .map(({ text }) => text.replace(/\/\*\*.*?\*\//gs, ""))
    .join();
  expect(own.filter((id) => code.includes(id))).toEqual([]);
});

test("the entries export every name that a release did, and no other value", async () => {
  const { values, types } = fixture("released-exports");
  for (const [entry, names] of Object.entries(values))
    expect(Object.keys(await import(join(ROOT, "dist", `${entry}.js`))).sort(), entry).toEqual(names.toSorted());
  for (const [file, names] of Object.entries(types))
    expect(readFileSync(join(ROOT, "packages", file), "utf8").match(/\w+/g), file).toEqual(
      expect.arrayContaining(names),
    );
});
