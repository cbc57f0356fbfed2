import { columnOf, createRandom, dot, overwriteExcept, randomNormal, range, rowOf, toRows } from "@varblind/numeric";
import { renderReport } from "@varblind/report";
import { exportModel, select } from "@varblind/varblind";
import { strFromU8, unzipSync } from "fflate";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { open } from "./support.ts";

// The clock stands still, so that the grace after a stop never runs out on a busy machine.
beforeEach(() => void vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] }));
afterEach(() => void vi.useRealTimers());

/** The variables that matter come last, so that the file's first ones are a poor answer. */
const WEIGHTS = [0, 0.1, 0.3, 0.5, 0.8, 1.2, 1.6];
const groupOf = (row) => Number(dot(row, WEIGHTS) > 0);
const random = createRandom(1, "stops");
const ROWS = range(180).map(() => WEIGHTS.map(() => randomNormal(random)));
const LABELS = ROWS.map((row) => (random() < 0.08 ? 1 - groupOf(row) : groupOf(row)));
const blinded = (row, kept) => row.map((value, at) => (kept.includes(at) ? value : 0));

/**
 * Runs with a rule and a blinder that are known here, and stops at the rule's call number `stopAt`. It also tells which
 * subsets had been scored on all the fitted rows by then.
 */
async function run(question, stopAt) {
  const stop = new AbortController();
  const [asked, blindedNow, isReal] = [new Map(), [], new Set(ROWS.map(([first]) => first))];
  let [calls, fitted] = [0];
  const assign = (rows) => {
    if (++calls === stopAt) stop.abort();
    for (const [kept, first] of stop.signal.aborted ? [] : blindedNow.splice(0))
      asked.set(kept, (asked.get(kept) ?? new Set()).add(first));
    return range(rows.rows).map((row) => groupOf(rowOf(rows, row)));
  };
  const fit = (data) => {
    const isMain = !fitted;
    fitted ??= toRows(data);
    const blind = (rows, kept) => {
      const firsts = isMain ? columnOf(rows, 0).filter((first) => isReal.has(first)) : [];
      for (const first of firsts) blindedNow.push([kept.join(), first]);
      return overwriteExcept(rows, kept, new Float64Array(rows.columns));
    };
    return { blind };
  };
  // A rule that says it is slow gets few guide rows.
  const work = question.forNewRows || question.confidence ? 1e5 : 100;
  const rule = { fit: () => ({ groups: 2, names: ["0", "1"], assign, work }) };
  const result = await select(ROWS, { ...question, label: LABELS, rule, blinder: { fit }, signal: stop.signal });
  const wanted = fitted.map((row) =>
    question.against === "labels" ? LABELS[ROWS.findIndex(([first]) => first === row[0])] : groupOf(row),
  );
  const matchesOf = (kept) => fitted.filter((row, at) => groupOf(blinded(row, kept)) === wanted[at]).length;
  const scored = [...asked]
    .filter(([kept, rows]) => kept && fitted.every((row) => rows.has(row[0])))
    .map(([kept]) => kept.split(",").map(Number));
  return { result, calls, scored, matchesOf };
}

const LABELLED = { against: "labels" };
test.each(
  [
    { target: 0.9 },
    { size: 3 },
    { size: [2, 4], search: "exhaustive" },
    { size: 5, search: { id: "forward-backward", permutations: 2 }, ...LABELLED },
    { target: 0.9, validate: 2, bootstrap: 2, test: ROWS.slice(0, 50) },
    ...[{}, LABELLED].flatMap((against) =>
      [{ forNewRows: true }, { confidence: 0.9 }].flatMap((claim) =>
        [{ size: 3 }, { target: 0.75 }].map((goal) => ({ ...against, ...claim, ...goal })),
      ),
    ),
  ].map((question) => [JSON.stringify({ ...question, test: undefined }), question]),
)("a stop at any point gives the best that was scored, and claims only what was finished: %s", async (_, question) => {
  const whole = await run(question);
  // Each of the first and the last calls, where the stages are short, and some between.
  const points = [...range(6).map((at) => at + 1), ...range(14).map((at) => Math.ceil(whole.calls ** ((at + 6) / 20)))];
  const ends = [0.5, 0.9].map((share) => Math.ceil(share * whole.calls));
  for (const stopAt of new Set([...points, ...ends, ...range(4).map((at) => whole.calls - 3 * at)])) {
    const { result, scored, matchesOf } = await run(question, stopAt);
    for (const [at, selection] of result.selections.entries()) {
      const [full, where] = [whole.result.selections[at], `stopped at call ${stopAt} of ${whole.calls}`];
      const { solutions, expected, guarantee, proved, lowerBound = 0 } = selection;
      const kept = solutions[0].variables.map((name) => Number(name.slice(1)) - 1);
      expect(solutions[0].matches, where).toBe(matchesOf(kept));
      expect(kept, where).toContain(WEIGHTS.length - 1);
      if (expected || (guarantee && question.size)) {
        expect([solutions[0].variables, expected, guarantee], where).toEqual([
          full.solutions[0].variables,
          full.expected,
          full.guarantee,
        ]);
      } else if (guarantee) {
        const efficiency = guarantee.matches / guarantee.rows;
        expect(full.guarantee.curve, where).toContainEqual({ size: kept.length, efficiency });
        expect(kept.length, where).toBeGreaterThanOrEqual(full.solutions[0].variables.length);
      } else {
        const rivals = scored.filter(({ length }) => length === kept.length).map(matchesOf);
        expect(solutions[0].matches, where).toBeGreaterThanOrEqual(Math.max(...rivals));
        if (question.forNewRows || question.confidence) expect(selection.reached, where).toBe(false);
      }
      if (proved) expect(kept.length, where).toBe(full.solutions[0].variables.length);
      if (proved && question.size) expect(solutions[0].matches, where).toBe(full.solutions[0].matches);
      expect(lowerBound, where).toBeLessThanOrEqual(full.solutions[0].variables.length);
      if (selection.bootstrap) expect(selection.bootstrap, where).toEqual(full.bootstrap);
      if (selection.validation)
        expect([full.validation, full.validation.test], where).toContainEqual(selection.validation);
    }
  }
});

