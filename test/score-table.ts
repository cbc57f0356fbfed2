import { range } from "@varblind/numeric";
import { select } from "@varblind/varblind";

const ROWS = 10;

/**
 * Runs a search on a table of subset scores. `matches` gives, for subsets such as "ac", how many of ten rows keep their
 * group; any other subset keeps none, and all the `letters` keep all. Solutions come back in the same notation.
 */
export async function onScoreTable(letters, matches, options) {
  const names = [...letters];
  // Every cell holds its row's number, and a blinded cell 0. So the rule can tell the row and the subset.
  const rows = range(ROWS).map((row) => Object.fromEntries(names.map((name) => [name, row + 1])));
  const blind = (given, kept) => ({
    ...given,
    values: given.values.map((x, at) => (kept.includes(at % names.length) ? x : 0)),
  });
  const groupOf = (cells) => {
    const subset = names.filter((_, at) => cells[at] > 0).join("");
    return Number(subset === letters || (subset !== "" && Math.max(...cells) <= (matches[subset] ?? 0)));
  };
  const assign = ({ rows: count, columns, values }) =>
    range(count).map((row) => groupOf(values.subarray(row * columns, (row + 1) * columns)));
  const { selections } = await select(rows, {
    rule: { fit: () => ({ groups: 2, assign, work: 100 }) },
    blinder: { fit: () => ({ blind }) },
    variables: names,
    ...options,
  });
  return { ...selections[0], solutions: selections[0].solutions.map(({ variables }) => variables.join("")) };
}

/** Adding the best variable leads to "abc". The smallest answer, "de", shows nothing until both are there. */
export const TRAP = { a: 5, ab: 7, abc: 9, de: 9 };
