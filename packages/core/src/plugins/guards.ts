import { asMatrix, type Matrix } from "@varblind/numeric";
import { formatCount, plural, quote } from "@varblind/wording";
import type { Blinding, CheckedPartition, Partition } from "../contracts/index.ts";
import { MAX_GROUPS } from "../data/limits.ts";
import { isFiniteList, isIndex } from "../forms/checks.ts";
import { BLINDER_FORMS, formFault, RULE_FORMS } from "../forms/index.ts";
import { callPlugin, contractError } from "./parts.ts";

/** A fitted rule whose answers are checked. */
export interface GuardedPartition {
  readonly partition: CheckedPartition;
  readonly title: string;
  /** The milliseconds of its quickest call so far. They may size later calls, and decide nothing else. */
  latency?: number;
  assign(rows: Matrix): Promise<Int32Array>;
}

/** A fitted blinder whose answers are checked. */
export interface GuardedBlinding {
  readonly blinding: Blinding;
  readonly title: string;
  blind(rows: Matrix, kept: readonly number[]): Promise<Matrix>;
}

export function guardPartition(title: string, partition: Partition, columns: number): GuardedPartition {
  const fault = partitionFault(partition, columns);
  if (fault) throw contractError(title, fault);
  const { groups } = partition;
  const guarded: GuardedPartition = {
    partition: withWeightsAsMatrix(partition),
    title,
    async assign(rows) {
      const started = performance.now();
      const answer = await callPlugin(title, () => partition.assign(rows));
      guarded.latency = Math.min(guarded.latency ?? Infinity, performance.now() - started);
      if (answer?.length !== rows.rows) {
        const got = typeof answer?.length === "number" ? plural(answer.length, "group") : quote(answer);
        throw contractError(title, `"assign" returned ${got} for ${plural(rows.rows, "row")}`);
      }
      const assigned = new Int32Array(rows.rows);
      for (let row = 0; row < assigned.length; row++) {
        const group = answer[row];
        if (!isIndex(group, groups)) {
          throw contractError(
            title,
            `"assign" returned the unknown group ${quote(group)}; groups are 0 to ${groups - 1}`,
          );
        }
        assigned[row] = group;
      }
      return assigned;
    },
  };
  return guarded;
}

/** What is wrong with a fitted rule or the forms that it declares, if anything. */
function partitionFault(partition: Partition, columns: number): string | undefined {
  if (typeof partition?.assign !== "function") return 'the fitted rule has no method "assign"';
  const { groups, names } = partition;
  if (!isIndex(groups - 1, MAX_GROUPS + (partition.otherGroup === undefined ? 0 : 1))) {
    return `"groups" must be a whole number from 1 to ${formatCount(MAX_GROUPS)}, not ${quote(groups)}`;
  }
  if (names && (names.length !== groups || new Set(names).size < groups || names.some((n) => typeof n !== "string"))) {
    return `"names" must hold ${groups} different texts`;
  }
  if (partition.batch !== undefined && !isIndex(partition.batch - 1, Infinity))
    return '"batch" must be a number of rows';
  return formFault(RULE_FORMS, partition, columns, groups);
}

/** The plugin's own object is left as it is, with its getters and its prototype. */
function withWeightsAsMatrix(partition: Partition): CheckedPartition {
  const { linear } = partition;
  if (!linear || !Array.isArray(linear.weights)) return partition as CheckedPartition;
  const checked = { ...linear, weights: asMatrix(linear.weights) };
  return new Proxy(Object.create(null), {
    get(_, key: keyof Partition) {
      const value = key === "linear" ? checked : partition[key];
      return typeof value === "function" ? value.bind(partition) : value;
    },
  });
}

export function guardBlinding(title: string, blinding: Blinding, columns: number): GuardedBlinding {
  if (typeof blinding?.blind !== "function") throw contractError(title, 'the fitted blinder has no method "blind"');
  const fault = formFault(BLINDER_FORMS, blinding, columns);
  if (fault) throw contractError(title, fault);
  return {
    blinding,
    title,
    async blind(rows, kept) {
      const blinded = await callPlugin(title, () => blinding.blind(rows, kept));
      const sameShape = blinded?.rows === rows.rows && blinded.columns === rows.columns;
      if (!sameShape || !isFiniteList(blinded.values, rows.values.length)) {
        throw contractError(title, `"blind" must return a ${rows.rows} × ${rows.columns} matrix of finite numbers`);
      }
      return blinded;
    },
  };
}
