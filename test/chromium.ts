import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, onTestFinished } from "vitest";

export function findProgram(...names) {
  return process.env.PATH.split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find(existsSync);
}

export const CHROMIUM = process.env.CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome");
if (!CHROMIUM) process.stderr.write("Skipped the browser tests: there is no Chromium on the PATH, or in CHROMIUM.\n");

/** A browser for the tests of one `describe`. It gives a way to open a page, and to see what that asks for and logs. */
export function useChromium() {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({
      executablePath: CHROMIUM,
      args: ["--disable-background-networking", "--disable-component-update", "--disable-sync"],
    });
  });
  afterAll(() => browser?.close());
  return async (url, width = 900) => {
    const page = await browser.newPage({ viewport: { width, height: 800 } });
    page.setDefaultTimeout(120_000);
    onTestFinished(() => page.close());
    const seen = { requests: [], errors: [] };
    // A blob is memory of the page itself.
    const isOwn = (address) => address === url || address.startsWith("blob:");
    page.on("request", (request) => isOwn(request.url()) || seen.requests.push(request.url()));
    page.on("console", (message) => seen.errors.push(message.text()));
    page.on("pageerror", (error) => seen.errors.push(error.message));
    await page.goto(url);
    return { page, seen };
  };
}
