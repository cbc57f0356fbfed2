import {
  argMax,
  columnMedians,
  createRandom,
  overwriteExcept,
  randomBelow,
  randomNormal,
  range,
} from "@varblind/numeric";
import { renderReport } from "@varblind/report";
import { summarise } from "@varblind/summary";
import { applyModel, fromPredict, score, select } from "@varblind/varblind";
import { afterEach, describe, expect, test, vi } from "vitest";
import { cli, cliJson, dataPath, failure, open, withoutStats } from "./support.ts";

const NAMES = ["a", "b", "c", "d", "e"];

/** Rounded values tie, and the last class is rare. */
function smallTable(seed) {
  const random = createRandom(seed, "for group");
  const classes = 2 + (seed % 3);
  const centers = range(classes).map(() => NAMES.map(() => 1.3 * randomNormal(random)));
  return range(44 + randomBelow(random, 20)).map((row) => {
    const group = row < 4 ? classes - 1 : row % (classes - 1);
    const cells = NAMES.map((name, at) => [name, Math.round(2 * (centers[group][at] + randomNormal(random))) / 2]);
    return { ...Object.fromEntries(cells), y: `g${group}` };
  });
}

describe("counts, proofs and bounds equal brute force", () => {
  afterEach(() => vi.unstubAllGlobals());
  const TREE = { id: "cart", complexity: 0 };
  test.each([
    ["linear", "lda", "mean", ["auto", "exhaustive", "branch-and-bound", "exact", "local-search", "forward-backward"]],
    ["tree", TREE, "mean", ["auto", "branch-and-bound"]],
    ["ensemble", { id: "random-forest", trees: 5 }, "median"],
    ["vote", { id: "knn", k: 3 }, "mean"],
    ["local", "lda", "local-mean"],
    ["linear-regression", "lda", "regression"],
    ["linear-group-regression", "logistic", "group-regression"],
    ["tree-regression", TREE, "regression"],
    ["regression", { id: "knn", k: 3 }, "regression"],
  ])("on the %s path", async (path, rule, blinder, searches = ["auto"]) => {
    for (const seed of [1, 2, 3]) {
      const rows = smallTable(seed + 3 * path.length);
      const setting = { label: "y", rule, blinder, against: seed === 2 ? "labels" : "rule" };
      const limits = [{}, { require: ["b"], forbid: ["d"] }, { costs: { a: 3, b: 1, c: 2, d: 1, e: 1.5 } }][seed - 1];
      // Each subset's groups come from an ordinary saved model, which knows nothing of single groups.
      const subsets = range(31)
        .map((bits) => NAMES.filter((_, at) => ((bits + 1) >> at) & 1))
        .filter((keep) => !limits.require || (keep.includes("b") && !keep.includes("d")));
      const blinded = [];
      for (const keep of subsets)
        blinded.push(await applyModel((await score(rows, { ...setting, keep, model: true })).model, rows));
      const costOf = (keep) => keep.reduce((cost, name) => cost + (limits.costs?.[name] ?? 1), 0);

      for (const [search, goal] of searches.flatMap((one) =>
        [{ target: [0.6, 0.9] }, { size: 2 }].map((own) => [one, own]),
      )) {
        const result = await select(rows, { ...setting, ...limits, ...goal, search, forGroup: "all" });
        expect([result.stats.path, result.warnings.map(({ code }) => code)]).toEqual([
          path,
          expect.not.arrayContaining(["fast-path-disagrees"]),
        ]);
        const wanted = setting.against === "labels" ? rows.map(({ y }) => y) : result.assignments;
        for (const {
          group,
          target,
          size,
          solutions,
          proved,
          reached,
          lowerBound,
          costLowerBound,
          unreachable,
        } of result.selections) {
          const where = `seed ${seed}, ${search}, ${group}, ${target ?? size}`;
          const members = wanted.filter((own) => own === group).length;
          const all = subsets.map((variables, at) => {
            const lost = wanted.filter((own, row) => own === group && blinded[at][row] !== group).length;
            const gained = wanted.filter((own, row) => own !== group && blinded[at][row] === group).length;
            const matches = members - lost - gained;
            return { variables, lost, gained, matches, efficiency: matches / members };
          });
          for (const solution of solutions)
            expect(solution, where).toMatchObject(
              all.find(({ variables }) => String(variables) === String(solution.variables)),
            );
          if (size) {
            const best = Math.max(
              ...all.filter(({ variables }) => variables.length === size).map(({ matches }) => matches),
            );
            if (proved || search === "auto") expect([proved, solutions[0].matches], where).toEqual([true, best]);
            continue;
          }
          const least = Math.min(
            ...all.filter(({ efficiency }) => efficiency >= target - 1e-9).map(({ variables }) => costOf(variables)),
          );
          expect(reached, where).toBe(solutions[0].efficiency >= target - 1e-9);
          expect(unreachable ? Infinity : (costLowerBound ?? lowerBound), where).toBeLessThanOrEqual(least);
          if (proved || (search === "auto" && least < Infinity))
            expect([proved, costOf(solutions[0].variables)], where).toEqual([true, least]);
        }
      }
    }
  });

  test("also without WebAssembly, and beside a far value", async () => {
    const rows = smallTable(4).map((row, at) => ({ ...row, c: at === 9 ? 1e13 : row.c }));
    const question = { label: "y", rule: "centroid", blinder: "median", size: [1, 2], forGroup: "all" };
    const asked = (more) => select(rows, { ...question, ...more });
    const withKernels = await asked();
    const plain = await asked({ blinder: { fit: (data) => medianBlinder(data) } });
    vi.stubGlobal("WebAssembly", undefined);
    const firsts = ({ selections }) =>
      selections.map(({ solutions: [{ variables, lost, gained }] }) => [variables, lost, gained]);
    expect([withKernels.stats.path, plain.stats.path]).toEqual(["linear", "plain"]);
    expect([firsts(withKernels), firsts(await asked())]).toEqual([firsts(plain), firsts(plain)]);
  });
  const medianBlinder = (data) => ({ blind: (rows, kept) => overwriteExcept(rows, kept, columnMedians(data)) });
});

