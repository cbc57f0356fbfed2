import { numberOf, textForNumber } from "@varblind/boosters";
import type { ModelInput } from "@varblind/plugin";

/** Throws where an input that the model reads as a number has a level that is none. */
export function checkNumbers(inputs: readonly ModelInput[]): void {
  const text = inputs.find(({ levels }) => levels?.some((level) => Number.isNaN(numberOf(level))));
  if (text) throw textForNumber(text.name);
}