test("what an unfinished batch has scored is not lost", async () => {
  const search = {
    async search(objective) {
      await objective.evaluate([0]);
      await objective.additions([]);
    },
  };
  const question = { size: 1, search };
  const { calls } = await run(question);
  const stops = await Promise.all(range(calls).map((at) => run(question, at + 1)));
  const found = stops.filter(({ scored }) => scored.filter(({ length }) => length === 1).length > 1);
  for (const { result, scored, matchesOf } of found) {
    const rivals = scored.filter(({ length }) => length === 1).map(matchesOf);
    expect(result.selections[0].solutions[0].matches).toBeGreaterThanOrEqual(Math.max(...rivals));
  }
  expect(found.some(({ scored }) => !scored.some((kept) => String(kept) === "6"))).toBe(true);
});

describe("a stop during the folds, on a table with many more genes than rows", () => {
  const draw = createRandom(2, "genes");
  const label = range(60).map((row) => row % 3);
  const genes = label.map((group) => range(400).map((at) => randomNormal(draw) + 3 * (at > 390 && at % 3 === group)));
  const question = { label, against: "labels", size: 5, forNewRows: true, model: true };

  test("gives the ladder's subset, which the progress showed, and claims nothing of new rows anywhere", async () => {
    const stop = new AbortController();
    const shown = [];
    const onProgress = ({ total, best }) => {
      if (total && shown.push(best)) stop.abort();
    };
    const result = await select(genes, { ...question, signal: stop.signal, onProgress });
    const [{ solutions }] = (await select(genes, question)).selections;
    expect(result.selections[0].solutions[0]).toMatchObject({ variables: solutions[0].variables, efficiency: 1 });
    expect([result.model.variables, shown[0]]).toEqual([solutions[0].variables, { size: 5, efficiency: 1 }]);
    const about = strFromU8(unzipSync(await exportModel(result.model, { format: "xlsx" }))["xl/worksheets/sheet4.xml"]);
    for (const text of [result.model.claim.join(" "), about, renderReport(result)]) {
      expect(text).toContain("the best found before the stop, and was not tested on new rows");
      expect(text).not.toMatch(/are expected|confidence|holds for new|not reached/i);
    }
  });
});

test.each([
  ["against the labels", "wdbc", { label: "class", against: "labels" }, [3, 7]],
  ["against the rule", "wine", { exclude: ["class"], k: 3, scale: "standard", blinder: "mean" }, [2, 6]],
])("a rung and its figure do not depend on what was asked: %s", async (_, name, options, [small, large]) => {
  const data = await open(name);
  const ladderFor = async (goal) => (await select(data, { ...options, ...goal, forNewRows: true })).ladder;
  const whole = await ladderFor({ target: 0.9 });
  for (const size of [small, [small - 1, large]])
    expect(whole).toEqual(expect.arrayContaining(await ladderFor({ size })));
});

test("nor does a rung between the usual sizes of a wide table, or beyond them", async () => {
  const draw = createRandom(3, "wide");
  const factors = range(150).map(() => range(3).map(() => randomNormal(draw)));
  const rows = factors.map((own) => range(320).map((at) => own[at % 3] + 2 * randomNormal(draw)));
  const rungsFor = async (size) => (await select(rows, { k: 3, size, confidence: 0.9 })).ladder;
  const [few, many] = [await rungsFor([23, 61]), await rungsFor([21, 23, 55, 61, 70])];
  const at = (ladder, size) => ladder.find((rung) => rung.size === size);
  expect([at(few, 23), at(few, 61)]).toEqual([at(many, 23), at(many, 61)]);
  expect([at(few, 23).variables.length, at(few, 61).variables.length]).toEqual([23, 61]);
});

test("against the labels, a chain is judged on the half of the rows that did not build it", async () => {
  // V2 tells the label of 7 rows in 10. Without it, the rule tosses a coin that follows from the row and the subset, and
  // among thousands of subsets a search finds one for which all the coins of its half fall rightly.
  const [BLINDED, COLUMNS] = [9, 30];
  const label = range(30).map((row) => row % 2);
  const rows = label.map((own, row) => [row, row % 10 < 3 ? 1 - own : own, ...range(COLUMNS - 2).fill(0)]);
  const groupOfRow = (row) => (row[1] === BLINDED ? Number(createRandom(1, row.join())() < 0.5) : row[1]);
  const rule = { fit: () => ({ groups: 2, names: ["0", "1"], assign: (some) => toRows(some).map(groupOfRow) }) };
  const blind = (some, kept) => ({
    ...some,
    values: some.values.map((value, at) => (kept.includes(at % COLUMNS) ? value : BLINDED)),
  });
  const search = { search: (objective) => objective.enumerate(objective.goal.size) };
  const question = { label, against: "labels", size: 4, require: ["V1"], confidence: 0.9, search };
  const { selections } = await select(rows, { ...question, rule, blinder: { fit: () => ({ blind }) } });
  expect(selections[0].solutions[0].variables).toContain("V2");
});
