import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { checkPlugin } from "@varblind/testkit";
import { expect, test } from "vitest";
import { pages, ROOT, refresh } from "../scripts/docs.ts";
import { WARNING_REMEDIES } from "./support.ts";

const read = (path) => readFileSync(join(ROOT, path), "utf8");

test.each(pages())("%s shows what its examples print, and its links lead somewhere", (page) => {
  expect(refresh(page), "Run: npm run docs").toBe(read(page));
  const headingsOf = (path) =>
    read(path)
      .match(/^#+ .*/gm)
      .map((line) =>
        line
          .replace(/^#+ /, "")
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
  const broken = [...read(page).matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)].filter(([, file, heading]) => {
    const path = file ? join(dirname(page), file) : page;
    return !existsSync(join(ROOT, path)) || (heading && !headingsOf(path).includes(heading));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the table of warnings has the codes that the source gives, and no others", () => {
  const source = ["packages", "plugins"]
    .flatMap((parent) => readdirSync(join(ROOT, parent)).map((name) => join(parent, name, "src")))
    .filter((folder) => existsSync(join(ROOT, folder)))
    .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((file) => join(folder, file)))
    .filter((file) => /(?<!\.test|\.generated)\.ts$/.test(file))
    .map(read)
    .join("\n");
  const listed = [...WARNING_REMEDIES.keys()];
  const given = [...source.matchAll(/(?:code: |\b(?:warn|warning|warningOf|drop)\(\s*)"([\w-]+)"/g)].map(
    ([, code]) => code,
  );
  expect(given.length).toBeGreaterThan(60);
  expect(given.filter((code) => !listed.includes(code))).toEqual([]);
  expect(listed.filter((code) => !source.includes(`"${code}"`))).toEqual([]);
});

test.each(["naive-bayes.mjs", "extras.mjs", "forest.mjs"])(
  "the example plugin %s passes the test kit",
  async (file) => {
    const { default: plugin } = await import(join(ROOT, "docs/examples", file));
    await expect(checkPlugin(plugin, { options: { forest: { trees: 5 } } })).resolves.toBeUndefined();
  },
);

test("the example classifier has at most 30 lines", () => {
  expect(read("docs/examples/naive-bayes.mjs").trimEnd().split("\n").length).toBeLessThanOrEqual(30);
});
