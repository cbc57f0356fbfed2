import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT } from "./support.ts";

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
    readdirSync(join(ROOT, parent)).map((name) => `${parent}/${name}`),
  );

  test("of the core reach no plugin", () => {
    const packages = new Set(
      importsOf("packages/core")
        .map(({ name }) => name)
        .filter((name) => !name.startsWith(".")),
    );
    expect([...packages].sort()).toEqual(["@varblind/numeric", "@varblind/wording", "inversify"]);
  });
  test("between the folders of the core run one way", () => {
    // Each may import from those before it. "." holds the few files that all use.
    const order = [
      "contracts",
      ".",
      "data",
      "reshape",
      "plugins",
      "kit",
      "scoring",
      "threads",
      "search",
      "analysis",
      "ladder",
      "advice",
      "validation",
      "model",
      "result",
      "run",
    ];
    const rank = (file) => order.indexOf(dirname(file));
    const local = importsOf("packages/core").filter(({ file, name }) => name.startsWith(".") && file !== "index.ts");
    expect(local.filter(({ file, name }) => rank(file) < 0 || rank(join(file, "..", name)) > rank(file))).toEqual([]);
  });
  test.each(folders.filter((folder) => folder.startsWith("plugins")))(
    "of %s reach the core through the kit alone",
    (folder) => {
      const barred = readdirSync(join(ROOT, "packages")).filter(
        (name) => !["plugin", "numeric", "wording"].includes(name),
      );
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
