import { range } from "@varblind/numeric";
import { Queue } from "../pacer.ts";
import type { Stage, Team } from "../run/stage.ts";

/** Judged by the first run, whose compiler was cold. With less to do, the calling thread would only wait for the others. */
const SECONDS_BEFORE_THREADS = 1.5;

/** Runs folds or resamples, also on the team where that pays. Each follows from its number, so the place is immaterial. */
export async function repeat<Outcome>(
  job: { name: "validate" | "bootstrap"; total: number; secondsEach: number; team?: Team<number> },
  runHere: (index: number) => Promise<Outcome>,
  stage: Stage,
): Promise<Outcome[]> {
  const { name, total, secondsEach } = job;
  const team = total * secondsEach >= SECONDS_BEFORE_THREADS ? job.team : undefined;
  const outcomes: Outcome[] = [];
  let next = 0;
  let done = 0;
  stage.describe(() => ({ stage: name, done, total }));
  const queue = new Queue();
  const here = (index: number): Promise<Outcome> => queue.run(() => runHere(index));
  // Where another thread fails, the calling one takes over. If the fault is the user's, it shows again here.
  const away = (index: number): Promise<Outcome> =>
    team ? (team.run(index) as Promise<Outcome>).catch(() => here(index)) : here(index);
  const lane = async (run: (index: number) => Promise<Outcome>): Promise<void> => {
    while (next < total) {
      const index = next++;
      await stage.pacer.pause();
      outcomes[index] = await run(index);
      done++;
    }
  };
  await Promise.all([here, ...range(team?.size ?? 0).map(() => away)].map(lane));
  return outcomes;
}
