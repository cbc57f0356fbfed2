import {
  type CompleteLinearForm,
  completeForm,
  type EnsembleForm,
  ensembleDepth,
  FlatEnsemble,
  FlatTrees,
  LEAF,
  largestLevel,
  type Problem,
  type Services,
  scoreRow,
  sideOf,
  type TreeForm,
  usesDefaultNeighbors,
  type VoteForm,
} from "@varblind/core";
import { argMax, ExactSearch, neighborWork, range, squaredDistance, VoteCounter } from "@varblind/numeric";
import { UNSURE } from "./row-assigner.ts";

/** A blinded row whose values are worked out as the rule asks for them. */
export interface BlindedRow {
  value(column: number): number;
  all(): Float64Array;
  /** By how much a column's value may differ from the plain path's, where the two round differently. */
  readonly errors?: Float64Array;
}

/** A declared rule, for one row at a time. */
interface RowRule {
  /** In nanoseconds for a row, without the time to work out its values. */
  readonly work: number;
  /** How many of a row's values it asks for. */
  readonly columnsRead: number;
  /** Where the rule is linear. Completing a form can cost a pass over the data, so callers reuse this one. */
  readonly linear?: CompleteLinearForm;
  create(): (row: BlindedRow) => number;
}

/** Nothing where the rule declares no form. */
export function rowRuleOf({ rule, data }: Problem, services: Services): RowRule | undefined {
  const { linear, tree, ensemble, vote, groups } = rule.partition;
  if (linear) return linearRule(completeForm(linear, data));
  if (tree) return treeRule(tree);
  if (ensemble) return ensembleRule(ensemble, groups, data.columns);
  return vote && usesDefaultNeighbors(services) ? voteRule(vote, groups) : undefined;
}

function linearRule(form: CompleteLinearForm): RowRule {
  const { rows: groups, columns } = form.weights;
  return {
    work: 1.5 * groups * columns,
    columnsRead: columns,
    linear: form,
    create() {
      const scores = new Float64Array(groups);
      return (row) => {
        scoreRow(form, { rows: 1, columns, values: row.all() }, 0, scores);
        return argMax(scores);
      };
    },
  };
}

function treeRule(tree: TreeForm): RowRule {
  const depth = 1.3 * Math.log2(tree.length);
  return {
    work: 8 * depth,
    columnsRead: depth,
    create() {
      const { columns, thresholds, links } = new FlatTrees([tree]);
      return (row) => {
        const { errors } = row;
        let node = 0;
        for (let column = columns[0]; column !== LEAF; column = columns[node]) {
          const excess = row.value(column) - thresholds[node];
          if (errors !== undefined && Math.abs(excess) < errors[column]) return UNSURE;
          node = links[3 * node + 1 + +(excess > 0)];
        }
        return links[3 * node];
      };
    },
  };
}

function ensembleRule(ensemble: EnsembleForm, groups: number, width: number): RowRule {
  return {
    work: 50 + 7 * ensembleDepth(ensemble),
    columnsRead: width,
    create() {
      const flat = new FlatEnsemble(ensemble, groups);
      const { roots, columns, thresholds, links, intercepts, categoricals } = flat;
      const scores = intercepts.slice();
      const values = new Float64Array(width + categoricals.length);
      const errors = new Float64Array(values.length);
      return (row) => {
        const all = row.all();
        for (let column = 0; column < width; column++) values[column] = all[column];
        if (row.errors) errors.set(row.errors);
        for (const [at, levels] of categoricals.entries()) {
          const position = largestLevel(levels.map((column) => values[column]));
          const largest = levels[position];
          if (
            levels.some(
              (column) => column !== largest && values[largest] - values[column] < errors[largest] + errors[column],
            )
          )
            return UNSURE;
          values[width + at] = position;
        }
        scores.set(intercepts);
        for (let tree = 0; tree < roots.length; tree++) {
          let node = roots[tree];
          for (let column = columns[node]; column !== LEAF; column = columns[node]) {
            if (Math.abs(values[column] - thresholds[node]) < errors[column]) return UNSURE;
            node = links[3 * node + sideOf(values[column], thresholds[node])];
          }
          flat.addLeaf(node, 1, scores);
        }
        return argMax(scores);
      };
    },
  };
}

function voteRule({ points, labels, k }: VoteForm, groups: number): RowRule {
  const { columns } = points;
  return {
    work: neighborWork(points.rows, columns),
    columnsRead: columns,
    create() {
      const [search, votes, all] = [new ExactSearch(points), new VoteCounter(labels, groups), range(columns)];
      return (row) => {
        const values = row.all();
        const found = search.find(all, values, 0, k);
        return votes.winner(search.rows, found, (point) =>
          squaredDistance({ rows: 1, columns, values }, 0, points, point),
        );
      };
    },
  };
}
