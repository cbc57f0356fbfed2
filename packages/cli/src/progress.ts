import { type Progress, printable } from "@varblind/core";
import { formatCount, percent, plural, targetPercent } from "@varblind/wording";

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

  constructor(isShown: boolean) {
    if (!isShown || process.env.TERM === "dumb") return;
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
  }
}

function describeProgress({ stage, seconds, goal, evaluations = 0, best, secondsLeft, done, total }: Progress): string {
  const aim = goal && ("target" in goal ? `Target ${targetPercent(goal.target)}` : `Size ${goal.size}`);
  const lead = best ? `; best ${plural(best.size, "variable")}, ${percent(best.efficiency)}` : "";
  const left = secondsLeft === undefined ? "" : `; up to ${roughly(secondsLeft)} more`;
  const doing = {
    fit: "Fitting the rule and the blinder",
    search: `${aim}: ${plural(evaluations, "subset")} tried${lead}${left}`,
    ladder: total
      ? `Choosing the size: ${done} of ${total} folds done`
      : `A subset for each size: ${formatCount(evaluations)} tried`,
    explain: "Looking for stand-ins",
    validate: `Validating: ${done} of ${total} folds done`,
    bootstrap: `Bootstrap: ${done} of ${total} resamples done`,
  };
  return `${Math.floor(seconds)} s  ${doing[stage]}`;
}

function roughly(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`;
}
