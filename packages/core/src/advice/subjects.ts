import { countEach, mean, sum } from "@varblind/numeric";
import { formatCount, plural, quote } from "@varblind/wording";
import type { Warning } from "../contracts/table.ts";
import { cellText } from "../data/cells.ts";
import { wordsOf } from "../data/column-kind.ts";
import type { Dataset, LoadedData } from "../data/dataset.ts";
import { numberCells, takeCells } from "../reshape/columns.ts";

const SUBJECT_NAME =
  /(^| )(id|subj|subject|patient|participant|person|respondent|individual|donor|animal|mouse|household|speaker|user)( |\d|$)/;
const LEAST_SUBJECTS = 8;
/** Without such a name, a text column must have at most so many rows a value, and explain this share of the variance. */
const MOST_ROWS_EACH = 50;
const LEAST_LIKENESS = 0.5;

export function copiesWarning({ rows, subjects, subjectsAreCopies }: Dataset): Warning[] {
  if (!subjectsAreCopies) return [];
  const finding = `Of the ${plural(rows, "row")} only ${formatCount(new Set(subjects).size)} differ, and chance does not explain that.`;
  const message = `${finding} So the copies of a row count as one subject. If each row is a case of its own, give --fold-by a column that numbers them.`;
  return [{ code: "copied-rows", message }];
}

/** A warning about the first column that seems to name subjects with several rows each. */
export function repeatedSubjectsWarning({ table, dataset, tableRows, label }: LoadedData): Warning[] {
  for (const column of table.columns) {
    const isNamed = SUBJECT_NAME.test(wordsOf(column.name)) && !column.numbers.some((value) => value % 1 > 0);
    const isText =
      sum(column.numbers.subarray(0, 100).map((value) => Number(Number.isNaN(value)))) > Math.min(50, table.rows / 2);
    if (column.name === label || column.words || !(isNamed || isText)) continue;
    const used = takeCells(column, tableRows);
    const { indices, firstRows } = numberCells(used, (row) => cellText(used, row) === "");
    const count = firstRows.length;
    const rows = [...indices.keys()].filter((row) => indices[row] >= 0);
    const subjects = rows.map((row) => indices[row]);
    const rowsEach = rows.length / count;
    if (count < LEAST_SUBJECTS || rowsEach < 1.5 || rows.length < dataset.rows / 2) continue;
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
    const message = `${finding} Held-out rows are then not new, and their figures flatter. Add --fold-by ${quote(column.name)}.`;
    return [{ code: "repeated-subjects", message }];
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
