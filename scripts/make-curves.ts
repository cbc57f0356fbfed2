// Writes docs/examples/curves.csv: generated daily load curves of 48 half-hourly readings; and meters.csv: two days of
// the first homes, with one reading a line. No real home is in them.
import { writeFileSync } from "node:fs";
import { createRandom, randomNormal, range } from "@varblind/numeric";

const HOMES = 120;
const METERED_HOMES = 60;
const random = createRandom(1, "curves");
const hours = range(48).map((reading) => reading / 2);
const peak = (hour: number, at: number, width: number): number => Math.exp(-(((hour - at) / width) ** 2) / 2);

/** Six homes in ten are empty by day, and the others are not. Every twelfth has a faulty meter. */
function curve(home: number): number[] {
  const isAway = random() < 0.6;
  const [morning, noon, evening] = (isAway ? [0.9, 0.1, 1.5] : [0.5, 0.7, 1.1]).map(
    (height) => height + 0.22 * randomNormal(random),
  );
  const delay = 0.5 * randomNormal(random);
  let drift = 0;
  return hours.map((hour) => {
    drift = 0.8 * drift + (home % 12 === 11 ? 0.6 : 0.09) * randomNormal(random);
    const use = morning * peak(hour, 7 + delay, 1) + noon * peak(hour, 13, 2) + evening * peak(hour, 19.5 + delay, 1.6);
    return Math.max(0, 0.5 + use + drift);
  });
}

const header = hours.map((hour) => `${String(Math.floor(hour)).padStart(2, "0")}h${hour % 1 ? "30" : "00"}`);
const rows = range(HOMES).map((home) => curve(home).map((value) => value.toFixed(2)));
writeFileSync("docs/examples/curves.csv", `${[header, ...rows].join("\n")}\n`);

const readings = range(METERED_HOMES).flatMap((home) =>
  [4, 5].flatMap((day) =>
    range(24).map((hour) => {
      const use = Number(rows[home][2 * hour]) * (1 + 0.1 * randomNormal(random));
      return `H${home + 1},2024-03-0${day} ${String(hour).padStart(2, "0")}:00,${use.toFixed(2)}`;
    }),
  ),
);
writeFileSync("docs/examples/meters.csv", `home,time,kWh\n${readings.join("\n")}\n`);
