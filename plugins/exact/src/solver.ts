import { fromBase64, range } from "@varblind/plugin";
import loadHighs, { type Highs, type InitOptions } from "highs";
import { HIGHS_BASE64 } from "./highs.generated.ts";
import type { Programme } from "./programme.ts";

export interface SolverJob {
  readonly programme: Programme;
  /** Simplex iterations are the solver's measure of work. Unlike time, they are the same on every run. */
  readonly iterations: number;
  /** It gives up after so many in which neither its bound nor its best has moved. */
  readonly patience: number;
  readonly deadline: number;
}

export interface SolverAnswer {
  /** The best solution found, if any: how much of each candidate it keeps. */
  readonly shares?: number[];
  /** No solution of the programme is below it; Infinity where there is none. */
  readonly bound: number;
  readonly isFinished: boolean;
  readonly isOutOfTime?: boolean;
  readonly iterations: number;
}

export type Solve = (job: SolverJob) => Promise<SolverAnswer>;

/** In milliseconds before the deadline, so that what the solver knows by then still gets into the result. */
const DEADLINE_MARGIN = 300;

/** Local search has found a start, so the solver's own heuristics only cost time: a third of it, on sonar. */
const OPTIONS = {
  output_flag: false,
  mip_rel_gap: 0,
  mip_heuristic_effort: 0,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_allow_cut_separation_at_nodes: false,
};

/** HiGHS's "primal_solution_status" where it has a solution. */
const FEASIBLE = 2;

let loading: Promise<Highs> | undefined;

/** Blocks its thread until it is done. */
export async function solve({ programme, iterations: allowed, patience, deadline }: SolverJob): Promise<SolverAnswer> {
  loading ??= load();
  const highs = await loading;
  const { callbackType, modelStatus } = highs.constants;
  const { costs, uppers, isInteger, constraints, start, variables } = programme;
  const starts = [0];
  for (const { indices } of constraints) starts.push(starts[starts.length - 1] + indices.length);
  const shape = { numCols: costs.length, numRows: constraints.length };
  const model = highs.createModel({
    ...shape,
    colCost: costs,
    colLower: costs.map(() => 0),
    colUpper: uppers,
    rowLower: constraints.map(({ lower }) => lower),
    rowUpper: constraints.map(({ upper }) => upper),
    integrality: Int32Array.from(isInteger, Number),
    matrix: {
      ...shape,
      format: "csr",
      starts,
      indices: constraints.flatMap(({ indices }) => indices),
      values: constraints.flatMap(({ values }) => values),
    },
  });
  try {
    model.options.set(OPTIONS);
    const isLinear = !isInteger.includes(true);
    if (isLinear) model.options.set("presolve", "off");
    if (deadline < Infinity)
      model.options.set("time_limit", Math.max(1, deadline - DEADLINE_MARGIN - Date.now()) / 1000);
    if (start) model.setSolution({ colValue: start });
    let iterations = 0;
    let last = { gap: Infinity, iterations };
    model.run({
      [callbackType.mipInterrupt](event) {
        iterations = Number(event.data.mip_total_lp_iterations ?? 0);
        const gap = Number(event.data.mip_primal_bound) - Number(event.data.mip_dual_bound);
        if (!(gap > last.gap - 1e-4)) last = { gap, iterations };
        if (iterations > allowed || iterations - last.iterations > patience) event.interrupt();
      },
    });
    const status = model.getModelStatus();
    if (status === modelStatus.infeasible) return { bound: Infinity, isFinished: true, iterations };
    const isFinished = status === modelStatus.optimal;
    const wasStopped = status === modelStatus.interrupted || status === modelStatus.timeLimit;
    const hasBound = isFinished || (wasStopped && !isLinear);
    const values = model.info.get("primal_solution_status") === FEASIBLE ? model.getSolution().colValue : undefined;
    return {
      shares: values && range(variables).map((variable) => values[variable]),
      bound: hasBound ? Number(model.info.get(isLinear ? "objective_function_value" : "mip_dual_bound")) : -Infinity,
      isFinished,
      isOutOfTime: status === modelStatus.timeLimit,
      iterations,
    };
  } finally {
    model.dispose();
  }
}

/** The package documents an option `wasmBinary`, and ignores it. Emscripten's own hook works. */
async function load(): Promise<Highs> {
  const module = await WebAssembly.compile(fromBase64(HIGHS_BASE64));
  return new Promise((resolve, reject) => {
    const instantiateWasm = (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): void =>
      void WebAssembly.instantiate(module, imports).then(receive).catch(reject);
    loadHighs({ instantiateWasm } as InitOptions).then(resolve, reject);
  });
}
