import { isDeepStrictEqual } from "node:util";
import type { Result } from "@varblind/core";
import { sum } from "@varblind/numeric";
import {
  type BaselineResult,
  baseline,
  type Files,
  hasBaseline,
  measure,
  medianRun,
  megabytes,
  printHeader,
  printRow,
  type Run,
  seconds,
  times,
  varblind,
} from "./measure.ts";

interface Workload {
  readonly name: string;
  /** The arguments that both programs take, those of varblind, and those of the baseline. */
  readonly common: string;
  readonly ours: string;
  readonly theirs: string;
  /** Both search exhaustively on the same rule, so their answers must agree. */
  readonly isComparable?: boolean;
}

function onCenters(name: string, centers: string, common: string, ours: string, theirs: string): Workload {
  const isComparable = ours.includes("exhaustive");
  return {
    name,
    common,
    ours: `--rule centers:from=${centers} ${ours}`,
    theirs: `--centers ${centers} ${theirs}`,
    isComparable,
  };
}

/** scikit-learn's trees and votes settle ties otherwise, so only with lda are the answers comparable. */
function onLabels(data: string, rule: string, blinder: string, size: number): Workload {
  return {
    name: `${data}, ${rule}, ${blinder}, exhaustive, size ${size}`,
    common: `${data}.csv --label Class --blinder ${blinder} --size ${size} --search exhaustive`,
    ours: `--rule ${rule === "cart" ? "cart:complexity=0" : rule}`,
    theirs: `--rule ${rule} -k 5`,
    isComparable: rule === "lda",
  };
}

const WDBC = "wdbc.csv --exclude class --scale standard";
const STEPWISE = "--search forward-backward";
const EXHAUSTIVE = "--search exhaustive";

/** Each takes NumPy about 5 s or more, so that none measures starting up. */
const WORKLOADS: readonly Workload[] = [
  onCenters(
    "sonar, 3 centres, mean, forward-backward, 95%",
    "sonar.k3.csv",
    "sonar.csv --exclude Class --scale standard --target 0.95",
    STEPWISE,
    STEPWISE,
  ),
  onCenters(
    "digits, 10 centres, mean, forward-backward (10 orders), 95%",
    "digits.k10.csv",
    "digits.csv --exclude class --target 0.95",
    `${STEPWISE}:permutations=10`,
    "--permutations 10",
  ),
  onCenters(
    "vehicle, 4 centres, mean, exhaustive, 95%",
    "vehicle.k4.csv",
    "vehicle.csv --exclude Class --scale standard --target 0.95",
    EXHAUSTIVE,
    EXHAUSTIVE,
  ),
  onCenters(
    "wdbc, 2 centres, local-mean, exhaustive, size 4",
    "wdbc.k2.csv",
    `${WDBC} --blinder local-mean --size 4`,
    EXHAUSTIVE,
    EXHAUSTIVE,
  ),
  onCenters(
    "wdbc, 2 centres, local-median, exhaustive, size 3",
    "wdbc.k2.csv",
    `${WDBC} --blinder local-median --size 3`,
    EXHAUSTIVE,
    EXHAUSTIVE,
  ),
  {
    name: "sonar, knn, mean, exhaustive, size 2",
    common: `sonar.csv --label Class -k 5 --size 2 ${EXHAUSTIVE}`,
    ours: "--rule knn",
    theirs: "--rule knn",
    isComparable: true,
  },
  {
    name: "digits, cart, mean, exhaustive, size 3",
    common: `digits.csv --label class --size 3 ${EXHAUSTIVE}`,
    ours: "--rule cart:complexity=0",
    theirs: "--rule cart",
  },
  onLabels("vehicle", "lda", "regression", 6),
  onLabels("sonar", "lda", "regression", 3),
  onLabels("vehicle", "lda", "group-regression", 6),
  onLabels("vehicle", "cart", "regression", 6),
  onLabels("vehicle", "cart", "local-mean", 3),
  onLabels("vehicle", "knn", "regression", 3),
  onLabels("vehicle", "knn", "local-mean", 3),
  onLabels("vehicle", "lda", "local-mean", 4),
  onCenters(
    "powercons, 2 centres, local-mean, forward-backward, 95%",
    "powercons.k2.csv",
    "powercons.csv --exclude class --blinder local-mean --target 0.95",
    STEPWISE,
    STEPWISE,
  ),
];

function timed(args: readonly string[], nodeFlags?: readonly string[]): Run<Result> {
  return medianRun(
    5,
    () => varblind(args, nodeFlags),
    ({ output }) => output.stats.searchSeconds,
  );
}

