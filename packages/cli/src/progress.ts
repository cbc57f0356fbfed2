import type { Progress } from "@varblind/core";
import type { Flags } from "@varblind/flags";
import { describeProgress } from "@varblind/summary";
import { printable } from "@varblind/wording";

/** Work that is over sooner shows nothing. */
const DELAY_MILLISECONDS = 400;
const REDRAW_MILLISECONDS = 100;
const ERASE_LINE = "\r\x1b[K";

/** One line on standard error that is redrawn in place. */
export class ProgressLine {
  /** Absent where nothing is shown, so that the library need not report. */
  readonly listener?: (progress: Progress) => void;
  private readonly timer?: NodeJS.Timeout;
  private text = "";
  private drawn = "";
  private nextDraw = performance.now() + DELAY_MILLISECONDS;

  constructor({ quiet }: Pick<Flags, "quiet">) {
    if (quiet || !process.stderr.isTTY || process.env.TERM === "dumb") return;
    this.listener = (progress) => this.show(describeProgress(progress));
    this.timer = setInterval(() => this.show(this.text), REDRAW_MILLISECONDS);
  }

  show(text: string): void {
    this.text = text;
    if (!this.timer || text === this.drawn || performance.now() < this.nextDraw) return;
    process.stderr.write(ERASE_LINE + printable(text).slice(0, (process.stderr.columns || 80) - 1));
    this.drawn = text;
    this.nextDraw = performance.now() + REDRAW_MILLISECONDS;
  }

  clear(): void {
    clearInterval(this.timer);
    if (this.drawn) process.stderr.write(ERASE_LINE);
    [this.drawn, this.nextDraw] = ["", Infinity];
  }
}
