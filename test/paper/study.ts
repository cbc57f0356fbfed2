import { createRandom, type Random, randomNormal, range } from "@varblind/numeric";
import { select } from "@varblind/varblind";

export const TARGETS = [1, 0.95, 0.9];

interface Design {
  readonly name: string;
  third(first: number, second: number, random: Random): number;
  /** For each target, the paper's shares of samples that need one, two and three variables. */
  readonly paper: readonly (readonly number[])[];
}

const noise =
  (sd: number) =>
  (_first: number, _second: number, random: Random): number =>
    sd * randomNormal(random);

/** The paper writes N(·, 0.2) and N(0, σ). Only reading both as standard deviations reproduces its table. */
export const DESIGNS: readonly Design[] = [
  {
    name: "N(0, 0.1)",
    third: noise(0.1),
    paper: [
      [0, 0.997, 0.003],
      [0.005, 0.995, 0],
      [0.008, 0.992, 0],
    ],
  },
  {
    name: "N(0, 0.2)",
    third: noise(0.2),
    paper: [
      [0, 0.926, 0.074],
      [0.003, 0.986, 0.011],
      [0.005, 0.994, 0.001],
    ],
  },
  {
    name: "N(0, 0.3)",
    third: noise(0.3),
    paper: [
      [0, 0.736, 0.264],
      [0, 0.976, 0.024],
      [0.006, 0.988, 0.006],
    ],
  },
  {
    name: "(X1 + X2)/√2",
    third: (first, second) => (first + second) / Math.SQRT2,
    paper: [
      [0, 0.146, 0.854],
      [0.001, 0.97, 0.029],
      [0.003, 0.99, 0.007],
    ],
  },
];

/** Our shares, in the shape of the design's `paper`. */
export async function monteCarlo(design: Design, samples: number): Promise<number[][]> {
  const random = createRandom(1, design.name);
  const counts = TARGETS.map(() => [0, 0, 0]);
  for (let seed = 1; seed <= samples; seed++) {
    const rows = range(100).map(() => {
      const lot = random();
      const center = lot < 0.35 ? [0, 0] : lot < 0.7 ? [0.1, 0.9] : [0.9, 0.1];
      const [first, second] = center.map((mean) => mean + 0.2 * randomNormal(random));
      return [first, second, design.third(first, second, random)];
    });
    const { selections } = await select(rows, { k: 3, search: "exhaustive", target: TARGETS, seed });
    for (const [target, { solutions }] of selections.entries()) counts[target][solutions[0].variables.length - 1]++;
  }
  return counts.map((sizes) => sizes.map((count) => count / samples));
}

const REDUNDANT_GROUPS = [
  { rows: 4, mean: 5, variance: 1.5 },
  { rows: 3, mean: 2, variance: 0.1 },
  { rows: 6, mean: -3, variance: 0.5 },
  { rows: 2, mean: -6, variance: 2 },
];

/** The share of draws in which one variable keeps all 15 rows. The first three variables are drawn alike. */
export async function redundancy(
  blinder: "mean" | "local-mean",
  noiseVariables: number,
  draws: number,
): Promise<number> {
  const random = createRandom(1, "redundancy");
  let suffices = 0;
  for (let seed = 1; seed <= draws; seed++) {
    const rows = REDUNDANT_GROUPS.flatMap(({ rows: count, mean, variance }) =>
      range(count).map(() =>
        range(3 + noiseVariables).map((at) =>
          at < 3 ? mean + Math.sqrt(variance) * randomNormal(random) : randomNormal(random),
        ),
      ),
    );
    const { selections } = await select(rows, {
      k: 4,
      size: 1,
      seed,
      blinder: blinder === "mean" ? blinder : { id: blinder, neighbors: 2 },
    });
    if (selections[0].solutions[0].matches === rows.length) suffices++;
  }
  return suffices / draws;
}
