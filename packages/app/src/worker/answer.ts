import type { Result } from "@varblind/core";
import { howToReadWeights } from "@varblind/flags";
import { renderReport } from "@varblind/report";
import { groupSize, type Summary, summarise } from "@varblind/summary";
import { commandLine, plural, type Warning } from "@varblind/wording";

type Output = "report" | "result" | "model";

/** A result, ready to be shown and saved. */
export interface Answer {
  /** For each, the answer in a sentence, and its variables if they are too many to be named in that. */
  readonly goals: readonly { readonly sentence: string; readonly unnamed: readonly string[] }[];
  readonly report: string;
  readonly warnings: readonly Warning[];
  readonly ladder: Summary["ladder"];
  readonly hasGuarantee: boolean;
  /** The groups, the largest first, if they are clusters and so can be named. */
  readonly clusters: readonly { readonly name: string; readonly size: string }[];
  /** There is a model only for a single target or size. */
  readonly downloads: { readonly report: File; readonly result: File; readonly model?: File };
  /** How to read the model's table of weights. */
  readonly weightsNotes: readonly string[];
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
  const { answers, markers, ladder } = summarise(result);
  const { groups, settings, selections } = result;
  const areClusters = "k" in settings.rule && result.accuracy === undefined && !markers;
  return {
    goals: markers
      ? [
          {
            sentence: `The groups have ${plural(markers.together.length, "marker")} in all; each one's own are in the table below.`,
            unnamed: markers.together,
          },
        ]
      : answers.map(({ goal, headline, found }) => ({
          sentence: found?.sentence ?? `${goal}: ${headline}.`,
          unnamed: found?.unnamed ?? [],
        })),
    report,
    ladder,
    hasGuarantee: selections.some(({ guarantee }) => guarantee),
    clusters: areClusters ? groups.map((group) => ({ name: group.name, size: groupSize(group) })) : [],
    // The list of columns gives the reason for each that is set aside.
    warnings: result.warnings.filter(({ code }) => code !== "columns-set-aside"),
    downloads,
    weightsNotes: result.model ? howToReadWeights(result.model) : [],
    command: commandLine(result.stats.command ?? []),
  };
}
