import { asMatrix, type Matrix } from "@varblind/numeric";
import { plural, quote } from "@varblind/wording";
import type { Blinding, CheckedPartition, Partition } from "../contracts/index.ts";
import { isFiniteList, isIndex, isSoundGroupRegression, partitionFault } from "./form-faults.ts";
import { callPlugin, contractError } from "./parts.ts";

/** A fitted rule whose answers are checked. */
export interface GuardedPartition {
  readonly partition: CheckedPartition;
  readonly title: string;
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
  return {
    partition: withWeightsAsMatrix(partition),
    title,
    async assign(rows) {
      const answer = await callPlugin(title, () => partition.assign(rows));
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
  if (blinding.constants && !isFiniteList(blinding.constants, columns)) {
    throw contractError(title, `"constants" must hold ${plural(columns, "finite number")}`);
  }
  const { means, vectors } = blinding.regression ?? {};
  if (
    blinding.regression &&
    !(isFiniteList(means, columns) && isFiniteList(vectors?.values, columns * (vectors?.columns ?? 0)))
  ) {
    throw contractError(title, `"regression" must hold a mean and a vector for each of ${plural(columns, "column")}`);
  }
  if (blinding.groupRegression && !isSoundGroupRegression(blinding.groupRegression, columns)) {
    const parts = `positive shares with a mean row each, and a vector and a positive ridge for each of ${plural(columns, "column")}`;
    throw contractError(title, `"groupRegression" must hold ${parts}`);
  }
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
