// One SELECT for SQLite and PostgreSQL. The steps stand in subqueries of the one new column, so that none of them shows.

import { range } from "@varblind/numeric";
import { printable, VarblindError } from "@varblind/wording";
import {
  type Calculation,
  type Input,
  LEAST_EXPONENT,
  type Step,
  type StepIndex,
  type Tree,
  type WeightTable,
} from "./calculation.ts";
import { nextAbove } from "./doubles.ts";
import type { ExportPacer } from "./export-pacer.ts";
import { checkLimit } from "./limits.ts";
import { asDouble, identifier, printCell, text } from "./sql-cells.ts";

export const QUERY_START = "SELECT source.*, (";
/** PostgreSQL allows 1,664 columns in a subquery. */
const MOST_STEPS = 1600;
const MOST_CHARACTERS = 1e7;
/** SQLite nests a sum as deep as it has terms, and allows a depth of 1,000. */
const TERMS_IN_BRACKETS = 50;
const REMEDY = "Save a model with fewer variables, groups or trees, or use varblind apply.";

/** The table that a query reads. */
export interface Source {
  readonly table?: string;
  readonly schema?: string;
}

export async function printQuery(
  calculation: Calculation,
  { table = "data", schema }: Source,
  pacer: ExportPacer,
): Promise<string> {
  const { steps, inputs, groups, groupColumn } = calculation;
  checkLimit("a query", "intermediate columns", steps.length, MOST_STEPS, REMEDY);
  const layerOf: number[] = [];
  for (const step of steps) layerOf.push(1 + Math.max(-1, ...readBy(step).map((earlier) => layerOf[earlier])));
  const printed = await pacer.map(
    steps,
    (step, at) => `    -- ${printable(step.name)}\n    ${printStep(step, inputs)} AS ${stepName(at)}`,
  );
  const layers = range(1 + Math.max(...layerOf)).map((layer) => {
    const columns = printed.filter((_, at) => layerOf[at] === layer).join(",\n");
    const [earlier, source] = layer > 0 ? [" *,", `FROM layer${layer - 1} `] : ["", ""];
    // OFFSET keeps a database from copying each step into all that read it.
    return `layer${layer} AS (SELECT${earlier}\n${columns}\n  ${source}LIMIT 1 OFFSET 0)`;
  });
  const names = groups.map((name, group) => `\n    WHEN ${group} THEN ${text(name)}`).join("");
  const areRead = bracketed(
    range(inputs.length).map((input) => `${stepName(input)} IS NOT NULL`),
    " AND ",
  );
  const group = `  WITH ${layers.join(",\n  ")}\n  SELECT CASE ${stepName(steps.length - 1)}${names} END\n  FROM layer${layers.length - 1}\n  WHERE ${areRead}`;
  const from = [schema, table].flatMap((name) => (name === undefined ? [] : identifier(name))).join(".");
  const query = `${QUERY_START}\n${group}\n) AS ${identifier(groupColumn)}\nFROM ${from} AS source;\n`;
  checkLimit("a query", "characters", query.length, MOST_CHARACTERS, REMEDY);
  if (query.includes("\0"))
    throw new VarblindError("not-applicable", "A name holds a NUL character, which SQL cannot.\nRename it.");
  return query;
}

const stepName = (step: StepIndex): string => `s${step + 1}`;

function readBy(step: Step): readonly StepIndex[] {
  const inTree = (tree: Tree): StepIndex[] =>
    typeof tree === "number" ? [] : [tree.of, tree.gap?.isGap ?? tree.of, ...inTree(tree.left), ...inTree(tree.right)];
  if (step.kind === "trees") return [...new Set(step.trees.flatMap(inTree))];
  if ("among" in step) return step.among;
  if ("table" in step) return [...step.table.of, ...("base" in step ? [step.base] : [])];
  if ("of" in step) return [step.of, ...("highest" in step ? [step.highest] : [])];
  return [];
}

