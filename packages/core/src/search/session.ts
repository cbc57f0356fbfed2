import { weightOutsideFocus } from "../scoring/counting.ts";
import { Archive, type Question } from "./archive.ts";
import { Batches } from "./batches.ts";
import type { Evaluator } from "./evaluator.ts";
import type { SearchSession } from "./objective.ts";

export function createArchive(
  { problem, everScored }: Pick<Evaluator, "problem" | "everScored">,
  plan: Question,
): Archive {
  return new Archive(
    plan,
    problem.counting.totals,
    everScored,
    weightOutsideFocus(problem.counting),
    problem.counting.step,
  );
}

export function createSession(evaluator: Evaluator, plan: Question, title: string, budgetShare = 1): SearchSession {
  const archive = createArchive(evaluator, plan);
  return {
    evaluator,
    archive,
    batches: new Batches(evaluator, archive),
    leads: evaluator.path.leads?.(archive.candidates, archive.required),
    smooth: evaluator.path.smoothMisses?.(evaluator.problem.counting),
    routes: evaluator.path.routes?.(archive.candidates, archive.required),
    budgetShare: Math.min(budgetShare, evaluator.budgetShare),
    title,
  };
}
