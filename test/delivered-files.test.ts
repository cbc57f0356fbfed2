// Surveys, gene tables and meter readings as they are delivered: each case is a file in test/cases.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { reshape } from "@varblind/dataset";
import { createRandom, randomNormal, range, sum } from "@varblind/numeric";
import { cellText } from "@varblind/table";
import { applyModel, select } from "@varblind/varblind";
import { describe, expect, test } from "vitest";
import { labelledCodes } from "../packages/dataset/src/advice/labelled-codes.ts";
import { codesOf, failure, LABELS, messageOf, open, parse, ROOT, within } from "./support.ts";

const file = (path) => parse(readFileSync(join(ROOT, "test/cases", path)));
const run = async (path, options) => select(await file(path), options);
const firstOf = ({ selections }) => selections[0].solutions[0];
const cellsOf = (table, name) =>
  range(table.rows).map((row) =>
    cellText(
      table.columns.find((column) => column.name === name),
      row,
    ),
  );
const PANEL = { against: "labels", size: 3 };

describe("labelled codes", () => {
  test("one warning shows the code with its label, and the flag that mends it", () => {
    const { run, json } = within("surveys");
    const { stderr } = run("select dont-know-9.sav -k 3 --target 95%");
    expect(stderr).toContain(`9 ("Don't know")`);
    const mended = json(`select dont-know-9.sav -k 3 --target 95% --na-in ${/--na-in "(.*)"/.exec(stderr)[1]}`);
    expect([mended.groups.map(({ rows }) => rows), firstOf(mended).variables]).toEqual([
      [103, 100, 97],
      ["Q1", "Q2", "Q5"],
    ]);
    expect(codesOf(mended)).toEqual(["imputed"]);
  });

  test("a label marks its code, and the saved model knows both", async () => {
    const { model } = await run("surveys/dont-know-9.sav", {
      k: 3,
      size: 1,
      require: ["Q3"],
      naIn: { "Q*": ["don't know"] },
      model: true,
    });
    const warnings = [];
    await applyModel(model, [{ Q3: 9 }, { Q3: "Don't know" }, { Q3: 1 }], { onWarning: (one) => warnings.push(one) });
    expect([model.version, messageOf({ warnings }, "imputed")]).toEqual([3, expect.stringContaining("2 rows")]);
  });

  test.each([
    [
      [1, 2, 3, 4, 5, 8, 9],
      [8, 9],
    ],
    [[1, 2, 3, 4, 5, 7], [7]],
    [
      [1, 2, 8, 9],
      [8, 9],
    ],
    [
      [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 77, 88, 99],
      [77, 88, 99],
    ],
    [
      [-9, -1, 1, 2, 3, 4],
      [-9, -1],
    ],
    [[1, 2, 3, 4, 5, 6, 7, 8, 9], []],
    [[-2, -1, 1, 2], []],
    [[-3, -2, -1, 0, 1, 2, 3], []],
    [[0, 25, 50, 75, 100], []],
    [[1, 2, 3, 5, 10, 20], []],
    [[5000, 15000, 25000, 40000, 75000], []],
  ])("of the labelled codes %j, %j stand apart", (codes, apart) => {
    const feature = {
      name: "q",
      values: Float64Array.from(codes),
      notation: { valueLabels: codes.map((code) => [`${code}`, "?"]) },
    };
    expect(labelledCodes([feature]).flatMap((found) => [...found.codes.keys()])).toEqual(apart);
  });

  test("a mark in one column leaves the others alone", async () => {
    const result = await run("surveys/noise-label.csv", { label: "cluster", naIn: { cluster: [-1] } });
    expect([result.rows, codesOf(result)]).toEqual([270, ["rows-without-label"]]);
    await expect(run("surveys/noise-label.csv", { naIn: { clustr: [-1] } })).rejects.toMatchObject(
      failure("unknown-column", 'Did you mean "cluster"'),
    );
  });

  test("marks count before readings are averaged, in new rows too", async () => {
    const lines = range(24).map((at) => ({ id: `m${at >> 2}`, a: at % 4 === 3 ? -1 : at < 12 ? 2 : 3, b: at % 5 }));
    const { model, profiles } = await select(lines, {
      meanBy: "id",
      naIn: { a: [-1] },
      k: 2,
      size: 1,
      require: ["a"],
      exclude: ["b"],
      model: true,
    });
    expect(profiles.mean).toEqual([2.5]);
    expect(await applyModel(model, lines, { meanBy: "id" })).toEqual(["1", "1", "1", "2", "2", "2"]);
  });
});

