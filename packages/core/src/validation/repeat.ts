import { range } from "@varblind/numeric";
import { VarblindError } from "../errors.ts";
import type { Stage } from "../run/stage.ts";

/** Threads that can each run one repetition by its number. */
export interface Team {
  readonly size: number;
  run(index: number): Promise<unknown>;
}

/** Repetitions that together take less than this are over before threads would have started. */
const SECONDS_BEFORE_THREADS = 0.5;

/** Runs folds or resamples, on the team where that pays. Each follows from its number, so the place is immaterial. */
export async function repeat<Outcome>(
  job: { name: "validate" | "bootstrap"; total: number; secondsEach: number; team?: Team },
  runHere: (index: number) => Promise<Outcome>,
  stage: Stage,
): Promise<Outcome[]> {
  const { name, total, secondsEach } = job;
  const team = total * secondsEach >= SECONDS_BEFORE_THREADS ? job.team : undefined;
  const outcomes: Outcome[] = [];
  let next = 0;
  let done = 0;
  stage.describe(() => ({ stage: name, done, total }));
  // Where another thread cannot reproduce the problem, the calling thread does its share, one at a time.
  let turn: Promise<unknown> = Promise.resolve();
  const takeOver = (index: number, error: unknown): Promise<Outcome> => {
    if (error instanceof VarblindError || stage.pacer.signal.aborted) throw error;
    const outcome = turn.then(() => runHere(index));
    turn = outcome;
    return outcome;
  };
  const lane = async (): Promise<void> => {
    while (next < total) {
      const index = next++;
      await stage.pacer.pause();
      outcomes[index] = await (team ? (team.run(index) as Promise<Outcome>).catch((error) => takeOver(index, error)) : runHere(index));
      done++;
    }
  };
  await Promise.all(range(team?.size ?? 1).map(lane));
  return outcomes;
}
