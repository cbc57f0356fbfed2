import type { Result } from "@varblind/core";
import { renderReport } from "@varblind/report";
import { commandLine, type Warning } from "@varblind/wording";

type Output = "report" | "result" | "model";

/** A result, ready to be shown and saved. */
export interface Answer {
  readonly report: string;
  readonly warnings: readonly Warning[];
  /** There is a model only for a single target. */
  readonly downloads: Readonly<Partial<Record<Output, File>>>;
  readonly command: string;
}

export function outputNames(data: File): Record<Output, string> {
  const stem = data.name.replace(/(\.\w+)?(\.gz)?$/i, "").replace(/^-+/, "");
  return { report: `${stem}-report.html`, result: `${stem}-result.json`, model: `${stem}-saved-model.json` };
}

export function answerOf(result: Result, names: Record<Output, string>): Answer {
  const report = renderReport(result);
  const json = (name: string, text: string): File => new File([text, "\n"], name, { type: "application/json" });
  const downloads = {
    report: new File([report], names.report, { type: "text/html" }),
    result: json(names.result, JSON.stringify(result, null, 2)),
    ...(result.model && { model: json(names.model, JSON.stringify(result.model)) }),
  };
  return { report, warnings: result.warnings, downloads, command: commandLine(result.stats.command ?? []) };
}
