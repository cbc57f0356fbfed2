import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { useChromium } from "./chromium.ts";
import { CLI, ROOT, scratch, withoutStats } from "./support.ts";

export const PAGE_URL = pathToFileURL(join(ROOT, "dist/app.html")).href;

/** For the tests of one `describe`: a way to open the page beside some files, and to act on it as a user does. */
export function usePage() {
  const visit = useChromium();
  return async (files = {}, width = 900) => {
    const path = scratch(files);
    const { page, seen } = await visit(PAGE_URL, width);
    const field = (label) => page.getByLabel(label, { exact: true });
    const press = (name) => page.getByRole("button", { name }).first().click();
    const download = async (what, encoding = "utf8") => {
      await page
        .getByText(`Download the ${what}`)
        .evaluate((button) => button.closest("details")?.setAttribute("open", ""));
      const [file] = await Promise.all([page.waitForEvent("download"), page.getByText(`Download the ${what}`).click()]);
      return readFileSync(await file.path(), encoding);
    };
    const give = (name) => field("Choose a table").setInputFiles(path(name));
    const result = async () => JSON.parse(await download("result"));
    /** Finds the variables, and holds the result to that of the command that the page shows, run in a shell. */
    const findAsCommand = async () => {
      await press("Find variables");
      const found = await result();
      const command = await page.locator("main pre").textContent();
      const script = `varblind() { "$NODE" "$CLI" "$@"; }; ${command} --json`;
      const env = { ...process.env, NODE: process.execPath, CLI };
      const { stdout, stderr } = spawnSync("sh", ["-c", script], {
        cwd: path(),
        env,
        encoding: "utf8",
        maxBuffer: 1 << 28,
      });
      expect(stdout, stderr).not.toBe("");
      // A browser's exp may round otherwise, and with it the last digits of fitted weights.
      const comparable = ({ model, ...rest }) => ({
        ...withoutStats(rest),
        inputs: model?.inputs,
        claim: model?.claim,
      });
      expect(comparable(found)).toEqual(comparable(JSON.parse(stdout)));
      expect(seen).toEqual({ requests: [], errors: [] });
      return found;
    };
    const faultBeside = (label) =>
      page
        .locator(".field", { has: field(label) })
        .getByRole("alert")
        .textContent();
    const explainTheRule = async () => {
      await field("The variables should").selectOption("rule");
      await field("Must hold on new rows").selectOption("no");
    };
    const drop = async (names, target = "h1") => {
      await field("Choose a table").waitFor();
      const dataTransfer = await page.evaluateHandle(
        (contents) => {
          const dragged = new DataTransfer();
          for (const [name, bytes] of contents) dragged.items.add(new File([Uint8Array.from(bytes)], name));
          return dragged;
        },
        names.map((name) => [name, [...readFileSync(path(name))]]),
      );
      await page.dispatchEvent(target, "drop", { dataTransfer });
    };
    return { explainTheRule, drop, page, seen, path, field, press, download, give, result, findAsCommand, faultBeside };
  };
}
