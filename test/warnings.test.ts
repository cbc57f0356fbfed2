import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { range } from "@varblind/numeric";
import { applyModel, fromPredict, score, select } from "@varblind/varblind";
import { isNote } from "@varblind/wording";
import { expect, test } from "vitest";
import { callEngine } from "./bridge-client.ts";
import { workbook } from "./formats.ts";
import { blobs, cli, codesOf, inTurn, parse, ROOT, scratch, WARNING_REMEDIES } from "./support.ts";

const TWO = blobs(40, [
  [0, 0, 0],
  [6, 6, 0],
]).map(([a, b, c], row) => ({ a, b, c, y: "xy"[row % 2] }));
const noise = (rows, columns) => blobs(rows, [range(columns).map(() => 0)]);
const bytesOf = (path) => readFileSync(join(ROOT, "test", path));
const caseFile = (path) => parse(bytesOf(`cases/${path}`));
const changed = (change) => TWO.map((row, at) => ({ ...row, ...change(row, at) }));
const oneCell = (cell) =>
  parse(workbook({ s: `<row><c t="str"><v>a</v></c><c t="str"><v>b</v></c></row><row>${cell}<c><v>1</v></c></row>` }));
const classified = (rows, options) => select(rows, { label: "y", size: 1, ...options });
const forTarget = (options) => select(TWO, { label: "y", target: 0.9, ...options });
const clustered = async (rows, options) => select(await rows, { k: 2, size: 1, ...options });
const LONG = range(40).map((at) => ({ id: `m${at >> 2}`, time: at % 4, value: (at * at) % 17 }));
const pivoted = (rows) => clustered(rows, { pivot: ["id", "time", "value"] });
const NAMED = changed((_, at) => ({ name: `r${at}` })).map(({ name, ...row }) => ({ name, ...row }));
const PARTNERS = NAMED.map(({ name }, z) => ({ name, z: z % 7 }));

async function imported(name, options, file = `${name}.json`) {
  const rule = { id: file.endsWith("onnx") ? "onnx" : "xgboost", from: bytesOf(`cases/models/${file}`) };
  return classified(await caseFile(`models/${name}.csv`), { rule, ...options });
}

async function applied(training, rows, options) {
  const { model } = await score(await training, { label: "y", keep: ["a"], model: true, ...options });
  const warnings = [];
  await applyModel(model, await rows, { onWarning: (warning) => warnings.push(warning) });
  return { warnings };
}

/** A run whose search waits until it is stopped. */
function stopped(options, stop) {
  const search = async (_, { signal }) => {
    stop?.();
    if (!signal.aborted) await new Promise((resolve) => signal.addEventListener("abort", resolve));
    signal.throwIfAborted();
  };
  return forTarget({ search: { search }, ...options });
}

