import type { Warning } from "@varblind/wording";

/** Cells as they were read. What counts as missing, and which columns are measurements, is decided later. */
export interface Table {
  readonly rows: number;
  readonly columns: readonly TableColumn[];
  /** The file's name, for messages. */
  readonly source?: string;
  /** The line of the file on which each row starts. */
  readonly lines?: Int32Array;
  /** What separates the cells, if the file is delimited text. */
  readonly delimiter?: string;
  /** The file began with the mark by which Excel knows that text is Unicode. */
  readonly hasByteOrderMark?: true;
  /** Further texts that mark a missing value. */
  readonly na?: readonly string[];
  /** Of a transposed or averaged table: the columns of the file that it no longer has. */
  readonly formerColumns?: readonly string[];
  /** What the reader skipped, renamed or assumed. */
  readonly warnings: readonly Warning[];
}

/** How a column's numbers were written. */
export interface Notation {
  /** The decimal mark, where the file or the user told it. */
  readonly decimal?: "." | ",";
  /** Whether 73% is held as 73, as from text, or as 0.73, as in a workbook. */
  readonly percent?: "points" | "fraction";
  /** The words that stand for 1, 2 and so on. */
  readonly words?: readonly string[];
  /** Answers that are not among the `words`, such as "Don't know". They are gaps. */
  readonly otherAnswers?: readonly string[];
  /** What the file calls its codes. As a label or a categorical, the column goes by these names. */
  readonly valueLabels?: readonly (readonly [code: string, name: string])[];
  /** In a tick box, what a blank stands for: "0", or a level. */
  readonly blank?: string;
  /** Values that mean missing in this column alone, as an SPSS file declares them: one by one, and from one to another. */
  readonly gaps?: readonly (string | number)[];
  readonly gapRange?: readonly [number, number];
  /** The user's marks for a gap in this column alone. */
  readonly na?: readonly string[];
  /** It is a tick box for one `answer`, of those that the cells of another `column` list. */
  readonly listedIn?: { readonly column: string; readonly separator: string; readonly answer: string };
  /** Further ways in which the cells were written, such as "(1) never", each with its number, or null for a gap. */
  readonly spellings?: readonly (readonly [text: string, value: number | null])[];
  /** The column's name as the file wrote it, where reading has tidied that. */
  readonly header?: string;
}

export interface TableColumn extends Notation {
  readonly name: string;
  /** Other names that find it, where two lines of the header name it. */
  readonly aliases?: readonly string[];
  /** What it means, such as a question's wording. */
  readonly description?: string;
  /** Its cells in the lines of text under the header. */
  readonly subheaders?: readonly string[];
  /** What marked lines above the header say of it, each under a name. */
  readonly annotations?: readonly (readonly [name: string, value: string])[];
  /** Its source says that its numbers are no measurements. */
  readonly holds?: "dates" | "weights" | "text" | "about the sample";
  /** It came from the table of `join`. */
  readonly isJoined?: boolean;
  /** It holds the rows' names, after a table was reshaped. */
  readonly namesRows?: boolean;
  /** It holds readings from a pivot or a transposed table, whatever they look like. */
  readonly isReading?: boolean;
  /** The levels that a trained model knows. They are levels even where they look like a gap, as "NA" does. */
  readonly knownLevels?: readonly string[];
  /** Its source has a notation for gaps, so an empty cell is one, and never a box that was not ticked. */
  readonly blankIsGap?: boolean;
  /** Its answers had words or brackets beside their numbers. */
  readonly isNumbered?: boolean;
  /** NaN where a cell is not a number. */
  readonly numbers: Float64Array;
  /** The distinct cells that are not numbers, and numbers with a spelling of their own, such as "007". */
  readonly texts: readonly string[];
  /** For each cell, 1 + its index in `texts`, or 0. Absent where `texts` is empty. */
  readonly codes?: Int32Array;
  /** The name was made up, because the header has none here. A file without a header has no such column. */
  readonly unnamed?: boolean;
  /** A number such as 1,234, where nothing in the file tells what its separator means. */
  readonly ambiguous?: { readonly row: number; readonly cell: string };
  /** Where nothing told the decimal mark: the other mark, and the rows that have other values under it. */
  readonly otherReading?: {
    readonly decimal: "." | ",";
    readonly rows: readonly number[];
    readonly values: readonly number[];
  };
  /** In a table that is to be written out again: by row, the cells that reading has tidied, as they were. */
  readonly originals?: ReadonlyMap<number, string>;
}

/** Records, rows of numbers (named V1…Vp), or a table from `readTable` or `parseTable`. */
export type Data = Table | readonly object[];
