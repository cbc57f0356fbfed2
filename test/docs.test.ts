import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { checkPlugin } from "@varblind/testkit";
import { expect, test } from "vitest";
import { pages, ROOT, refresh } from "../scripts/docs.ts";

const read = (path) => readFileSync(join(ROOT, path), "utf8");

test.each(pages())("%s shows what its examples print, and its links lead somewhere", (page) => {
  expect(refresh(page), "Run: npm run docs").toBe(read(page));
  const links = [...read(page).matchAll(/\]\(([\w./-]+)(#[\w-]+)?\)/g)].map(([, path]) =>
    join(ROOT, dirname(page), path),
  );
  expect(links.filter((path) => !existsSync(path))).toEqual([]);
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
