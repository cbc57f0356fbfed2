import { textForNumber } from "@varblind/boosters";
import type { ModelInput, PartitionRule } from "@varblind/plugin";

/** `texts` tells for each feature whether the model takes it as text. */
export function readsOf(features: readonly string[] | number, texts: readonly boolean[]): PartitionRule["reads"] {
  return typeof features === "number"
    ? undefined
    : { columns: features, categorical: features.filter((_, at) => texts[at]) };
}

/** As a number, true is 1 and false is 0. */
export function numberOf(level: string): number {
  return /^(true|false)$/i.test(level) ? Number(level.length === 4) : Number(level);
}

export function checkNumbers(inputs: readonly ModelInput[]): void {
  const wordy = inputs.find(({ levels }) => levels?.some((level) => Number.isNaN(numberOf(level))));
  if (wordy) throw textForNumber(wordy.name);
}
