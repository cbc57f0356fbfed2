import { createRandom, randomBelow, randomNormal, range, sum } from "@varblind/numeric";
import { renderReport } from "@varblind/report";
import { fromPredict, score, select } from "@varblind/varblind";
import { describe, expect, test } from "vitest";
import { ladderCaption } from "../packages/summary/src/claims.ts";
import { summarise } from "../packages/summary/src/summary.ts";
import { blobs, cli, cliJson, codesOf, within } from "./support.ts";

const { run, json } = within("claims");
const printed = (args) => run(args).stdout.replace(/\s+/g, " ");
const sizeOf = ({ solutions }) => solutions[0].variables.length;

test("two of three dummies tell the third exactly", () => {
  const [selection] = json(
    "select dummies.csv --label y --rule lightgbm:from=dummies.txt --blinder regression --target 1",
  ).selections;
  expect([selection.proved, selection.solutions.map(({ variables }) => variables.join(""))]).toEqual([
    true,
    ["pqa", "pra", "qra"],
  ]);
});

describe("subjects", () => {
  const flags = "select subjects.csv --rule linear:from=rule.csv --fold-by id --target 90% --test subjects-fresh.csv";

  test("a guarantee speaks of a row from a new subject, and the test rows are weighed so too", () => {
    const result = json(`${flags} --confidence 90%`);
    const [{ guarantee, validation }] = result.selections;
    expect([guarantee.rows, guarantee.perSubject, validation.perSubject.rows, codesOf(result)]).toEqual([
      110,
      true,
      330,
      [],
    ]);
    expect(validation.efficiency).toBeLessThan(0.82);
    expect(validation.perSubject.efficiency).toBeGreaterThan(0.9);
    expect(printed(`${flags} --confidence 90%`)).toMatch(
      /a row from a new subject keeps its group at least 90% of the time.*with each of 330 subjects weighing the same/,
    );
    expect(renderReport(result)).toContain("a row from a new subject keeps its group");
  });

  test("so does an expectation", () => {
    const result = json(`${flags} --for-new-rows`);
    const [{ expected, validation }] = result.selections;
    expect(Math.abs(expected.efficiency - validation.perSubject.efficiency)).toBeLessThan(0.03);
    expect(renderReport(result)).toContain("A row from a new subject is expected to keep its group about");
  });

  test("each weighs the same, however many rows it has", async () => {
    // With only a kept, b is its mean 0. So the eight rows of "big" miss, and the rows of the four others match.
    const rule = fromPredict((rows) => rows.map(([a, b]) => a + b > 0));
    const training = [-1, 1].flatMap((a) => [-1, 1].map((b) => ({ who: `${a}${b}`, a, b })));
    const test = range(12).map((row) =>
      row < 8 ? { who: "big", a: 1 + row, b: -20 } : { who: `s${row}`, a: row, b: 0 },
    );
    const [{ validation }] = (await score(training, { rule, keep: ["a"], foldBy: "who", test })).selections;
    expect(validation).toMatchObject({ efficiency: 4 / 12, perSubject: { rows: 5, efficiency: 0.8 } });
    // Wilson's interval for a third of 12² / 68 rows, by hand.
    expect(validation.interval).toEqual([expect.closeTo(0.0473, 3), expect.closeTo(0.8342, 3)]);
  });
});

describe("copies of a row", () => {
  test("count as one subject, and 60 are too few", () => {
    const { status, stderr } = run(
      "select repeats.csv --rule linear:from=rule.csv --target 90% --confidence 90% --test repeats-fresh.csv",
    );
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/22 calibration subjects, and there are 20\..*600 rows are 60 subjects/),
    ]);
  });

  const random = createRandom(1, "copies");
  const ratings = (rows, columns, likeness) =>
    range(rows).map(() => {
      const own = likeness * randomNormal(random);
      return range(columns).map(() => Math.max(1, Math.min(5, Math.round(3.5 + own + 0.8 * randomNormal(random)))));
    });
  const copied = (rows, times) => rows.flatMap((row) => range(times()).map(() => row));
  const dummies = () => range(3).flatMap(() => range(4).fill(0).with(randomBelow(random, 4), 1));

  test.each([
    [
      "measurements, some of them copied",
      true,
      copied(blobs(200, [[0, 0, 0, 0]]), () => (random() < 0.8 ? 1 : 2 + randomBelow(random, 9))),
    ],
    ["a file that was appended to itself", true, copied(blobs(150, [[0, 0]]), () => 2)],
    ["twenty ratings, copied", true, copied(ratings(100, 20, 0.5), () => 1 + randomBelow(random, 6))],
    ["five ratings, each row thrice", true, copied(ratings(150, 5, 0.3), () => 3)],
    ["three ratings", false, ratings(600, 3, 0.5)],
    ["six ratings that go together", false, ratings(600, 6, 1)],
    ["twelve that do so strongly", false, ratings(2000, 12, 1.5)],
    ["three categoricals as dummies", false, range(600).map(dummies)],
    ["tick boxes that are seldom ticked", false, range(600).map(() => range(10).map(() => Number(random() < 0.1)))],
    [
      "purchases, of which a third are none",
      false,
      blobs(300, [[5, 5, 5]]).map((row, at) => (at % 3 ? row : [0, 0, 0])),
    ],
  ])("%s: taken for copies, %s", async (_, areCopies, rows) => {
    const rule = fromPredict((some) => some.map((row) => row[0] > row[1]));
    expect(codesOf(await score(rows, { rule, keep: ["V1"], validate: 2 })).includes("copied-rows")).toBe(areCopies);
  });
});

