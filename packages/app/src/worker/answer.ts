import type { Result } from "@varblind/core";
import { renderReport } from "@varblind/report";
import { summarise } from "@varblind/summary";
import { commandLine, type Warning } from "@varblind/wording";

type Output = "report" | "result" | "model";

/** A result, ready to be shown and saved. */
export interface Answer {
  readonly report: string;
  readonly warnings: readonly Warning[];
  /** Those of the report's ladder. */
  readonly sizes: readonly number[];
  /** There is a model only for a single target or size. */
  readonly downloads: Readonly<Partial<Record<Output, File>>>;
  readonly command: string;
}

export function stemOf({ name }: File): string {
  return name.replace(/(-saved-model)?(\.\w+)?(\.gz)?$/i, "").replace(/^-+/, "");
}

export function outputNames(data: File): Record<Output, string> {
  const stem = stemOf(data);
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
  return {
    report,
    sizes: summarise(result).ladder?.rows.map(({ size }) => size) ?? [],
    warnings: result.warnings,
    downloads,
    command: commandLine(result.stats.command ?? []),
  };
}
