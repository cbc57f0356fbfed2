// A cell such as "Bus; Car" lists several answers. Each answer becomes a tick box, named "column: answer".

import { foldWord, MAX_GROUPS, type Notation, sortLabels, type Table, type TableColumn } from "@varblind/core";
import { argMax, groupBy, range } from "@varblind/numeric";
import { cellPlace, cellText } from "@varblind/table";
import {
  formatCount,
  listSome,
  option,
  plural,
  quote,
  say,
  VarblindError,
  type Warning,
  warning,
} from "@varblind/wording";
import { columnNames } from "../loaded-data.ts";
import type { MissingMarkers } from "../missing-markers.ts";
import { caseWarnings } from "./labels.ts";

const SEPARATORS = [";", "|", "\n", ","];
/** With more, a column that nobody has named is taken for free text. */
const MOST_ANSWERS_TO_HINT = 40;

/** A column's cells as lists of answers. A blank is an empty list, and a marked gap is none. */
class AnswerLists {
  private readonly cells: (string | undefined)[];
  readonly distinct: string[];

  constructor(column: TableColumn, markers: MissingMarkers) {
    const isMissing = markers.inColumn(column);
    this.cells = range(column.numbers.length).map((row) => {
      const text = cellText(column, row);
      return text !== "" && isMissing(row) ? undefined : text;
    });
    this.distinct = [...new Set(this.cells)].flatMap((cell) => cell || []);
  }

  /** By their folded forms, as they are first written. */
  answers(separator: string): Map<string, string> {
    const all = this.distinct.flatMap((cell) => split(cell, separator));
    return new Map(all.reverse().map((answer) => [foldWord(answer), answer]));
  }

  /** The one that leaves the fewest answers that are not `known`. Codes may also be separated by spaces. */
  separator(usual = SEPARATORS[0], known: ReadonlySet<string> = new Set()): string {
    const areCodes = this.distinct.every((cell) => /^[\d ]+$/.test(cell));
    const present = [usual, ...SEPARATORS, ...(areCodes ? [" "] : [])].filter((one) =>
      this.distinct.some((cell) => cell.includes(one)),
    );
    const unknown = present.map((one) => -[...this.answers(one).keys()].filter((answer) => !known.has(answer)).length);
    return present[argMax(unknown)] ?? usual;
  }

  tickBox(listedIn: NonNullable<Notation["listedIn"]>, separator = listedIn.separator): TableColumn {
    const wanted = foldWord(listedIn.answer);
    const ticked = new Set(
      this.distinct.filter((cell) => split(cell, separator).some((answer) => foldWord(answer) === wanted)),
    );
    const numbers = Float64Array.from(this.cells, (cell) =>
      cell === undefined ? Number.NaN : Number(ticked.has(cell)),
    );
    const codes = Int32Array.from(this.cells, (cell) => Number(cell === undefined));
    return { name: `${listedIn.column}: ${listedIn.answer}`, numbers, codes, texts: [""], blankIsGap: true, listedIn };
  }
}

function split(cell: string, separator: string): string[] {
  return cell.split(separator).flatMap((answer) => answer.trim() || []);
}

/** The codes 1,10 are lost once they were read as the number 1.1. */
function listsIn(table: Table, column: TableColumn, markers: MissingMarkers): AnswerLists {
  const fraction = column.numbers.findIndex((value, row) => value % 1 > 0 && !column.codes?.[row]);
  const row = column.ambiguous?.row ?? fraction;
  if (row < 0) return new AnswerLists(column, markers);
  const problem = `${cellPlace(table, column, row)}: this was read as one number, and not as a list of answers.`;
  throw new VarblindError(
    "bad-data",
    say`${problem}\nGive ${option("decimal", ".")}, or separate the answers by semicolons.`,
  );
}