describe("an expectation", () => {
  test("on wide data reaches the target in-sample too, and comes with an interval", () => {
    const flags = "select wide.csv -k 2 --for-new-rows --target 90% --blinder mean";
    const result = json(flags);
    const [{ solutions, expected }] = result.selections;
    const [low, high] = expected.interval;
    expect([solutions[0].efficiency >= 0.9, low < 0.8, high > expected.efficiency]).toEqual([true, true, true]);
    expect(renderReport(result)).toContain(`(95% interval ${(100 * low).toFixed(1)}% to `);
  });

  test.each([
    [[0.96, 0.94, 0.96, 0.97, 1], "; size 1 is not taken for 95%, since a size just above it falls short"],
    [[0.9, 0.96, 0.96, 0.97, 1], "; size 2 is not taken for 95%, since it falls short in-sample"],
    [[0.9, 0.94, 0.96, 0.97, 1], ""],
  ])("of three variables, with the ladder %j, says why fewer were not taken", (shares, reason) => {
    const names = ["a", "b", "c", "d", "e"];
    const ladder = shares.map((efficiency, at) => ({ size: at + 1, variables: names.slice(0, at + 1), efficiency }));
    const selections = [{ target: 0.95, solutions: [ladder[2]] }];
    expect(ladderCaption({ settings: {}, ladder, selections })).toBe(
      `held-out rows that keep their group, in cross-validation${reason}`,
    );
  });

  test("is never 100% from a few dozen rows", () => {
    const input = blobs(36, [
      [0, 0],
      [20, 20],
    ]).join("\n");
    // Wilson's bound for 36 of 36 is 36 / (36 + 1.96²).
    expect(cli("select - -k 2 --for-new-rows --target 0.9", { input }).stdout.replace(/\s+/g, " ")).toContain(
      "1 variable; 90.4% or more of new rows are expected to keep their group (the low end of the 95% interval)",
    );
  });
});

test("beside held-out figures, every in-sample one says that it is", () => {
  const fields = (flags) =>
    cli(`select docs/examples/wine.csv --label class --target 0.9 ${flags}`).stdout.split(/\n(?= {0,2}\S)/);
  const isInSample = (field) => /^\s*(Rule|Baseline|Same group|By group|Moved|Accuracy|Rows lost)/.test(field);
  for (const flags of ["--validate 2", "--confidence 90%"]) {
    const marked = fields(flags).filter(isInSample);
    expect([marked.length, marked.filter((field) => !field.includes("in-sample"))]).toEqual([7, []]);
  }
});

describe("held-out rows take no part in any fitting", () => {
  const rows = blobs(120, [
    [0, 0, 0],
    [3, 3, 0],
  ]).map((row, id) => [...row, id + 0.5]);

  test.each([
    { validate: 3, size: 1 },
    { forNewRows: true, target: 0.8 },
    { confidence: 0.9, target: 0.8 },
  ])("with %j", async (options) => {
    const fits = [];
    const idsIn = ({ rows, values }) => range(rows).map((row) => values[4 * row + 3]);
    const rule = {
      fit(data) {
        const fit = { rule: idsIn(data) };
        const assign = (some) => range(some.rows).map((row) => Number(some.values[4 * row] > 1.5));
        const renew = (heldOut) => {
          fit.heldOut = idsIn(heldOut);
          return partition;
        };
        const partition = { groups: 2, fit, assign, renew };
        fits.push(fit);
        return partition;
      },
    };
    const blinder = {
      fit(data, { partition }) {
        partition.fit.blinder = idsIn(data);
        return {
          blind: (some, kept) => ({
            ...some,
            values: some.values.map((value, at) => (kept.includes(at % 4) ? value : 0)),
          }),
        };
      },
    };
    await select(rows, { ...options, rule, blinder });
    const tested = fits.filter(({ heldOut }) => heldOut);
    expect([tested.length, sum(tested.map(({ heldOut }) => heldOut.length))]).toEqual(
      options.confidence ? [1, 40] : [options.validate ?? 5, 120],
    );
    for (const { rule, blinder, heldOut } of tested) {
      expect(blinder).toEqual(rule);
      expect([...rule, ...heldOut].sort((a, b) => a - b)).toEqual(rows.map((row) => row[3]));
    }
  });
});