export function againstBaseline(files: Files): void {
  if (!hasBaseline()) {
    console.error(
      "Skipped the baseline. Install it with: sudo apt-get install python3-sklearn python3-pandas libopenblas0-pthread",
    );
    return;
  }
  printHeader(
    "Against NumPy",
    "workload",
    "NumPy search",
    "varblind search",
    "ratio",
    "whole process",
    "peak memory",
    "answers",
  );
  const ratios: number[] = [];
  for (const workload of WORKLOADS) {
    const ourArgs = files.resolve(`${workload.common} ${workload.ours}`);
    if (!ourArgs) continue;
    const theirs = baseline(files.resolve(`${workload.common} ${workload.theirs}`) as string[]);
    const ours = timed([...ourArgs, "--max-solutions", "1000"]);
    const ratio = theirs.output.searchSeconds / ours.output.stats.searchSeconds;
    ratios.push(ratio);
    const both = (show: (run: Run<unknown>) => string): string => `${show(theirs)} / ${show(ours)}`;
    const searches = [theirs.output.searchSeconds, ours.output.stats.searchSeconds].map(seconds);
    printRow(
      workload.name,
      ...searches,
      times(ratio),
      both((run) => seconds(run.seconds)),
      both(megabytes),
      compare(workload, theirs.output, ours.output),
    );
  }
  const geometricMean = times(Math.exp(sum(ratios.map(Math.log)) / ratios.length));
  console.log(`\nGeometric mean of all ${ratios.length}: ${geometricMean}.`);
}

function compare({ isComparable }: Workload, theirs: BaselineResult, { selections: [ours] }: Result): string {
  const listed = ({ solutions }: Pick<BaselineResult, "solutions">): string[] =>
    solutions.map(({ variables, matches }) => `${variables}: ${matches}`).sort();
  const figure = ({ solutions: [first] }: Pick<BaselineResult, "solutions">): number =>
    ours.target ? first.variables.length : first.matches;
  if (!isComparable) return `${figure(theirs)} / ${figure(ours)} ${ours.target ? "variables" : "rows"}`;
  if (isDeepStrictEqual(listed(theirs), listed(ours))) return "equal";
  process.exitCode = 1;
  return "DIFFERENT";
}

/** Without WebAssembly, the scalar twins of the kernels run. */
export function kernelGain(files: Files): void {
  printHeader("SIMD kernels, on one thread", "workload", "scalar search", "SIMD search", "gain");
  for (const { name, common, ours } of WORKLOADS.slice(0, 6)) {
    const args = files.resolve(`${common} ${ours} --threads 1`);
    if (!args) continue;
    const [scalar, simd] = [["--no-expose-wasm"], []].map((flags) => timed(args, flags).output.stats.searchSeconds);
    printRow(name, seconds(scalar), seconds(simd), times(scalar / simd));
  }
}

const LONG_JOBS = {
  "sonar, lda, mean, exhaustive, size 6": `sonar.csv --label Class --size 6 ${EXHAUSTIVE}`,
  "wdbc, kmeans, local-median, exhaustive, size 6": `wdbc.csv --exclude class -k 2 --scale standard --blinder local-median --size 6 ${EXHAUSTIVE}`,
  "digits, kmeans, mean, forward-backward": `digits.csv --exclude class --rule centers:from=digits.k10.csv ${STEPWISE}`,
  "wdbc, lda, mean, 95%, 10 folds": "wdbc.csv --label class --target 0.95 --validate 10 --search local-search",
};

export function threadGain(files: Files): void {
  printHeader("Threads", "job", "one thread", "two threads", "gain", "results");
  for (const [name, line] of Object.entries(LONG_JOBS)) {
    const pair = (): Run<Result>[] =>
      [1, 2].map((threads) => varblind(files.resolve(`${line} --threads ${threads}`) as string[]));
    const [one, two] = medianRun(3, pair, ([first, second]) => first.seconds / second.seconds);
    const isSame = isDeepStrictEqual({ ...one.output, stats: null }, { ...two.output, stats: null });
    if (!isSame) process.exitCode = 1;
    printRow(
      name,
      seconds(one.seconds),
      seconds(two.seconds),
      times(one.seconds / two.seconds),
      isSame ? "equal" : "DIFFERENT",
    );
  }
}

export function startUp(files: Files): void {
  const wine = files.resolve("wine.csv --exclude class -k 3 --scale standard") as string[];
  const commands = [
    ["-e", "0"],
    ["dist/cli.js", "select", ...wine, "--json"],
  ];
  const pair = (): number[] => commands.map((args) => measure(process.execPath, args).seconds);
  const [bare, whole] = medianRun(15, pair, ([first, second]) => second - first);
  printHeader("Start-up", "node -e 0", "the wine example", "difference");
  printRow(seconds(bare), seconds(whole), seconds(whole - bare));
}