/** Group g stands out by a high `up g` and a low `down g`, of which neither is enough alone. */
function planted(count, seed) {
  const random = createRandom(seed, "planted");
  return range(count).map((row) => {
    const own = row % 10 === 0 ? 0 : 1 + (row % 3);
    const cells = range(4).flatMap((group) => {
      const [shared, shift] = [4 * randomNormal(random), group === own ? 3 : 0];
      return [
        [`up ${group}`, shared + shift + 0.4 * randomNormal(random)],
        [`down ${group}`, shared - shift + 0.4 * randomNormal(random)],
      ];
    });
    return { ...Object.fromEntries(cells), noise: randomNormal(random), y: `g${own}` };
  });
}

describe("on a planted table", () => {
  const rows = planted(400, 1);
  const question = { label: "y", against: "labels", forGroup: "all" };

  test.each([{ size: 2 }, { target: 0.9 }, { size: 2, forNewRows: true }, { target: 0.9, forNewRows: true }])(
    "each group gets its own pair, with their directions: %j",
    async (goal) => {
      const { selections, settings } = await select(rows, { ...question, ...goal });
      expect(settings.blinder.id).toBe("group-regression");
      expect(
        selections.map(({ group, solutions: [first] }) => [
          group,
          first.members.map((one) => [one.variable, one.direction]),
        ]),
      ).toEqual(
        range(4).map((group) => [
          `g${group}`,
          [
            [`up ${group}`, "higher"],
            [`down ${group}`, "lower"],
          ],
        ]),
      );
    },
  );

  test("recall and precision are those of a saved model on fresh rows, and an undecided group names its rival", async () => {
    // No variable tells g3 from its twin.
    const withTwin = (some) => some.map((row, at) => (row.y === "g3" && at % 4 === 1 ? { ...row, y: "twin" } : row));
    const [training, fresh] = [withTwin(planted(600, 2)), withTwin(planted(6000, 3))];
    const result = await select(training, { ...question, forGroup: ["g3", "twin"], size: 2, forNewRows: true });
    const [{ expected, solutions }] = result.selections;
    const asModel = {
      ...question,
      forGroup: undefined,
      blinder: "group-regression",
      keep: solutions[0].variables,
      model: true,
    };
    const groups = await applyModel((await score(training, asModel)).model, fresh);
    const kept = fresh.filter(({ y }, row) => y === "g3" && groups[row] === "g3").length;
    const truths = {
      recall: kept / fresh.filter(({ y }) => y === "g3").length,
      precision: kept / groups.filter((one) => one === "g3").length,
    };
    for (const [name, truth] of Object.entries(truths)) {
      expect(truth, name).toBeGreaterThanOrEqual(expected[name].interval[0]);
      expect(truth, name).toBeLessThanOrEqual(expected[name].interval[1]);
    }
    expect(expected.precision.interval[1]).toBeLessThan(0.85);
    expect(summarise(result).markers.tables[0].remarks).toEqual([
      expect.stringMatching(/for "twin".*confused with "g3"/),
    ]);
  });

  test.each([{}, { forNewRows: true }])("a stop at any point claims only what was finished: %j", async (more) => {
    const run = async (stopAt) => {
      const stop = new AbortController();
      let calls = 0;
      const predict = (some) => {
        if (++calls === stopAt) stop.abort();
        return some.map((row) => `g${argMax(range(4).map((group) => row[2 * group] - row[2 * group + 1]))}`);
      };
      const asked = { label: "y", rule: fromPredict(predict), blinder: "mean", forGroup: "all", size: 2, ...more };
      return { ...(await select(rows.slice(0, 120), { ...asked, signal: stop.signal })), calls };
    };
    const whole = await run();
    for (const share of [0.1, 0.4, 0.7, 0.98]) {
      const result = await run(Math.ceil(share * whole.calls));
      expect(result.stopped).toBe("aborted");
      expect(result.selections[0].solutions).not.toEqual([]);
      for (const [at, { proved, expected, solutions }] of result.selections.entries()) {
        if (proved) expect(solutions[0].matches).toBe(whole.selections[at].solutions[0].matches);
        if (expected) expect(expected).toEqual(whole.selections[at].expected);
      }
      expect(renderReport(result)).toContain("All markers");
    }
  });
});