/** The table with tick boxes in place of these columns. */
export function withAnswersSplit(table: Table, named: readonly string[], markers: MissingMarkers): Table {
  if (named.length === 0) return table;
  const chosen = new Set(columnNames(table).list(named, option("multiple")));
  const taken = new Set(table.columns.map(({ name }) => name));
  const warnings = [...table.warnings];
  const columns = table.columns.flatMap((column, at) => {
    if (!chosen.has(at)) return column;
    const lists = listsIn(table, column, markers);
    const separator = lists.separator();
    const answers = sortLabels([...lists.answers(separator).values()]);
    const subject = say`${option("multiple")}: ${quote(column.name)}`;
    if (answers.length === 0 || answers.length > MAX_GROUPS)
      throw new VarblindError(
        "bad-data",
        say`${subject} has ${plural(answers.length, "different answer")}, and it takes 1 to ${formatCount(MAX_GROUPS)}. Leave it out.`,
      );
    // Marks such as "None" must reach a saved model. One that is a number would mark the ticks themselves.
    const marks = { na: column.na?.filter((mark) => !/^[01]$/.test(mark)), isJoined: column.isJoined };
    const boxes = answers.map((answer) => ({ ...lists.tickBox({ column: column.name, separator, answer }), ...marks }));
    const clash = boxes.find(({ name }) => taken.has(name));
    if (clash)
      throw new VarblindError(
        "bad-data",
        say`${subject} would give ${quote(clash.name)}, which is there already. Rename one.`,
      );
    const finding = `Split ${quote(column.name)} at ${quote(separator)} into ${plural(answers.length, "tick box", "tick boxes")}: ${listSome(answers.map(quote), 12)}.`;
    warnings.push(
      warning("answers-split", `${finding} A blank cell ticks none.`),
      ...caseWarnings(column.name, answers),
    );
    return boxes;
  });
  return { ...table, columns, warnings };
}

/** New rows, with the `wanted` tick boxes added. `known` are all the columns that the rule was fitted on. */
export function withKnownAnswers(
  table: Table,
  wanted: readonly (Notation & { name: string })[],
  known: readonly { name: string }[],
  markers: MissingMarkers,
): Table {
  const boxes = wanted.flatMap(({ name, listedIn }) =>
    listedIn && !table.columns.some((column) => column.name === name) ? listedIn : [],
  );
  const [columns, warnings] = [[...table.columns], [...table.warnings]];
  for (const [name, own] of groupBy(boxes, ({ column }) => column)) {
    const column = table.columns[columnNames(table).get(name, table.source ?? "The data")];
    const prefix = `${name}: `;
    const answers = new Set(
      known.flatMap((one) => (one.name.startsWith(prefix) ? foldWord(one.name.slice(prefix.length)) : [])),
    );
    const lists = listsIn(table, column, markers.with(wanted.find(({ listedIn }) => listedIn === own[0]) ?? {}));
    const separator = lists.separator(own[0].separator, answers);
    columns.push(...own.map((box) => lists.tickBox(box, separator)));
    const unseen = [...lists.answers(separator)].flatMap(([folded, answer]) =>
      answers.has(folded) ? [] : quote(answer),
    );
    if (unseen.length > 0)
      warnings.push(
        warning(
          "new-answers",
          `In ${quote(name)}, ignored the answers that training did not have: ${listSome(unseen)}.`,
        ),
      );
  }
  return { ...table, columns, warnings };
}

/** For text columns whose cells are lists of varying length, made of fewer answers than there are different cells. */
export function severalAnswersWarning(columns: readonly TableColumn[], markers: MissingMarkers): Warning[] {
  const names = columns.flatMap((column) => {
    if (!column.texts.some((text) => SEPARATORS.some((separator) => text.includes(separator)))) return [];
    const lists = new AnswerLists(column, markers);
    const separator = lists.separator();
    const { size } = lists.answers(separator);
    const lengths = new Set(lists.distinct.map((cell) => split(cell, separator).length));
    return size <= MOST_ANSWERS_TO_HINT && size < lists.distinct.length && lengths.size > 1 ? column.name : [];
  });
  const finding = `The cells of ${listSome(names.map(quote))} seem to list several answers.`;
  return names.length > 0
    ? [warning("several-answers", say`${finding} For a tick box for each answer, give ${option("multiple", names)}.`)]
    : [];
}
