import { wordsOf } from "@varblind/core";
import { countEach, mean, sum } from "@varblind/numeric";
import { cellText } from "@varblind/table";
import { formatCount, option, plural, quote, say, type Warning, warning } from "@varblind/wording";
import type { LoadedData } from "../loaded-data.ts";
import { numberCells, takeCells } from "../reshape/columns.ts";

const SUBJECT_NAME =
  /(^| )(subj|subject|patient|participant|person|respondent|individual|donor|animal|mouse|household|speaker|user)( ?(id|no|nr|number|code|name)( |$)|\d*$)/;
/** ID2 is a gene. */
const ID_NAME = /(^| )id( |$)/;
/** Folds take three subjects. Without a name such as "donor", fewer than eight values are rather levels. */
const LEAST_SUBJECTS = { named: 3, other: 8 };
/** Without such a name, a text column must have at most so many rows a value, and explain this share of the variance. */
const MOST_ROWS_EACH = 50;
const LEAST_LIKENESS = 0.5;

/** A warning about the first column that seems to name subjects with several rows each. */
export function repeatedSubjectsWarning({ table, dataset, positions, label }: LoadedData): Warning[] {
  for (const column of table.columns) {
    const namesSubjects = SUBJECT_NAME.test(wordsOf(column.name));
    const isNamed =
      (namesSubjects || ID_NAME.test(wordsOf(column.name))) && !column.numbers.some((value) => value % 1 > 0);
    const isText =
      sum(column.numbers.subarray(0, 100).map((value) => Number(Number.isNaN(value)))) > Math.min(50, table.rows / 2);
    if (column.name === label || column.words || column.isReading || !(isNamed || isText)) continue;
    const used = takeCells(column, positions);
    const { indices, firstRows } = numberCells(used, (row) => cellText(used, row) === "");
    const count = firstRows.length;
    const rows = [...indices.keys()].filter((row) => indices[row] >= 0);
    const subjects = rows.map((row) => indices[row]);
    const rowsEach = rows.length / count;
    const least = namesSubjects ? LEAST_SUBJECTS.named : LEAST_SUBJECTS.other;
    if (count < least || rowsEach < 1.5 || rows.length < dataset.rows / 2) continue;
    const likeness = (): number => {
      const others = dataset.features.filter(({ name, levels }) => !levels && name !== column.name).slice(0, 50);
      return mean(
        Float64Array.from(others, ({ values }) =>
          shareBetween(
            rows.map((row) => values[row]),
            subjects,
            count,
          ),
        ),
      );
    };
    if (!isNamed && !(rowsEach <= MOST_ROWS_EACH && likeness() >= LEAST_LIKENESS)) continue;
    const finding = `${quote(column.name)} looks like ${plural(count, "subject")} with several rows each, ${formatCount(rows.length)} in all.`;
    const message = say`${finding} Held-out rows are then not new, and their figures flatter. Add ${option("foldBy", column.name)}.`;
    return [warning("repeated-subjects", message)];
  }
  return [];
}

/** The share of the variance that lies between the subjects, less what chance would give. Gaps count as the mean. */
function shareBetween(values: readonly number[], subjects: readonly number[], count: number): number {
  const center = mean(Float64Array.from(values.filter((value) => !Number.isNaN(value))));
  const totals = new Float64Array(count);
  let squares = 0;
  for (const [row, value] of values.entries()) {
    totals[subjects[row]] += value - center || 0;
    squares += (value - center || 0) ** 2;
  }
  const sizes = countEach(subjects, count);
  const within = squares - sum(totals.map((total, subject) => total ** 2 / sizes[subject]));
  return 1 - within / (values.length - count) / (squares / (values.length - 1)) || 0;
}
