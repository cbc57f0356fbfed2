import type { Result } from "@varblind/core";
import { howToReadWeights } from "@varblind/flags";
import { renderReport } from "@varblind/report";
import { groupSize, type Summary, summarise } from "@varblind/summary";
import { commandLine, type Warning, warning } from "@varblind/wording";

type Output = "report" | "result" | "model";

/** A result, ready to be shown and saved. */
export interface Answer {
  /** For each, the answer in a sentence; its variables if they are too many to be named in that; and any list that follows it. */
  readonly goals: readonly {
    readonly sentence: string;
    readonly unnamed: readonly string[];
    readonly items?: readonly string[];
  }[];
  readonly caveat?: string;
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

const PICKED_SIZE =
  "This size was picked on these rows, after seeing what each size reaches. So this is no true guarantee: that takes a size that was fixed beforehand, or fresh rows.";

/** It goes wherever the guarantee does: into the report, the model and the workbook. */
function withCaveat({ warnings, model, ...result }: Result, caveat: string): Result {
  const claim = model?.claim?.toSpliced(1, 0, caveat);
  return {
    ...result,
    warnings: [warning("may-not-hold", caveat), ...warnings],
    ...(model && { model: { ...model, claim } }),
  };
}

export function answerOf(found: Result, names: Record<Output, string>, pickedSizes: readonly number[] = []): Answer {
  const isPicked = found.selections.some(({ guarantee, size = 0 }) => guarantee && pickedSizes.includes(size));
  const result = isPicked ? withCaveat(found, PICKED_SIZE) : found;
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
      ? markers.tables.map(({ goal, headline, sentences, remarks }) => ({
          sentence: markers.tables.length > 1 ? `${goal}. ${headline}` : headline,
          unnamed: [],
          items: [...sentences, ...remarks],
        }))
      : answers.map(({ goal, headline, found: own }) => ({
          sentence: own?.sentence ?? `${goal}: ${headline}.`,
          unnamed: own?.unnamed ?? [],
        })),
    caveat: isPicked ? PICKED_SIZE : undefined,
    report,
    ladder,
    hasGuarantee: selections.some(({ guarantee }) => guarantee),
    clusters: areClusters ? groups.map((group) => ({ name: group.name, size: groupSize(group) })) : [],
    // The list of columns gives the reason for each that is set aside.
    warnings: found.warnings.filter(({ code }) => code !== "columns-set-aside"),
    downloads,
    weightsNotes: result.model ? howToReadWeights(result.model) : [],
    command: commandLine(result.stats.command ?? []),
  };
}
