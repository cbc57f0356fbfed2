import { readFile } from "node:fs/promises";
import { checkOutputs, writeOutput } from "./outputs.ts";
import { printNote } from "./terminal.ts";

/** The command `app`. The build has put the page beside the command line's bundle. */
export async function writePage(path: string): Promise<void> {
  await checkOutputs([{ flag: "varblind app", kind: "page", path }], []);
  await writeOutput(path, await readFile(new URL("./app.html", import.meta.url), "utf8"));
  printNote(`Wrote the page to ${path}. Open it in a browser.`);
}
