import {
  blankScores,
  type CompleteLinearForm,
  completeForm,
  constantsOf,
  type Lead,
  type Problem,
  type ScoringPath,
} from "@varblind/core";
import { range } from "@varblind/numeric";
import { linearWork } from "./estimates.ts";
import { FarVariableScorer, farVariables } from "./far-variables.ts";
import { fitsLeadTable } from "./lead-table.ts";
import { LinearScorer } from "./linear-scorer.ts";
import { WithPlainFallback } from "./plain-fallback.ts";
import { SmoothLeads } from "./smooth-leads.ts";

/**
 * A linear rule with a marginal blinder. Blinded by constants m, a row of group g leads its rival k by
 * b_k + Σ over kept v of (w_g[v] − w_k[v]) · (x[v] − m[v]), so one variable more or less costs O(nK).
 */
export function linearPath(problem: Problem): ScoringPath | undefined {
  const { linear } = problem.rule.partition;
  const constants = constantsOf(problem);
  if (!linear || !constants) return undefined;
  const form = completeForm(linear, problem.data);
  if (!fitsLeadTable(problem, form)) return undefined;
  const far = new Set(farVariables(problem, form));
  return {
    name: "linear",
    create(pacer) {
      const near = new LinearScorer(problem, form, constants);
      if (far.size === 0) return near;
      return new WithPlainFallback(new FarVariableScorer(problem, form, constants, far, near), problem, pacer);
    },
    leads: (candidates, required) => leadsOf(problem, form, constants, { candidates, required }),
    smoothMisses: far.size > 0 ? undefined : (counting) => new SmoothLeads({ ...problem, counting }, form, constants),
    ...linearWork(problem, form.weights.rows, far.size),
  };
}

/** One row's leads as the integer programme needs them, with the `required` variables in the offset. */
function leadsOf(
  { data, counting: { wanted: groups, focus }, columnsOf }: Problem,
  form: CompleteLinearForm,
  constants: Float64Array,
  { candidates, required }: { candidates: readonly number[]; required: readonly number[] },
): (row: number) => Lead[] {
  const { columns, values } = data;
  const weights = form.weights.values;
  const blank = blankScores(form, constants);
  // A required variable's gain goes to the place after the candidates', and a forbidden one's to the place after that.
  const placeOf = new Int32Array(columns).fill(candidates.length + 1);
  for (const [place, variable] of [...candidates, ...required].entries())
    for (const column of columnsOf[variable]) placeOf[column] = Math.min(place, candidates.length);
  return (row) => {
    const own = groups[row];
    // Outside the focus, it is enough that any group beats that one. No set of leads says so, unless there are only two.
    if (focus !== undefined && own !== focus && blank.length > 2) return [];
    const rivals = range(blank.length).filter((group) => group !== own);
    return rivals.map((rival) => {
      const gains = new Float64Array(candidates.length + 2);
      for (let column = 0; column < columns; column++) {
        const weight = weights[own * columns + column] - weights[rival * columns + column];
        gains[placeOf[column]] += weight * (values[row * columns + column] - constants[column]);
      }
      return { offset: blank[own] - blank[rival] + gains[candidates.length], gains: gains.subarray(0, -2) };
    });
  };
}