function printStep(step: Step, inputs: readonly Input[]): string {
  switch (step.kind) {
    case "answer": {
      const { fill = "NULL" } = inputs[step.input];
      return asDouble(printCell(inputs[step.input], (value) => String(Number.isNaN(value) ? fill : value)));
    }
    case "isGap":
      return printCell(inputs[step.input], (value) => (Number.isNaN(value) ? "1" : "0"));
    case "equals":
      return `CASE WHEN ${stepName(step.of)} = ${step.value} THEN 1 ELSE 0 END`;
    case "weighted":
      return `${step.table.rows[step.row].intercept} + ${products(step.table, step.row)}`;
    case "highest":
      return `(${listOf(step.among)} SELECT MAX(score) FROM list)`;
    case "odds": {
      const exponent = `${stepName(step.of)} - ${stepName(step.highest)}`;
      return `EXP(CASE WHEN ${exponent} < ${LEAST_EXPONENT} THEN ${LEAST_EXPONENT} ELSE ${exponent} END)`;
    }
    case "mixed":
      return `${stepName(step.base)} + (${products(step.table, step.row)}) / (${bracketed(step.table.of.map(stepName), " + ")})`;
    case "best":
      return `(${listOf(step.among)} SELECT place FROM list ORDER BY score DESC, place LIMIT 1)`;
    case "trees":
      return bracketed(step.trees.map(printTree), "\n    + ");
  }
}

/** The two databases have no function in common for the highest of several values. */
function listOf(steps: readonly StepIndex[]): string {
  return `WITH list (place, score) AS (VALUES ${steps.map((step, at) => `(${at}, ${stepName(step)})`).join(", ")})`;
}

function products({ of, rows }: WeightTable, row: number): string {
  return bracketed(
    of.map((step, at) => `${rows[row].weights[at]} * ${stepName(step)}`),
    " + ",
  );
}

function bracketed(terms: readonly string[], operator: string): string {
  if (terms.length <= TERMS_IN_BRACKETS) return terms.join(operator);
  const parts = range(Math.ceil(terms.length / TERMS_IN_BRACKETS)).map((part) =>
    terms.slice(part * TERMS_IN_BRACKETS, (part + 1) * TERMS_IN_BRACKETS),
  );
  return bracketed(
    parts.map((part) => `(${part.join(operator)})`),
    operator,
  );
}

/** Only the smaller side of a split nests, and the larger goes on in the same CASE. SQLite's parser allows little nesting. */
function printTree(tree: Tree): string {
  const cases: string[] = [];
  let rest = tree;
  while (typeof rest !== "number") {
    const nestsLeft = leavesOf(rest.left) <= leavesOf(rest.right);
    cases.push(`WHEN ${sideTest(rest, nestsLeft)} THEN ${printTree(nestsLeft ? rest.left : rest.right)}`);
    rest = nestsLeft ? rest.right : rest.left;
  }
  return cases.length > 0 ? `CASE ${cases.join(" ")} ELSE ${rest} END` : String(rest);
}

function leavesOf(tree: Tree): number {
  return typeof tree === "number" ? 1 : leavesOf(tree.left) + leavesOf(tree.right);
}

/** Of the two numbers between which a split falls it names the shorter, which every database reads exactly. */
function sideTest({ of, most, gap }: Exclude<Tree, number>, isLeft: boolean): string {
  const [last, next] = [String(most), String(nextAbove(most))];
  const byNext = next.length < last.length;
  const [left, right] = byNext ? ["<", ">="] : ["<=", ">"];
  const test = `${stepName(of)} ${isLeft ? left : right} ${byNext ? next : last}`;
  if (!gap) return test;
  return gap.goesRight === isLeft ? `${stepName(gap.isGap)} = 0 AND ${test}` : `${stepName(gap.isGap)} = 1 OR ${test}`;
}
