import type { Model } from "@varblind/core";
import { listSome, quote } from "@varblind/wording";

/** What a table of weights has no place for. */
export function howToReadWeights({ features, inputs, missing }: Model): string[] {
  const read = features.filter(({ name }) => inputs.includes(name));
  const fills = read.map((own) => `${"levels" in own ? quote(own.levels[own.fill]) : own.fill} for ${quote(own.name)}`);
  const scales = new Set(
    read.flatMap((own) => ("words" in own && own.words ? listSome(own.words.map(quote), Infinity) : [])),
  );
  return [
    ...(missing === "impute" ? [`In place of a missing answer, use ${listSome(fills, Infinity)}.`] : []),
    ...[...scales].map((words) => `The answers ${words} count as 1, 2 and so on.`),
  ];
}
