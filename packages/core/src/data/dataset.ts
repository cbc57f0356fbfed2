import { range } from "@varblind/numeric";
import type { Warning } from "@varblind/wording";
import type { Notation } from "../contracts/index.ts";

/** A column that takes part: numbers, or indices into `levels`. NaN is a missing value. */
export interface Feature {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly description?: string;
  readonly values: Float64Array;
  readonly levels?: readonly string[];
  readonly notation?: Notation;
  /** The rule gets its gaps as they are. */
  readonly keepsGaps?: true;
}

/** A column as labels: the distinct texts in order, and each row's index among them, or NaN where it is missing. */
export interface Levels {
  readonly levels: string[];
  readonly values: Float64Array;
}

/** The usable rows, before anything is filled in or scaled. */
export interface Dataset {
  readonly rows: number;
  readonly features: readonly Feature[];
  readonly labels?: Levels;
  /** With `foldBy`, or where rows are copies, a number for each row's subject. */
  readonly subjects?: Float64Array;
  readonly subjectsAreCopies?: boolean;
  /** With `rowWeights`, how much each row counts. Nothing is fitted with them. */
  readonly weights?: Float64Array;
}

/** What a run starts from. */
export interface Input {
  readonly dataset: Dataset;
  /** Each row's position among the user's rows, their number, and how a message names the row at a position. */
  readonly positions: readonly number[];
  readonly givenRows: number;
  placeOfRow(position: number): string;
  /** The same in a list: its name, or else its line. */
  nameOfRow(position: number): string;
  /** The names of the user's columns that take no part, of the label and of the weights. */
  readonly unused: readonly string[];
  readonly label?: string;
  readonly rowWeights?: string;
  /** All that was taken for a missing value, beyond the usual. */
  readonly na: readonly (string | number)[];
  readonly warnings: readonly Warning[];
  readonly test?: Dataset;
  readonly calibration?: Dataset;
}

export function descriptionsOf(features: readonly Feature[]): { descriptions?: Record<string, string> } {
  const described = features.flatMap(({ name, description }) => (description ? [[name, description]] : []));
  return described.length > 0 ? { descriptions: Object.fromEntries(described) } : {};
}

/** Classes that none of the rows has are left out. */
export function takeDatasetRows(
  { features, labels, subjects, subjectsAreCopies, weights }: Dataset,
  rows: readonly number[],
): Dataset {
  const take = (values: Float64Array): Float64Array => {
    const taken = new Float64Array(rows.length);
    for (let at = 0; at < rows.length; at++) taken[at] = values[rows[at]];
    return taken;
  };
  return {
    rows: rows.length,
    features: features.map((feature) => ({ ...feature, values: take(feature.values) })),
    labels: labels && withoutUnusedLevels({ ...labels, values: take(labels.values) }),
    subjects: subjects && take(subjects),
    subjectsAreCopies,
    weights: weights && take(weights),
  };
}

function withoutUnusedLevels({ levels, values }: Levels): Levels {
  const used = new Set(values);
  const kept = range(levels.length).filter((level) => used.has(level));
  const position = levels.map((_, level) => kept.indexOf(level));
  return { levels: kept.map((level) => levels[level]), values: values.map((level) => position[level]) };
}
