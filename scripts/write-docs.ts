// npm run docs: rewrites the manual's generated tables, its examples' output, and the chart of the daily curves.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pages, ROOT, refresh } from "./docs.ts";

function savePicture(folder: string): void {
  const report = join(folder, "curves.html");
  if (!existsSync(report)) return;
  const [chart] = /<svg[^>]*aria-label="profiles".*?<\/svg>/s.exec(readFileSync(report, "utf8")) as RegExpExecArray;
  writeFileSync(join(ROOT, "docs/windows.svg"), `${chart.replace("<svg", '<svg style="background: white"')}\n`);
}

for (const page of pages()) writeFileSync(join(ROOT, page), refresh(page, savePicture));
