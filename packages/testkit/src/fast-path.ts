import type { Blinding, Objective, Partition } from "@varblind/core";
import { select } from "@varblind/varblind";
import type { Trial } from "./trial.ts";

/** Holds the scores that a search would get, by whatever fast path the two declare, to `blind` and `assign`. */
export async function fastPathFault(
  trial: Trial,
  partition: Partition,
  blinding: Blinding,
): Promise<string | undefined> {
  const groups = Array.from(await partition.assign(trial.data()));
  let fault: string | undefined;
  async function compare(objective: Objective): Promise<void> {
    for (const subset of trial.subsets()) {
      const blinded = await partition.assign(await blinding.blind(trial.data(), subset));
      const plain = groups.filter((group, row) => group === blinded[row]).length;
      const { matches } = await objective.evaluate(subset);
      if (matches !== plain)
        fault ??= `with the columns [${subset}] kept, it gives ${matches} matches, and the methods give ${plain}`;
    }
  }
  const { groups: count, linear, tree, vote } = partition;
  const rule = {
    fit: (): Partition => ({ groups: count, linear, tree, vote, assign: (rows) => partition.assign(rows) }),
  };
  const options = { rule, blinder: { fit: () => blinding }, search: { search: compare }, size: 1 };
  const { warnings } = await select(trial.rows, options);
  const isRefuted = warnings.some(({ code }) => code === "fast-path-disagrees");
  return fault ?? (isRefuted ? "what it declares gives other groups than its methods do" : undefined);
}
