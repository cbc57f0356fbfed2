/** A labelled line of a summary. One without a label goes on from the line above. */
export interface Line {
  readonly label: string;
  /** A phrase, or the items of a list. */
  readonly text: string | readonly string[];
  /** Its figures are of the rows that the variables were chosen for. */
  readonly isInSample?: boolean;
  /** What follows the figures, and any mark that they are in-sample. */
  readonly tail?: string;
}

/** Nothing where there is no text. */
export function line(label: string, text: Line["text"] | undefined | false, more: Partial<Line> = {}): Line[] {
  return text && text.length > 0 ? [{ label, text, ...more }] : [];
}

/** Several lines under one label. */
export function linesUnder(label: string, texts: readonly Line["text"][]): Line[] {
  return texts.flatMap((text, at) => line(at === 0 ? label : "", text));
}

/** A line's text as it is shown, with the mark if the summary `marksInSample`. */
export function shownText({ text, isInSample, tail = "" }: Line, marksInSample: boolean): Line["text"] {
  const mark = isInSample && marksInSample ? ["in-sample"] : [];
  return typeof text === "string" ? [text, ...mark].join(", ") + tail : [...text, ...mark];
}
