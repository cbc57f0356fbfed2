import type { Objective, Result, SearchDefinition, SearchStrategy } from "@varblind/core";
import { type Options, select } from "@varblind/varblind";
import { runChecklist } from "./checklist.ts";
import { type CheckOptions, generatedRows } from "./fixture.ts";
import { subjectOf } from "./subject.ts";

const QUESTIONS: readonly Options[] = [
  { target: [0.8, 0.9, 1] },
  { size: [1, 2, 3] },
  { target: 0.9, perGroup: true },
  { target: 0.85, require: ["V5"], forbid: ["V4"] },
  { target: 0.85, costs: { V1: 5, V2: 4, V3: 1, V4: 0.5, V5: 2 } },
];

/** Resolves if the search keeps its contract, and else rejects with an error that lists the checks it fails. */
export async function checkSearch(
  search: SearchDefinition | SearchStrategy,
  given: Pick<CheckOptions, "options"> = {},
): Promise<void> {
  const { title, create } = subjectOf("search", search, given.options);
  const ask = (question: Options, strategy: SearchStrategy | string): Promise<Result> =>
    select(generatedRows(), { ...question, k: 3, search: strategy });

  /** Every call that the search makes to score subsets, for each goal. */
  async function callsFor(question: Options): Promise<string[][]> {
    const calls: string[][] = [];
    const strategy = await create();
    await ask(question, {
      search(objective, context) {
        const log: string[] = [];
        calls.push(log);
        return strategy.search(logCalls(objective, log), context);
      },
    });
    return calls;
  }

  await runChecklist(title, {
    async "proposes valid subsets"() {
      for (const question of QUESTIONS) {
        if ((await callsFor(question)).flat().length === 0)
          return `it scores no subset for ${JSON.stringify(question)}`;
      }
      return undefined;
    },
    async "is deterministic"() {
      for (const question of QUESTIONS) {
        const [first, second] = [await callsFor(question), await callsFor(question)];
        if (first.join() !== second.join()) return "two runs try different subsets. Draw from context.random only";
      }
      return undefined;
    },
    async "proves only what is true"() {
      for (const question of QUESTIONS) {
        const truth = (await ask(question, "exhaustive")).selections;
        const { selections } = await ask(question, await create());
        for (const [at, { lowerBound = 0, costLowerBound = 0, proved, size, solutions }] of selections.entries()) {
          const [best] = truth[at].solutions;
          const isBeaten = size !== undefined && proved && solutions[0].matches < best.matches;
          const isTooHigh = lowerBound > best.variables.length || costLowerBound > (best.cost ?? 0);
          if (isBeaten || isTooHigh)
            return `for ${JSON.stringify(question)} it rules out ${best.variables}, which is better`;
        }
      }
      return undefined;
    },
  });
}

/** The same objective, which notes in `log` each call that scores subsets. */
function logCalls(objective: Objective, log: string[]): Objective {
  return new Proxy(objective, {
    get(target, key: keyof Objective) {
      if (!["evaluate", "additions", "removals", "enumerate"].includes(key)) return target[key];
      return (...args: unknown[]) => {
        log.push(`${key} ${args[0]}`);
        return (target[key] as (...values: unknown[]) => unknown)(...args);
      };
    },
  });
}