describe("several answers in a cell", () => {
  const options = { label: "segment", against: "labels", size: 2, categorical: ["all"] };

  test("get a hint, and new rows are warned of", async () => {
    const result = await run("surveys/multi-select.csv", { ...options, size: 1, require: ["How*"], forNewRows: true });
    expect(messageOf(result, "several-answers")).toContain('multiple: ["How do you travel?"]');
    const cells = cellsOf(await file("surveys/multi-select.csv"), "How do you travel?");
    const alone = cells.filter((cell) => cells.indexOf(cell) === cells.lastIndexOf(cell));
    expect(messageOf(result, "rare-levels")).toContain(`${alone.length} of 200 rows`);
  });

  test("become tick boxes, and a new answer is ignored", async () => {
    const result = await run("surveys/multi-select.csv", { ...options, multiple: ["How*"], model: true });
    // By pandas' get_dummies and scikit-learn.
    expect(firstOf(result)).toMatchObject({
      variables: ["How do you travel?: Bicycle", "How do you travel?: Car"],
      matches: 189,
    });
    expect((await applyModel(result.model, await file("surveys/multi-select-new.csv"))).filter(Boolean)).toHaveLength(
      40,
    );

    const warnings = [];
    const rows = ["Zeppelin; bicycle", "Car;Bus", ""].map((cell, id) => ({ id, "How do you travel?": cell }));
    expect(await applyModel(result.model, rows, { onWarning: (one) => warnings.push(one) })).toEqual([
      "Cyclist",
      "Driver",
      "Rider",
    ]);
    expect(messageOf({ warnings }, "new-answers")).toContain(': "Zeppelin".');
  });

  test("codes that look like a number with a decimal comma are read as written", async () => {
    const { variables } = await select(await parse("q;x\n1,10;1\n2;2\n3,4;4\n1,2;3\n"), { k: 2, multiple: ["q"] });
    expect(variables).toEqual(["q: 1", "q: 2", "q: 3", "q: 4", "q: 10", "x"]);
    await expect(select([{ q: 1.1 }, { q: 2 }], { multiple: ["q"] })).rejects.toMatchObject(
      failure("bad-data", "read as one number"),
    );
  });
});

describe("columns that give the answer away", () => {
  test("class probabilities are named, also where they are apart", async () => {
    const table = await file("surveys/posteriors.csv");
    for (const columns of [table.columns, [8, 0, 1, 9, 2, 3, 10, 11].map((at) => table.columns[at])])
      expect(messageOf(await select({ ...table, columns }, { label: "Class", ...PANEL }), "label-leak")).toContain(
        'exclude: ["CPROB1","CPROB2","CPROB3"]',
      );
  });

  test("centred rows are told with every claim about new rows, also beside other columns", async () => {
    const table = await file("surveys/centred.csv");
    const age = { name: "age", numbers: Float64Array.from(range(300), (row) => 20 + (row % 41)), texts: [] };
    const options = { label: "segment", ...PANEL, model: true };
    const result = await select({ ...table, columns: [age, ...table.columns] }, { ...options, forNewRows: true });
    expect(messageOf(result, "rows-sum-alike")).toContain('12 columns from "q1" to "q12"');
    expect(result.model.claim).toContain(messageOf(result, "rows-sum-alike"));
    expect(result.model.claim.join()).toMatch(
      /held-out rows that get their label: A [\d.]+% of 105; B [\d.]+% of 94; C/,
    );
    expect(codesOf(await select(table, options))).not.toContain("rows-sum-alike");
  });

  test("an id and the weights are no questions", async () => {
    const result = await run("surveys/respid.csv", { label: "segment" });
    expect(result.variables).toEqual(["q1", "q2", "q3", "q4", "q5", "q6"]);
    expect(messageOf(result, "columns-set-aside")).toContain('"respid" (an id)');
    expect(messageOf(result, "weights-unused")).toContain('rowWeights: "wt"');
  });

  test("joined columns that became variables are listed", async () => {
    const options = { transpose: true, join: await file("genes/cells-meta.csv"), label: "cell_type", ...PANEL };
    const { parts } = (await run("genes/cells.csv", options)).warnings.find(({ code }) => code === "joined-variables");
    const exclude = parts.find(({ option }) => option === "exclude").value;
    expect(exclude).toEqual(["nCount_RNA", "nFeature_RNA", "percent.mt", "RNA_snn_res.0.2", "RNA_snn_res.0.8"]);
    expect(codesOf(await run("genes/cells.csv", { ...options, exclude }))).not.toContain("joined-variables");
  });

  test("a gene is no subject, and four donors give four folds", async () => {
    const options = { label: "cell_type", against: "labels", size: 2, forNewRows: true };
    expect(messageOf(await run("genes/donors.csv", options), "repeated-subjects")).toContain('foldBy: "donor"');
    const result = await run("genes/donors.csv", { ...options, foldBy: "donor", validate: 5 });
    expect(result.selections[0].validation.sizes).toHaveLength(4);
    expect(sum(result.selections[0].heldOutMoves.map(({ rows }) => rows))).toBe(160);

    const two = range(40).map((row) => ({ a: row % 7, b: row % 3, donor: `d${row % 2}` }));
    await expect(select(two, { k: 2, foldBy: "donor", forNewRows: true })).rejects.toMatchObject(
      failure("bad-option", "at least 3 folds of 2 subjects"),
    );
  });

  test("a stray full stop is told, as letter case is", async () => {
    const rows = range(30).map((row) => ({ a: row % 7, y: ["hi", "lo", "hi.", "1.5", "15"][row % 5] }));
    expect(messageOf(await select(rows, { label: "y", size: 1 }), "label-case")).toContain('"y", "hi" / "hi." differ');
  });
});

