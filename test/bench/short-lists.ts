import { sum } from "@varblind/numeric";
import {
  type Files,
  hasBaseline,
  measure,
  medianRun,
  PYTHON,
  printHeader,
  printRow,
  seconds,
  varblind,
} from "./measure.ts";

const CASES = { pbmc3k: "pbmc3k.csv.gz 10,20", citeseq: "citeseq.csv.gz 10,20", bfi: "bfi.csv 6,12" };
const FOR_A_PANEL = "--label class --against labels --size 20 --for-new-rows";

interface Figures {
  readonly size: number;
  readonly method: string;
  readonly accuracy: number;
  readonly recall: number;
}

export function shortLists(files: Files): void {
  if (!hasBaseline()) {
    console.error("Skipped the short lists. They need: sudo apt-get install python3-sklearn python3-pandas");
    return;
  }
  const all = Object.entries(CASES).flatMap(([data, line]) => {
    const args = files.resolve(line);
    const figures = args ? measure<Figures[]>(PYTHON, ["test/bench/short-lists.py", ...args]).output : [];
    return figures.map((one) => ({ ...one, column: `${data}, ${one.size}` }));
  });
  const columns = [...new Set(all.map(({ column }) => column))];
  const means = (some: readonly Figures[]): string =>
    (["accuracy", "recall"] as const)
      .map((key) => ((100 * sum(some.map((one) => one[key]))) / some.length).toFixed(1))
      .join(" / ");
  printHeader("Short lists: accuracy / mean recall, in percent", "list", ...columns, "mean");
  const methods = [...new Set(all.map(({ method }) => method))];
  for (const method of methods.toSorted((a, b) => Number(a.startsWith("its")) - Number(b.startsWith("its")))) {
    const own = all.filter((one) => one.method === method);
    printRow(method, ...columns.map((column) => means(own.filter((one) => one.column === column))), means(own));
  }
  const panel = files.resolve(`pbmc3k.csv.gz ${FOR_A_PANEL}`);
  if (panel)
    console.log(
      `\nOn all of pbmc3k, ${FOR_A_PANEL} takes ${seconds(
        medianRun(
          3,
          () => varblind(panel),
          (run) => run.seconds,
        ).seconds,
      )}.`,
    );
}
