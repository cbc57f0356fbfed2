// How times from files that have types are written as cells.

const two = (value: number): string => String(value).padStart(2, "0");

/** "06:30:00", "30:00:00" or "00:00:01.25". */
export function clockText(seconds: number): string {
  const [whole, fraction] = Math.abs(seconds).toFixed(6).split(".").map(Number);
  const parts = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, whole % 60];
  return `${seconds < 0 ? "-" : ""}${parts.map(two).join(":")}${fraction > 0 ? (fraction / 1e6).toFixed(6).slice(1).replace(/0+$/, "") : ""}`;
}

/** "2024-03-01 06:30:00" for so many seconds since 1970, or the date alone at midnight. */
export function momentText(seconds: number): string {
  const day = Math.floor(seconds / 86_400);
  const date = new Date(day * 86_400_000).toJSON()?.split("T")[0] ?? String(seconds);
  return seconds === 86_400 * day ? date : `${date} ${clockText(seconds - 86_400 * day)}`;
}
