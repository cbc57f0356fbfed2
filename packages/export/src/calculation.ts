// How a saved model gets from a row's cells to its group, in the data's own units. It is described once, and each format
// has a printer for it.

import type { Notation } from "@varblind/core";
import type { CellReading } from "@varblind/dataset";

/** A column that the model reads. */
export interface Input {
  readonly name: string;
  /** As the training file wrote it, and so as a database that imported such a file has it. */
  readonly header: string;
  readonly listedIn?: Notation["listedIn"];
  readonly description?: string;
  readonly reading: CellReading;
  /** How its numbers were written. */
  readonly decimal: "." | ",";
  readonly percent?: "points" | "fraction";
  /** The answers to offer in a menu, each with the number that it is read as. None for a measurement. */
  readonly answers: readonly { readonly cell: string | number; readonly value: number }[];
  /** What its numbers stand for, as in "1 = never". */
  readonly meanings: readonly string[];
  /** The lowest and the highest number in training, and whether those are the ends of a rating scale. */
  readonly range?: readonly [number, number];
  readonly isScale: boolean;
  /** What a gap is read as. Without it, a row with a gap gets no group. */
  readonly fill?: number;
}

/** The position of an earlier step. */
export type StepIndex = number;

/** Each row gives its intercept plus its weights times the steps in `of`. */
export interface WeightTable {
  readonly title: string;
  readonly of: readonly StepIndex[];
  readonly rows: readonly { readonly name: string; readonly intercept: number; readonly weights: readonly number[] }[];
}

export type Arithmetic =
  /** An input's number. Where the cell cannot be read, the row gets no group. */
  | { readonly kind: "answer"; readonly input: number }
  /** 1 where a step equals the `value`, and else 0. */
  | { readonly kind: "equals"; readonly of: StepIndex; readonly value: number }
  | { readonly kind: "weighted"; readonly table: WeightTable; readonly row: number }
  | { readonly kind: "highest"; readonly among: readonly StepIndex[] }
  /** exp(of − highest), but no less than exp(`LEAST_EXPONENT`). */
  | { readonly kind: "odds"; readonly of: StepIndex; readonly highest: StepIndex }
  /** `base` plus the mean of the row's weights, each counting as much as its step in the table. */
  | { readonly kind: "mixed"; readonly base: StepIndex; readonly table: WeightTable; readonly row: number }
  /** The position, from 0, of the first of the highest. */
  | { readonly kind: "best"; readonly among: readonly StepIndex[] };

type Branching =
  /** 1 where an input is missing, and else 0. */
  | { readonly kind: "isGap"; readonly input: number }
  /** The sum of the leaves that a row reaches. */
  | { readonly kind: "trees"; readonly trees: readonly Tree[] };

/** A leaf's number, or a split that sends values up to `most` to the left. A gap goes left too, unless it says otherwise. */
export type Tree =
  | number
  | {
      readonly of: StepIndex;
      readonly most: number;
      readonly gap?: { readonly isGap: StepIndex; readonly goesRight: boolean };
      readonly left: Tree;
      readonly right: Tree;
    };

export type Step<Kinds = Arithmetic | Branching> = Kinds & { readonly name: string };

/** PostgreSQL fails where an exponential comes out as 0. */
export const LEAST_EXPONENT = -50;

export interface Calculation<Kinds = Arithmetic | Branching> {
  readonly inputs: readonly Input[];
  /** The first are the inputs' answers, in order. The last gives the position of the row's group. */
  readonly steps: readonly Step<Kinds>[];
  readonly groups: readonly string[];
  /** The name of the column that gets the group. */
  readonly groupColumn: string;
}

/** Of a linear rule. */
export interface ScoreCalculation extends Calculation<Arithmetic> {
  readonly scores: readonly StepIndex[];
  readonly tables: readonly WeightTable[];
}

/** Appends a step, and gives its position. */
export function addStep<Kinds>(steps: Step<Kinds>[], step: Step<NoInfer<Kinds>>): StepIndex {
  return steps.push(step) - 1;
}
