import { FAST_PATH, type RuleDefinition, type SearchStrategy, TOKENS } from "@varblind/core";
import { createContainer, type Options, select } from "@varblind/varblind";
import { quote, VarblindError } from "@varblind/wording";
import type { Fixture } from "./fixture.ts";

type Choices<Kind extends "rule" | "blinder"> = NonNullable<Options[Kind]> | readonly NonNullable<Options[Kind]>[];

/** The built-in parts that can be paired with the one under test: the blinders, or the rules that learn from labels. */
export function builtInChoices(kind: "rule" | "blinder"): string[] {
  return createContainer()
    .getAll<RuleDefinition>(TOKENS[kind])
    .filter(({ supervised }) => kind === "blinder" || supervised)
    .map(({ id }) => id);
}

/** For each pairing that has a fast path, compares the matches on that path with those by `blind` and `assign`. */
export async function fastPathFault(
  fixture: Fixture,
  rules: Choices<"rule">,
  blinders: Choices<"blinder">,
): Promise<string | undefined> {
  for (const rule of [rules].flat()) {
    for (const blinder of [blinders].flat()) {
      const fault = await pairingFault(fixture, { rule, blinder, label: fixture.labels }).catch((error: unknown) => {
        // A built-in part may not suit the author's data, as with fewer rows than it takes neighbours.
        if (error instanceof VarblindError && ["bad-option", "bad-label"].includes(error.code)) return undefined;
        throw error;
      });
      if (fault) return `with ${quote(typeof rule === "string" ? rule : blinder)}, ${fault}`;
    }
  }
  return undefined;
}

async function pairingFault(fixture: Fixture, pairing: Options): Promise<string | undefined> {
  const withoutSearch = await select(fixture.rows, { ...pairing, search: { search: async () => undefined }, size: 1 });
  if (withoutSearch.warnings.some(({ code }) => code === "fast-path-disagrees")) {
    return "what it declares gives other groups than its methods do";
  }
  if (withoutSearch.stats.path === "plain") return undefined;

  const subsets = fixture.subsets();
  const matchesOn = async (container: Options["container"]): Promise<number[]> => {
    const matches: number[] = [];
    const search: SearchStrategy["search"] = async (objective) => {
      for (const subset of subsets) matches.push((await objective.evaluate(subset)).matches);
    };
    await select(fixture.rows, { ...pairing, container, search: { search }, size: 1 });
    return matches;
  };
  const [fast, plain] = [await matchesOn(undefined), await matchesOn(withoutFastPaths())];
  const at = subsets.findIndex((_, index) => fast[index] !== plain[index]);
  if (at < 0) return undefined;
  return `the columns [${subsets[at]}] give ${fast[at]} matches by what it declares, and ${plain[at]} by its methods`;
}

export function withoutFastPaths(): ReturnType<typeof createContainer> {
  const container = createContainer();
  container.rebind(FAST_PATH).toConstantValue(() => undefined);
  return container;
}
