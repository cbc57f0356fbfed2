import type { Context, Lead, Objective } from "@varblind/plugin";
import { type Condition, leadUnder, lowestLead } from "./programme.ts";

type Ranked = Condition & { readonly key: string; readonly lead: number };

/** The `count` conditions of these rows that have the least lead under `subset`, of those that can fail at all. */
export async function tightest(
  leads: (row: number) => Lead[],
  rows: readonly number[],
  subset: readonly number[],
  count: number,
  { pause }: Context,
): Promise<Ranked[]> {
  const trim = (conditions: Ranked[]): Ranked[] => conditions.sort((a, b) => a.lead - b.lead).slice(0, count);
  let conditions: Ranked[] = [];
  let widest = Infinity;
  for (const row of rows) {
    for (const [rival, lead] of leads(row).entries()) {
      const under = leadUnder(lead, subset);
      if (under < widest && lowestLead(lead) < 0)
        conditions.push({ ...lead, row, key: `${row}/${rival}`, lead: under });
    }
    if (conditions.length > 4 * count) {
      conditions = trim(conditions);
      widest = conditions[count - 1].lead;
    }
    await pause();
  }
  return trim(conditions);
}

/** Of all rows that count, under the best subset so far. */
export function tightestUnderBest(objective: Objective, count: number, context: Context): Promise<Ranked[]> {
  const { leads = () => [], quotas } = objective;
  const counted = [...quotas.counts.keys()].filter((row) => quotas.counts[row] > 0);
  return tightest(leads, counted, objective.standing().best[0].subset, count, context);
}