describe("SPSS", () => {
  // As haven reads them.
  test.each([
    ["padded", 6],
    ["extra-rows", 5],
  ])("%s.sav has the rows that it states", async (name, rows) => {
    const table = await file(`surveys/${name}.sav`);
    expect([table.rows, codesOf(table)]).toEqual([rows, ["lines-skipped"]]);
  });

  test("its highest and lowest values are gaps", async () => {
    const numbers = (await file("surveys/highest.sav")).columns.flatMap((column) => [...column.numbers]);
    expect([numbers.filter(Number.isNaN).length > 1, numbers.some((value) => Math.abs(value) > 1e9)]).toEqual([
      true,
      false,
    ]);
  });

  test("DOS's code page is read, in CSV too", async () => {
    expect((await file("surveys/cp850.sav")).columns.flatMap(({ texts }) => texts)).toContain("Köln");
    expect((await parse(Buffer.from("K\x94ln,b\n1,2\n", "latin1"), { encoding: "cp850" })).columns[0].name).toBe(
      "Köln",
    );
  });
});

describe("shapes", () => {
  test("marked lines above the header are columns", async () => {
    const result = await run("genes/series_matrix.txt", {
      transpose: true,
      label: "tissue",
      against: "labels",
      size: 1,
    });
    expect(firstOf(result)).toMatchObject({ variables: ["200006_at"], matches: 24 });
    expect(result.variables).toHaveLength(40);
    expect(cellsOf(reshape(await file("genes/series_matrix.txt"), { transpose: true }), "age").slice(0, 2)).toEqual([
      "65",
      "46",
    ]);
  });

  test("a table of counts gets the hint to transpose", async () => {
    expect(codesOf(await run("genes/counts.txt", { k: 2, size: 1 }))).toContain("looks-transposed");
  });

  test.each([
    ["axis-column.csv", { transpose: true }],
    ["axis-second-line.csv", {}],
  ])("the axis of %s is no case", async (name, options) => {
    const { rows, variables } = await run(`genes/${name}`, { k: 2, size: 1, ...options });
    expect([rows, variables.slice(0, 2)]).toEqual([30, ["902.0", "915.53"]]);
  });

  test("an axis under the names of channels names them; a sorted sample is none", async () => {
    const random = createRandom(1);
    const line = (cell) => range(12).map(cell).join();
    const body = range(9).map(() => line(() => randomNormal(random).toFixed(2)));
    const table = await parse([line((at) => `ch${at}`), line((at) => 400 + 2 * at), ...body].join("\n"));
    expect([table.rows, table.columns[1].name, table.columns[1].aliases]).toEqual([9, "402", ["ch1"]]);

    const genes = range(40).map((at) => ({ gene: `g${at}`, s1: random(), s2: random(), s3: random() }));
    expect(
      reshape(
        genes.sort((a, b) => a.s1 - b.s1),
        { transpose: true },
      ).rows,
    ).toBe(3);
  });

  test("a line for each meter and day is averaged", async () => {
    const table = await file("times/day-per-line.csv");
    const result = await select(table, { meanBy: "Substation", k: 2, window: 4, size: 1 });
    expect([result.rows, messageOf(result, "window-shifted")]).toEqual([
      12,
      expect.stringContaining('exclude: ["year"]'),
    ]);
    const ofFirst = cellsOf(table, "0:30").slice(0, 7).map(Number);
    expect(Number(cellsOf(reshape(table, { meanBy: "Substation" }), "0:30")[0])).toBeCloseTo(sum(ofFirst) / 7, 12);
    await expect(select(table, { meanBy: "Substation", label: "Date" })).rejects.toMatchObject(
      failure("bad-data", "classes have no mean"),
    );
  });
});