test("a categorical marker names its level, and score counts a list that is given", async () => {
  const rows = range(60).map((row) => ({
    x: row % 7,
    region: ["north", "south", "east"][row % 3],
    y: row % 3 === 1 ? "far" : "near",
  }));
  const { selections } = await score(rows, {
    label: "y",
    categorical: ["region"],
    rule: "cart",
    forGroup: ["far"],
    keep: ["region"],
  });
  expect(selections).toMatchObject([
    { group: "far", solutions: [{ matches: 20, lost: 0, gained: 0, members: [{ level: "south" }] }] },
  ]);
});

test("the command line prints a line for each group, the same on any number of threads", () => {
  const args = ["select", dataPath("digits"), ..."--label class --for-group all --size 2".split(" ")];
  expect(withoutStats(cliJson([...args, "--threads", "3"]))).toEqual(
    withoutStats(cliJson([...args, "--threads", "1"])),
  );
  const { stdout } = cli("select docs/examples/wine.csv --exclude class -k 3 --scale standard --for-group 3,1");
  expect(stdout.match(/^ {2}\d +\d+ .* yes .*(higher|lower)/gm).map((line) => line.trim()[0])).toEqual(["3", "1"]);
  expect(stdout).toMatch(/All markers: [^:]*$/);
});

test.each([
  [{ confidence: 0.9 }, "contradiction", "forNewRows"],
  [{ perGroup: true }, "contradiction", "one of the two"],
  [{ model: true }, "contradiction", "require"],
  [{ forGroup: ["class_7"] }, "bad-option", "Did you mean"],
])("%j is refused with the nearest thing", async (options, code, remedy) => {
  const asked = select(await open("wine"), { label: "class", forGroup: "all", ...options });
  await expect(asked).rejects.toMatchObject(failure(code, remedy));
});

test("where every group must reach the target, the curve and the stand-ins have the worst group's share", async () => {
  const [wine, setting] = [await open("wine"), { label: "class", perGroup: true }];
  const result = await select(wine, { ...setting, target: 0.9 });
  const worstUnder = async (keep) => {
    const [{ solutions }] = (await score(wine, { ...setting, keep })).selections;
    return Math.min(...solutions[0].groups.map(({ efficiency }) => efficiency));
  };
  expect(result.curve[1].inWorstGroup).toBe(await worstUnder(result.curve[1].variables));
  const [{ variables, members }] = result.selections[0].solutions;
  const other = members[0].nearest ?? members[0].standIns[0];
  expect(other.inWorstGroup).toBe(await worstUnder(variables.with(0, other.variable)));
  expect(renderReport(result)).toContain("Rows of the worst group that");
});

test("a stem that all descriptions share is said once", async () => {
  const result = await score(await open("wine"), { label: "class", keep: ["ash", "hue"] });
  const descriptions = { ash: "How much do you agree: I save", hue: "How much do you agree: We spend" };
  const { variables } = summarise({ ...result, descriptions }).answers[0].found.lines;
  expect(variables.map(({ text }) => text)).toEqual(["How much do you agree: …", "ash: I save", "hue: We spend"]);
});
