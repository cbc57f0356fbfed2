import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer, type Server } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { renderReport } from "@varblind/report";
import { select } from "@varblind/varblind";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { CHROMIUM, useChromium } from "./chromium.ts";
import { LARGE, largeFiles } from "./formats.ts";
import { blobs, dataPath, fixture, inTurn, open, ROOT, scratch, WINE, withoutStats } from "./support.ts";

describe.skipIf(!CHROMIUM)("in Chromium", () => {
  const visit = useChromium();
  let server: Server;
  beforeAll(async () => {
    server = createServer(({ url }, response) => {
      const isServed = /^\/(dist|docs\/examples)\/[\w.-]+$/.test(url) && existsSync(join(ROOT, url));
      response.writeHead(isServed ? 200 : 404, {
        "content-type": url.endsWith(".js") ? "text/javascript" : "text/html",
      });
      response.end(isServed ? readFileSync(join(ROOT, url)) : "");
    }).listen(0, "127.0.0.1");
    await once(server, "listening");
  });
  afterAll(() => {
    server?.close();
  });

  const report = (result, width) =>
    visit(pathToFileURL(scratch({ "r.html": renderReport(result) })("r.html")).href, width);

  test("a report has charts and working controls, and makes no request", async () => {
    const { page, seen } = await report(fixture("result-v1"));
    expect(await page.locator(".details:visible h2").allTextContents()).toEqual(["Target 90% in detail"]);
    await page.getByRole("button", { name: "Target 100%" }).click();
    expect(await page.locator(".details:visible h2").allTextContents()).toEqual(["Target 100% in detail"]);
    expect(await page.locator("svg:visible").count()).toBe(6);
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.locator("[data-save=profiles]:visible").click(),
    ]);
    expect(readFileSync(await download.path(), "utf8")).toMatch(
      /^<svg[^>]+xmlns="http:\/\/www.w3.org\/2000\/svg".*flavanoids/s,
    );
    await page.emulateMedia({ media: "print" });
    expect(await page.locator(".details:visible").count()).toBe(3);
    expect(seen).toEqual({ requests: [], errors: [] });
  });

  const HOSTILE = '</script><b id="x">&amp;"\'<!--';
  const named = (rows, name) => rows.map((row) => Object.fromEntries(row.map((value, at) => [name(at), value])));
  const walks = blobs(60, [Array(40).fill(0), Array(40).fill(0.4)]).map((row) =>
    row.map((_, at) => row.slice(0, at + 1).reduce((a, b) => a + b)),
  );
  const CASES = {
    "hostile names": [
      named(
        blobs(60, [
          [0, 0, 0],
          [3, 3, 0],
        ]),
        (at) => HOSTILE + at,
      ),
      { label: inTurn(60, [HOSTILE, "ok"]), bootstrap: 3 },
    ],
    "curves with long names": [named(walks, (at) => `reading at minute ${at}`), { k: 4, size: 2 }],
    "2,308 variables": [
      blobs(20, [Array(2308).fill(0), Array(2308).fill(1)]),
      { k: 2, size: 2, search: "local-search", maxSolutions: 5 },
    ],
    "30 groups and close targets": [
      blobs(
        300,
        blobs(30, [[0, 0, 0]], 2).map((row) => row.map((x) => 9 * x)),
      ),
      {
        label: inTurn(
          300,
          [...Array(30).keys()].map((at) => `class number ${at}`),
        ),
        target: [0.98, 0.99, 1],
      },
    ],
    "one categorical variable": [
      inTurn(30, ["red", "green", "blue"]).map((color) => ({ color })),
      { k: 3, categorical: "all" },
    ],
  };

  test.each(Object.keys(CASES))("with %s, no labels overlap or leave their chart, wide or narrow", async (name) => {
    const [data, options] = CASES[name];
    const result = await select(data, options);
    for (const width of [900, 375]) {
      const { page, seen } = await report(result, width);
      const faults = await page.evaluate(() =>
        [...document.querySelectorAll("svg")].flatMap((svg) => {
          const frame = svg.getBoundingClientRect();
          const labels = [...svg.querySelectorAll("text")].map((text) => ({
            text: text.textContent,
            box: text.getBoundingClientRect(),
          }));
          const overlap = (a, b) =>
            Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
            Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 3;
          return labels.flatMap(({ text, box }, at) => [
            ...(box.left < frame.left - 2 ||
            box.right > frame.right + 2 ||
            box.top < frame.top - 2 ||
            box.bottom > frame.bottom + 2
              ? [`${text} is cut off`]
              : []),
            ...labels
              .slice(0, at)
              .flatMap((other) => (overlap(box, other.box) ? `${text} overlaps ${other.text}` : [])),
          ]);
        }),
      );
      expect([
        faults,
        await page.evaluate(() => document.documentElement.scrollWidth),
        await page.locator("b").count(),
        seen.errors,
      ]).toEqual([[], width, 0, []]);
      expect(await page.locator("article").first().textContent()).toContain(
        result.selections[0].solutions[0].variables[0],
      );
    }
  });

  test("the entry gives the same result as in Node, the solver included, and the example page works", async () => {
    const { page, seen } = await visit(`http://127.0.0.1:${server.address().port}/docs/examples/browser.html`);
    const bytes = [...gzipSync(readFileSync(dataPath("wine")))];
    for (const options of [
      { ...WINE, blinder: "local-median" },
      { label: "class", search: "exact", target: 1, validate: 2 },
    ]) {
      const there = await page.evaluate(
        `import("/dist/index.js").then(async ({ parseTable, select }) => select(await parseTable(Uint8Array.from([${bytes}])), ${JSON.stringify(options)}))`,
      );
      expect(withoutStats(there)).toEqual(withoutStats(await select(await open("wine"), options)));
    }
    await page.locator("input").setInputFiles(dataPath("iris"));
    await page.getByText("rows keep their group").waitFor();
    expect(seen.errors).toEqual([]);
  });

  test("the entry reads every format at a real size", async () => {
    const { page, seen } = await visit(`http://127.0.0.1:${server.address().port}/docs/examples/browser.html`);
    await page.setContent("<input type=file>");
    const files = largeFiles();
    const path = scratch(files);
    for (const name of Object.keys(files)) {
      await page.locator("input").setInputFiles(path(name));
      const found = await page.evaluate(`import("/dist/index.js").then(async ({ parseTable, select }) => {
        const table = await parseTable(await document.querySelector("input").files[0].arrayBuffer());
        const { rows, variables, selections } = await select(table, { label: "kind", size: 1 });
        return [rows, variables.length + 1, selections[0].solutions[0].variables];
      })`);
      expect(found, name).toEqual([LARGE.rows, LARGE.columns, ["x7"]]);
    }
    expect(seen.errors).toEqual([]);
  });
});
