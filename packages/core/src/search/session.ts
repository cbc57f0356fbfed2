import { Archive, type Question } from "./archive.ts";
import { Batches } from "./batches.ts";
import type { Evaluator } from "./evaluator.ts";
import type { SearchSession } from "./objective.ts";

export function createArchive({ problem, scanner, everScored }: Evaluator, plan: Question): Archive {
  const totals = new Array<number>(plan.perGroup ? problem.rule.partition.groups : 1).fill(0);
  for (let row = 0; row < problem.data.rows; row++)
    totals[plan.perGroup ? problem.groups[row] : 0] += scanner.counts[row];
  return new Archive(plan, totals, everScored);
}

export function createSession(evaluator: Evaluator, plan: Question, title: string, budgetShare = 1): SearchSession {
  const archive = createArchive(evaluator, plan);
  return {
    evaluator,
    archive,
    batches: new Batches(evaluator, archive),
    leads: evaluator.path.leads?.(archive.candidates, archive.required),
    routes: evaluator.path.routes?.(archive.candidates, archive.required),
    budgetShare: Math.min(budgetShare, evaluator.budgetShare),
    title,
  };
}
