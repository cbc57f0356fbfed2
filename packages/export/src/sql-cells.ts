// A cell as SQLite and PostgreSQL both read it, whatever the type of its column. They share no pattern matching, SQLite
// casts any text to some number, and PostgreSQL fails on text that is none. So a text is checked before it is cast.
import { foldWord } from "@varblind/core";
import type { Spelling } from "@varblind/dataset";
import type { Input } from "./calculation.ts";

const DIGITS = "0123456789";

export const identifier = (name: string): string => `"${name.replaceAll('"', '""')}"`;
export const text = (value: string): string => `'${value.replaceAll("'", "''")}'`;
export const asDouble = (value: string): string => `CAST(${value} AS DOUBLE PRECISION)`;

/** `print` words what a cell is read as: a value or NaN for a gap, or else its own number. NULL where it cannot be read. */
export function printCell(input: Input, print: (value: number | "number") => string): string {
  const { blank, exact, loose, numbers, gapRange, takesNumbers } = input.reading;
  const among = <Cell>(
    subject: string,
    spellings: readonly Spelling<Cell>[],
    list: (cell: Cell) => string[],
  ): string[] => {
    const byValue = new Map<number, Set<string>>();
    for (const { cell, value } of spellings)
      byValue.set(value, new Set([...(byValue.get(value) ?? []), ...list(cell)]));
    return [...byValue].map(([value, cells]) => `WHEN ${subject} IN (${[...cells].join(", ")}) THEN ${print(value)}`);
  };
  const cases = [
    `WHEN cell = '' THEN ${print(blank)}`,
    ...among("cell", exact, (cell) => [text(cell)]),
    ...among("word", loose, foldedForms),
    ...among("number", numbers, (cell) => [String(cell)]),
    ...(gapRange ? [`WHEN number BETWEEN ${gapRange[0]} AND ${gapRange[1]} THEN ${print(blank)}`] : []),
    ...(takesNumbers ? [`WHEN number IS NOT NULL THEN ${print("number")}`] : []),
  ];
  const column = input.listedIn ? printTick(input.listedIn, input.reading) : `source.${identifier(input.header)}`;
  const lines = [
    `(WITH texts AS (SELECT COALESCE(TRIM(CAST(${column} AS TEXT)), '') AS cell),`,
    `figures AS (SELECT cell, ${figureIn("LOWER(cell)", input)} AS figure FROM texts),`,
    "digits AS (SELECT *, REPLACE(REPLACE(LTRIM(figure, '+-'), 'e-', 'e'), 'e+', 'e') AS bare FROM figures),",
    `cells AS (SELECT cell, LOWER(REPLACE(cell, ' ', '')) AS word, ${printNumber(input, column)} AS number FROM digits)`,
    `SELECT CASE ${cases.join("\n        ")} END FROM cells)`,
  ];
  return lines.join("\n      ");
}

/** '1' where the cell lists the answer, '0' where it does not, and '' for a marked gap. */
function printTick({ column, separator, answer }: NonNullable<Input["listedIn"]>, { loose }: Input["reading"]): string {
  const cell = `REPLACE(COALESCE(CAST(source.${identifier(column)} AS TEXT), ''), ${text(separator)}, ';')`;
  const word = `LOWER(REPLACE(${cell}, ' ', ''))`;
  const list = `';' || ${word} || ';'`;
  const hits = foldedForms(answer).map((form) => `REPLACE(${list}, ';' || ${form} || ';', '') <> ${list}`);
  const gaps = loose.flatMap(({ cell: mark }) => foldedForms(mark));
  return `CASE ${gaps.length > 0 ? `WHEN ${word} IN (${gaps.join(", ")}) THEN '' ` : ""}WHEN ${[...new Set(hits)].join(" OR ")} THEN '1' ELSE '0' END`;
}

/** SQLite's LOWER knows only ASCII, so other letters are listed in the ways in which people write them. */
function foldedForms(cell: string): string[] {
  const word = cell.replaceAll(" ", "");
  if (!/\P{ASCII}/u.test(word)) return [text(word.toLowerCase())];
  const lower = word.toLowerCase();
  const cased = [word, lower, word.toUpperCase(), lower.replace(/^./u, (first) => first.toUpperCase())];
  return [word, ...cased.flatMap((form) => [form.normalize("NFC"), form.normalize("NFD")])]
    .filter((form) => foldWord(form) === foldWord(cell))
    .map((form) => `LOWER(${text(form)})`);
}

/** Without the percent sign and the decimal comma that the column had in training. */
function figureIn(cell: string, { percent, decimal }: Input): string {
  const bare = percent ? `RTRIM(${cell}, '% ')` : cell;
  return decimal === "," ? `REPLACE(${bare}, ',', '.')` : bare;
}

/** One sign, digits with at most one point, and perhaps an exponent of up to two digits. */
const IS_NUMBER = [
  `RTRIM(LTRIM(bare, '${DIGITS}'), 'e${DIGITS}') IN ('', '.')`,
  "LTRIM(bare, '.') <> ''",
  "LENGTH(LTRIM(figure, '+-')) >= LENGTH(figure) - 1",
  "LENGTH(bare) < 100",
  "(bare NOT LIKE '%e%' OR LTRIM(bare, '.') NOT LIKE 'e%' AND bare NOT LIKE '%e%e%' AND (bare LIKE '%e_' OR bare LIKE '%e__') AND figure NOT LIKE '%e-+%')",
].join("\n        AND ");

function printNumber({ reading, percent, decimal, range: [low, high] = [0, 0] }: Input, column: string): string {
  const figure = asDouble("figure");
  const largest = 3 * Math.max(-low, high);
  const cases = [
    `WHEN NOT (${IS_NUMBER}) THEN NULL`,
    // Beside decimal commas, a point may separate thousands.
    ...(decimal === "," && largest >= 1000
      ? [
          `WHEN cell LIKE '%.%' AND bare LIKE '%.___' AND ABS(${figure}) BETWEEN 1 AND ${Math.min(999.999, largest / 1000)} THEN NULL`,
        ]
      : []),
    ...(percent === "fraction" ? [`WHEN cell LIKE '%!%' ESCAPE '!' THEN ${figure} / 100`] : []),
    // SQLite's text of a stored number has only 15 digits.
    ...(reading.takesNumbers ? [`WHEN figure = LOWER(cell) THEN ${asDouble(column)}`] : []),
  ];
  return `CASE ${cases.join("\n        ")} ELSE ${figure} END`;
}