describe("times", () => {
  const pivoted = (table, cycle) => {
    const { columns, warnings } = reshape(table, { pivot: ["id", "time", "v"], cycle });
    return { names: columns.slice(1).map(({ name }) => name), codes: codesOf({ warnings }) };
  };
  const hours = (count, from = 0) => range(count).map((hour) => `${String(from + hour).padStart(2, "0")}:00`);

  test.each([
    ["slots", undefined, hours(24).map((start, at) => `${start}-${hours(24)[(at + 1) % 24]}`), []],
    ["slots", "day", hours(24), []],
    ["mon-dd", undefined, ["Jan-30", "Jan-31", "Feb-01", "Feb-02"], ["date-order-assumed"]],
    ["mon-yy", undefined, ["Nov 23", "Dec 23", "Jan 24", "Feb 24"], ["date-order-assumed"]],
    ["hour-1999", "day", hours(24), []],
    ["sas", "day", hours(2, 1), []],
    ["iso-basic", "day", hours(3, 1), []],
    ["cet", "day", hours(2, 1), []],
    ["entsoe", "day", hours(2), []],
  ])("%s.csv, by %s", async (name, cycle, names, codes) => {
    expect(pivoted(await file(`times/${name}.csv`), cycle)).toEqual({ names, codes });
  });

  test.each([
    [["2024-01", "2024-01-01", "Q1 2024"], 3],
    [["10:00-11:00", "10:00-12:00", "11:00-12:00"], 3],
    [["2024-01-01 10:00", "2024-01-01 11:00+01:00"], 2],
    [["2024-10-27 02:00 CEST", "2024-10-27 02:00 CET", "2024-10-27T01:00Z"], 2],
    [["2024-11-03 01:00-04:00", "2024-11-03 01:00-05:00", "2024-11-03 06:00Z"], 2],
    [["2024-01-02", "2 Jan 2024 00:00", "2024-01-01 24:00"], 1],
  ])("%j are %i columns", (times, count) => {
    const lines = ["a", "b"].flatMap((id) => times.map((time, v) => ({ id, time, v })));
    expect(pivoted(lines).names).toHaveLength(count);
  });

  test("days without a year are put in order across New Year, with a warning", () => {
    const times = ["Dec 30", "Dec 31", "Jan 1", "Jan 2"];
    const lines = ["a", "b"].flatMap((id) => times.toReversed().map((time, v) => ({ id, time, v })));
    expect(pivoted(lines)).toEqual({ names: times, codes: ["date-order-assumed"] });
  });
});

describe("a clean table raises none of the guesses", () => {
  const GUESSES = [
    "labelled-codes",
    "several-answers",
    "rare-levels",
    "label-leak",
    "rows-sum-alike",
    "weights-unused",
    "window-shifted",
    "repeated-subjects",
    "two-line-header",
    "label-case",
    "looks-transposed",
  ];
  const guessed = async (table, options) =>
    codesOf(await select(table, { size: 1, window: 2, validate: 2, search: "local-search", ...options })).filter(
      (code) => GUESSES.includes(code),
    );

  test.each(Object.entries(LABELS))("%s", async (name, label) => {
    const table = await open(name);
    expect(await guessed(table, { label })).toEqual([]);
    expect(await guessed(table, { exclude: [label], k: 2 })).toEqual([]);
  });

  test.each(
    readdirSync(join(ROOT, "docs/examples")).filter((name) => /^(survey|curves|genes)\.(csv|sav|tsv)$/.test(name)),
  )("%s", async (name) => {
    const table = await parse(readFileSync(join(ROOT, "docs/examples", name)));
    const isWeighted = table.columns.find(({ holds }) => holds === "weights");
    expect(
      await guessed(table, {
        k: 2,
        categorical: name === "survey.csv" ? ["all"] : [],
        transpose: name === "genes.tsv",
        rowWeights: isWeighted?.name,
      }),
    ).toEqual([]);
  });
});