describe("what a search found is checked again", () => {
  const rows = range(40).map((row) => [row % 2, (row >> 1) % 2, row % 3]);

  test("also on the plain path, where a rule may change its mind", async () => {
    let isSearchOver = false;
    const rule = fromPredict((some) => some.map(([first, second]) => (isSearchOver ? second : first) > 0.7));
    const search = async (objective) => {
      await objective.enumerate(1);
      isSearchOver = true;
    };
    await expect(select(rows, { rule, target: 1, search: { search } })).rejects.toThrow(
      "different groups at different times",
    );
  });

  test("and a proof is withdrawn where a stop leaves no time for that", async () => {
    async function provedAfterStop(hangs) {
      const stop = new AbortController();
      const tree = [{ column: 0, threshold: 0.7, left: 1, right: 2 }, { group: 0 }, { group: 1 }];
      // After the stop it still answers for all the rows, as the solution needs, but not for the spot check's samples.
      const assign = (some) =>
        hangs && stop.signal.aborted && some.rows < rows.length
          ? new Promise(() => {})
          : range(some.rows).map((row) => Number(some.values[3 * row] > 0.7));
      const search = async (objective) => {
        await objective.enumerate(1);
        stop.abort();
      };
      const [selection] = (
        await select(rows, {
          rule: { fit: () => ({ groups: 2, tree, assign }) },
          target: 1,
          search: { search },
          signal: stop.signal,
        })
      ).selections;
      return [sizeOf(selection), selection.complete];
    }
    expect([await provedAfterStop(false), await provedAfterStop(true)]).toEqual([
      [1, true],
      [1, false],
    ]);
  });
});

describe("each printed claim is as strong as what is known, and no stronger", () => {
  test("a subset that was only scored is not proved best, though nothing can beat it", async () => {
    const [selection] = (
      await score(
        blobs(20, [
          [0, 0],
          [30, 0],
        ]),
        { k: 2, keep: ["V1"] },
      )
    ).selections;
    expect(selection).toMatchObject({ proved: false, solutions: [{ efficiency: 1 }] });
  });

  test("the bound that is printed is the one that was proved", () => {
    const flags = "select test/data/sonar.csv --label Class --target 0.95 --search auto:effort=0.01";
    const [{ lowerBound }] = cliJson(flags).selections;
    expect(cli(flags).stdout).toContain(`no fewer than ${lowerBound} can do`);
  });

  test("a stand-in reaches the target, and one that is a row short is only the nearest", async () => {
    const rule = fromPredict((rows) => rows.map(([a, b, c]) => a + b + c > 0));
    // Blinded, each is 0. V2 equals V1, and V3 differs from it in the first two rows, whose signs it has wrong.
    const rows = range(20)
      .map((row) => (row % 2 ? 1 : -1))
      .map((sign, row) => [sign, sign, row < 2 ? -sign : sign]);
    const standIns = async (target) =>
      (await select(rows, { rule, target })).selections[0].solutions[0].members[0].standIns.map(
        ({ variable }) => variable,
      );
    expect([await standIns(0.9), await standIns(0.95)]).toEqual([["V2", "V3"], ["V2"]]);
  });
});

test("a window of times is also given in words, and one of plain names is not", async () => {
  const rows = (names) =>
    range(40).map((row) => Object.fromEntries(names.map((name, at) => [name, at < 2 ? row % 3 : 20 * (row % 2)])));
  const found = async (names) => summarise(await select(rows(names), { k: 2, window: 2, size: 1 })).answers[0].found;
  const [times, plain] = [await found(["0:00", "1:00", "2:00", "3:00"]), await found(["a", "b", "c", "d"])];
  expect(times.lines.variables.map(({ text }) => text)).toEqual([["2:00:3:00"], ["that is, 2:00 to 3:00"]]);
  expect(times.sentence).toBe("Using only 2:00 to 3:00, 100% of these rows keep their group.");
  expect(plain.lines.variables.map(({ text }) => text)).toEqual([["c:d"]]);
});
