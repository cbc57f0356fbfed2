import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { launch } from "puppeteer-core";
import { expect, onTestFinished, test } from "vitest";
import { PAGE_URL } from "./app-page.ts";
import { findProgram } from "./chromium.ts";
import { cli, cliJson, ROOT, scratch } from "./support.ts";

const FIREFOX = process.env.FIREFOX ?? findProgram("firefox", "firefox-esr");

test.skipIf(!FIREFOX)("in Firefox, the page leads from an SPSS file to a workbook and grouped rows", async () => {
  const path = scratch();
  const survey = join(ROOT, "test/cases/surveys/survey.sav");
  const browser = await launch({
    browser: "firefox",
    executablePath: FIREFOX,
    extraPrefsFirefox: { "browser.download.folderList": 2, "browser.download.dir": path() },
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  const byId = (id) => page.waitForSelector(`[id="${id}"]`);
  const press = async (text) => (await page.waitForSelector(`button::-p-text(${text})`)).click();
  const download = async (what, name) => {
    await press(`Download the ${what}`);
    const isWhole = () => existsSync(path(name)) && readFileSync(path(name)).length > 0;
    await expect.poll(isWhole, { timeout: 60_000 }).toBe(true);
    await page.bringToFront();
    return readFileSync(path(name));
  };

  await page.goto(PAGE_URL);
  await (await byId("place-file")).uploadFile(survey);
  await (await byId("place---label")).select("segment");
  await (await byId("place---size")).type("4");
  await press("Find variables");
  const model = JSON.parse(String(await download("model", "survey-saved-model.json")));
  const flags = "--label segment --against labels --size 4 --for-new-rows --scale standard".split(" ");
  expect(model.variables).toEqual(cliJson(["select", survey, ...flags]).selections[0].solutions[0].variables);
  expect(String((await download("workbook", "survey-typing-tool.xlsx")).subarray(0, 2))).toBe("PK");
  await (await byId("new-rows-file")).uploadFile(survey);
  const grouped = String(await download("grouped rows", "survey-grouped.csv")).replace(/^\ufeff/, "");
  expect(grouped).toBe(cli(["apply", path("survey-saved-model.json"), survey]).stdout);
  expect(errors).toEqual([]);
});