/** For each code, the smallest input that should raise it. */
const RAISERS = {
  "encoding-assumed": () => parse(Buffer.from("größe,b\n1,2\n3,4\n", "latin1")),
  "sheet-chosen": () => parse(workbook({ one: [["a"], [1], [2]], two: [["b"], [1], [2]] })),
  "formulas-not-calculated": () => oneCell("<c><f>1+1</f></c>"),
  "error-cells": () => oneCell('<c t="e"><v>#DIV/0!</v></c>'),
  "lines-skipped": () => parse("A title\na,b,c\n1,2,3\n4,5,6\n"),
  "empty-rows": () => parse("a,b\n1,2\n,\n3,4\n"),
  "summary-row": () => parse("a,b\nx,2\ny,4\nTotal,6\n"),
  "no-header": () => parse("1.5,2\n3.5,4\n"),
  "header-in-comment": () => parse("# a b\n1.5 2\n3.5 4\n5.5 1\n"),
  "two-line-header": () => parse("Size,,Colour,\nw,h,r,g\n1,2,3,4\n5,6,7,9\n2,2,1,4\n"),
  "row-names": () => parse("a,b\nx,1,2\ny,3,4\n"),
  "unnamed-columns": () => parse("a,,c\n1,2,3\n4,5,6\n"),
  "duplicate-names": () => parse("a,a\n1,2\n3,4\n"),
  "mixed-decimal-marks": () => parse("a;b\n1,5;2.5\n3,5;4.5\n"),
  "decimal-assumed": () => parse("a,b\n950,1\n1.207,2\n870,3\n"),
  "mixed-units": () => parse("a,b\n5%,1\n0.3,2\n"),
  "looks-transposed": () => clustered(caseFile("shapes/genes-in-rows.tsv")),
  "looks-long": () => clustered(LONG),
  "readings-dropped": () => pivoted([...LONG, { id: null, time: 1, value: 1 }]),
  "readings-averaged": () => pivoted([...LONG, LONG[0]]),
  "readings-absent": () => pivoted(LONG.slice(1)),
  "rows-without-partner": () => classified(NAMED, { join: PARTNERS.slice(1) }),
  "join-rows-unused": () => classified(NAMED.slice(1), { join: PARTNERS }),
  "columns-set-aside": () => clustered(TWO),
  "one-variable": () => classified(TWO, { variables: ["a"] }),
  "tick-boxes": () => classified(changed((_, at) => ({ box: at % 3 ? "" : 1 }))),
  "levels-unused": () => classified(TWO, { levels: ["low", "high"] }),
  "label-case": () => classified(changed((_, at) => at < 6 && { y: "X" })),
  imputed: () => classified(TWO.with(0, { ...TWO[0], a: null })),
  "imputed-constant": () => classified(changed((_, at) => ({ c: at % 3 ? "NA" : 5 }))),
  "rows-dropped": () => classified(TWO.with(0, { ...TWO[0], a: null }), { missing: "drop" }),
  "rows-without-label": () => classified(TWO.with(0, { ...TWO[0], y: null })),
  "rows-without-values": () => classified([...TWO, { y: "x" }]),
  "k-chosen": () => select(TWO, { size: 1 }),
  "weak-clusters": () => select(noise(60, 12), { size: 1 }),
  "k-at-limit": () =>
    select(
      blobs(
        60,
        range(12).map((at) => [40 * (at % 4), 40 * (at >> 2)]),
      ),
      { size: 1 },
    ),
  "tiny-cluster": () => clustered(TWO.with(0, { ...TWO[0], a: 1e4 })),
  "cut-differs": () =>
    clustered(
      range(60).map((at) => [at < 50 ? at : at + 5, at % 2]),
      { rule: { id: "hierarchical", linkage: "single" } },
    ),
  "dominant-variable": () => clustered(changed(({ a }) => ({ a: 100 * a }))),
  "groups-as-variable": () =>
    clustered(
      changed((_, at) => ({ cluster: 50 * (at % 2) })),
      { forbid: ["a", "b"] },
    ),
  "poor-fit": () => select(noise(400, 2), { label: inTurn(400, ["x", "y"]), size: 1 }),
  "empty-group": () => select(TWO, { rule: { id: "centers", from: [0, 99].map((a) => ({ a, b: 0, c: 0 })) }, size: 1 }),
  "label-unused": () => classified(TWO, { rule: "kmeans", k: 2 }),
  "more-columns-than-rows": () => select(noise(6, 8), { label: inTurn(6, ["x", "y"]), size: 1 }),
  "no-variance-within": () => classified(changed((_, at) => ({ c: at % 2 }))),
  "not-converged": () =>
    select(
      noise(60, 24).map((row) => row.map((x, at) => row[0] + x * 0.6 ** at)),
      { label: inTurn(60, ["x", "y", "z"]), rule: { id: "logistic", penalty: 1e-14 }, size: 1 },
    ),
  "centers-columns-unused": () =>
    select(TWO, { rule: { id: "centers", from: [0, 6].map((a) => ({ a, b: a, c: 0, d: 1 })) }, size: 1 }),
  "columns-by-position": () => imported("net", {}, "net-logits.onnx"),
  "levels-by-position": async () => {
    const from = gunzipSync(bytesOf("fixtures/models/wdbc-xgboost1-text.json.gz"));
    const names = JSON.parse(String(from).replaceAll("NaN", "null")).learner.feature_names;
    const rows = ["p", "q"].map((band, at) => ({ ...Object.fromEntries(names.map((name) => [name, at])), band }));
    return score(rows, { rule: { id: "xgboost", from }, keep: ["band"] });
  },
  "gaps-filled-for-model": () => imported("gaps", { missing: "impute" }),
  "dummy-without-level": () =>
    classified(
      changed((_, at) => ({ k: "pq"[at % 2] })),
      { rule: fromPredict((rows) => rows.map(String), { columns: ["k_q", "k_r"] }) },
    ),
  "raw-margin-cut": () => imported("logitraw"),
  "other-reading-fits": () => imported("swapped"),
  "neighbors-chosen": () => classified(TWO, { blinder: { id: "local-mean", neighbors: "auto" } }),
  "neighbors-exceed-group": () => classified(TWO, { blinder: { id: "local-mean", neighbors: 25 } }),
  "built-in-replaced": () =>
    classified(TWO, {
      plugins: [{ name: "mine", searches: [{ id: "auto", create: () => ({ search: async () => {} }) }] }],
    }),
  "fast-path-disagrees": () => {
    const assign = ({ rows, values }) => range(rows).map((row) => Number(values[3 * row] > 3));
    return select(TWO, { rule: { fit: () => ({ groups: 2, tree: [{ group: 0 }], assign }) }, size: 1 });
  },
  "baseline-reaches-target": () => forTarget({ target: 0.4 }),
  "target-not-reached": () => forTarget({ forbid: ["a", "b"] }),
  "more-solutions": () => forTarget({ maxSolutions: 1 }),
  "row-budget-used": () =>
    select(noise(100, 24), {
      rule: fromPredict((rows) => rows.map((row) => row.reduce((a, b) => a + b) > 0)),
      target: 0.95,
      search: { id: "auto", effort: 0.01 },
    }),
  aborted: () => {
    const stop = new AbortController();
    return stopped({ signal: stop.signal }, () => stop.abort());
  },
  "time-limit": () => stopped({ timeLimit: 0.3 }),
  "may-not-hold": () => clustered(noise(20, 12), { size: 2 }),
  "held-out-below-target": () => forTarget({ forbid: ["b"], test: changed(({ b }) => ({ b: 40 - 12 * b })) }),
  "repeated-subjects": () =>
    classified(
      changed((_, at) => ({ patient: `p${at >> 2}` })),
      { validate: 2 },
    ),
  "copied-rows": () => classified([...TWO, ...TWO], { validate: 2 }),
  "model-may-know-rows": () =>
    select(TWO, { rule: fromPredict((rows) => rows.map(([a]) => a > 3)), size: 1, validate: 2 }),
  "group-not-held-out": () =>
    select([...TWO, { a: 500, b: 500, c: 500 }], { k: 3, target: 0.9, forNewRows: true, perGroup: true }),
  "too-few-calibration-rows": () => forTarget({ target: [0.7, 0.99], confidence: 0.9 }),
  "calibration-subjects-seen": () => {
    const calibration = changed(({ a }, at) => ({ a: a + 0.1, who: `s${at + 30}` }));
    return select(
      changed((_, at) => ({ who: `s${at}` })),
      { label: "y", target: 0.8, confidence: 0.9, foldBy: "who", calibration },
    );
  },
  "test-without-label": () => classified(TWO, { test: TWO.map(({ y, ...row }) => row) }),
  "test-unseen-label": () => classified(TWO, { test: changed(() => ({ y: "z" })) }),
  "level-as-trained": () =>
    applied(
      changed((_, at) => ({ a: at % 3 ? "TRUE" : "FALSE" })),
      [{ a: "true" }],
      { categorical: ["a"] },
    ),
  "percent-as-trained": () =>
    applied(
      changed((_, at) => ({ a: 0.3 + at / 100 })),
      parse("a\n35%\n50%\n"),
    ),
  "decimal-as-trained": () =>
    applied(
      changed((_, at) => ({ a: 1000 + 50 * at })),
      parse("a\tb\n1.250\t1\n"),
    ),
  "outside-training-range": () => applied(TWO, [{ a: 900 }]),
  "rows-without-answers": () => applied(TWO, [{ a: null, b: 1 }]),
  "beyond-splits": () => imported("other-unit", { label: "ill" }),
  "option-unused": () => classified(TWO, { na: [-99] }),
  "weights-unused": () => caseFile("formats/a-weight.arff"),
  "rows-paired": () => clustered(NAMED, { join: PARTNERS }),
  "date-order-assumed": () => pivoted(LONG.map((row) => ({ ...row, time: `0${1 + row.time}/03/2024` }))),
  "times-unordered": () => pivoted(LONG.map((row) => ({ ...row, time: ["dawn", "noon", "dusk", "night"][row.time] }))),
  "samples-assumed": () => clustered(caseFile("genes/t-fc.tsv"), { transpose: true }),
  "missing-codes": () => classified(changed(({ a }, at) => ({ a: at ? a : -999 }))),
  "numbered-answers": () => clustered(caseFile("surveys/ends.csv")),
  "answers-off-levels": () =>
    classified(
      changed((_, at) => ({ a: at ? ["low", "high"][at % 2] : "unsure" })),
      { levels: ["low", "high"] },
    ),
  "label-leak": async () => classified(await caseFile("hints/leak.csv")),
  "off-scale": () =>
    applied(
      changed((_, at) => ({ a: 1 + (at % 2) + (at % 3) })),
      [{ a: 7 }],
    ),
  "raw-counts": () =>
    callEngine({ columns: { a: [0, 3, 90, 80], b: [1, 0, 0, 2] }, origin: "anndata", options: { k: 2 } }),
  "model-asked-live": () =>
    callEngine({ columns: { a: [1, 2, 3] }, model: { name: "M", batch: 9, isAltered: true }, labelOf: ([a]) => a > 2 }),
  "labelled-codes": () => clustered(caseFile("surveys/dont-know-9.sav")),
  "several-answers": () => clustered(caseFile("surveys/multi-select.csv")),
  "answers-split": () => clustered(caseFile("surveys/multi-select.csv"), { multiple: ["How*"] }),
  "new-answers": () =>
    applied(
      changed((_, at) => ({ a: ["u", "u;v"][at % 2] })),
      [{ a: "w" }],
      { multiple: ["a"], keep: ["a: v"] },
    ),
  "rare-levels": () =>
    classified(
      changed((_, at) => ({ a: at < 3 ? `r${at}` : "uv"[at % 2] })),
      { categorical: ["a"], require: ["a"], validate: 2 },
    ),
  "joined-variables": () => clustered(NAMED, { join: PARTNERS }),
  "rows-sum-alike": () =>
    classified(
      changed(({ a, b }) => ({ c: -a - b })),
      { validate: 2 },
    ),
  "rows-averaged": () => clustered(LONG, { meanBy: "id" }),
  "window-shifted": () => clustered(caseFile("times/day-per-line.csv"), { window: 4 }),
  "fewer-folds": () =>
    classified(
      changed((_, at) => ({ who: `p${at % 3}` })),
      { foldBy: "who", validate: 5 },
    ),
  "group-lost": () => score(TWO, { label: "y", keep: ["c"], rule: "cart" }),
  "group-renamed": async () => {
    const { model } = await score(TWO, { label: "y", keep: ["a"], model: true });
    const path = scratch({ "m.json": JSON.stringify(model), "new.csv": "a,group\n1,x\n" });
    const { stderr } = cli(["apply", path("m.json"), path("new.csv")]);
    return { warnings: stderr.includes('so the new one is "group_2"') ? [{ code: "group-renamed" }] : [] };
  },
};

test.each([...WARNING_REMEDIES.keys()])("the warning %s is raised", async (code) => {
  expect(RAISERS, "Add an input that raises it").toHaveProperty(code);
  expect(codesOf(await RAISERS[code]())).toContain(code);
  expect(isNote(code)).toBe(WARNING_REMEDIES.get(code).includes("it is a note"));
});

test("a sound table raises none", async () => {
  expect(codesOf(await classified(TWO))).toEqual([]);
});
