import type { Matrix } from "@varblind/numeric";
import { isIndex } from "./checks.ts";
import type { Form } from "./form.ts";

/** A row goes to the majority among its `k` nearest `points`, with ties settled as by the rule `knn`. */
export interface VoteForm {
  readonly points: Matrix;
  readonly labels: ArrayLike<number>;
  readonly k: number;
}

export const vote: Form<VoteForm> = {
  fault({ points, labels, k }, columns, groups) {
    const isSound =
      points?.columns === columns &&
      labels?.length === points.rows &&
      Array.from(labels).every((label) => isIndex(label, groups)) &&
      isIndex(k - 1, points.rows);
    return isSound ? undefined : `points of ${columns} columns, a label for each, and a k of at most their number`;
  },
};
