import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createRandom, randomBelow, randomNormal, range } from "@varblind/numeric";
import { applyModel, exportModel, parseTable, score, select } from "@varblind/varblind";
import { strFromU8, unzipSync } from "fflate";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import {
  inLibreOffice,
  inPostgres,
  inSqlite,
  POSTGRES,
  SOFFICE,
  SQLITE,
  withEntries,
  withRowsPasted,
} from "./export-programs.ts";
import { cli, failure, fixture, keeping, messageOf, ROOT, scratch } from "./support.ts";

const WORDS = ["Never", "Now and then", "Often", "Always?"];
const [RATING, INCOME, KIND] = ['=1+1 "rating"', "it's\nincome", "kind; DROP TABLE data--"];
const LABELS = ["=SUM(A1)", 'O\'Brien "Jr"', "two\nlines <&>"];
const KINDS = ["a*", "a'b", "=ab", "Ü"];

/** Every kind of input, with gaps, a code for one, and names that need quoting. */
function survey(rows, seed) {
  const random = createRandom(seed, "survey");
  const orGap = (value) => (random() < 0.08 ? null : value);
  const on = (top, mean) => Math.max(0, Math.min(top, Math.round(mean + randomNormal(random))));
  return range(rows).map(() => {
    const group = randomBelow(random, 3);
    return {
      [RATING]: random() < 0.05 ? -99 : orGap(1 + on(4, 1 + group)),
      [INCOME]: orGap(Math.round(1e6 + 900 * ((group === 1) + randomNormal(random))) / 10),
      often: orGap(WORDS[on(3, 2 - group)]),
      [KIND]: orGap(KINDS[on(3, group + 0.5)]),
      ticked: random() < 0.2 + 0.3 * group ? "yes" : null,
      unasked: group + randomNormal(random),
      other: "xyz"[on(2, group)],
      y: LABELS[group],
    };
  });
}

/** As a file gives them, where an empty cell is not the same as a missing one. */
async function asFile(rows) {
  const cell = (value) => (typeof value === "string" ? `"${value.replaceAll('"', '""')}"` : (value ?? ""));
  const lines = [Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => cells.map(cell).join());
  const table = await parseTable(new TextEncoder().encode(lines.join("\n")));
  // Reading puts a name on one line. Records and Parquet files keep its breaks.
  return { ...table, columns: table.columns.map((column, at) => ({ ...column, name: Object.keys(rows[0])[at] })) };
}

const SURVEY = {
  label: "y",
  levels: WORDS,
  categorical: [KIND, "other", "ticked"],
  na: [-99],
  ...keeping([RATING, INCOME, "often", KIND, "ticked"]),
};
const FRESH = survey(300, 2);
FRESH[0] = { ...FRESH[0], often: "now  AND then", [KIND]: "A'B" };
FRESH[1] = { ...FRESH[1], often: "NA", [RATING]: 7 };

/** Whole numbers under these weights tie all the time, also once thirds are blinded in. */
const GRID = range(125).map((at) => ({ a: at % 5, b: Math.floor(at / 5) % 5, c: Math.floor(at / 25) / 3 }));
const TIED = [
  { group: "first", intercept: 0.1, a: 0.1, b: 0.2, c: 0.3 },
  { group: "second", intercept: 0.1, a: 0.2, b: 0.1, c: 0.3 },
  { group: "third", intercept: 0, a: 0.3, b: 0.1, c: 0.15 },
];
const WEIGHTLESS = TIED.map(({ group }) => ({ group, intercept: 0, a: 0, b: 0, c: 0 }));

function letters(seed) {
  const [centers, random] = [createRandom(1, "centres"), createRandom(seed)];
  const means = range(26).map(() => range(6).map(() => 2 * randomNormal(centers)));
  return range(520).map((row) => ({
    ...Object.fromEntries(
      means[row % 26].map((mean, at) => [`v${at}`, Math.round(100 * (mean + randomNormal(random))) / 100]),
    ),
    y: String.fromCharCode(65 + (row % 26)),
  }));
}

/** A tree that is grown on even tenths has its thresholds on odd ones. */
const tenths = (step) =>
  range(400 / step).map((at) => ({
    a: ((at * step) % 40) / 10,
    b: 0.3 + ((at * step * 7) % 22) / 10,
    c: at % 7,
    y: `g${(at * at) % 3}`,
  }));

const DUMMIES = Papa.parse(readFileSync(join(ROOT, "test/cases/claims/dummies.csv"), "utf8"), {
  header: true,
  dynamicTyping: true,
  skipEmptyLines: true,
}).data;
const DUMMY_RULE = { id: "lightgbm", from: readFileSync(join(ROOT, "test/cases/claims/dummies.txt")) };

const boosters = fixture("gaps/expected");
const boosterRows = boosters.rows.map((row) =>
  Object.fromEntries(Object.entries(row).map(([name, value]) => [name, value ?? null])),
);
const treeModels = Object.entries(boosters.models).filter(([, { rule }]) => rule.id !== "onnx");

const WIDE = range(60).map((row) => {
  const random = createRandom(row, "wide");
  return Object.fromEntries(range(120).map((at) => [`V${at + 1}`, Math.round(100 * randomNormal(random))]));
});

/** Each: the rows to fit on, the options, the rows to try, and the formats. */
const [ALL, NO_WEIGHTS, QUERY] = [["csv", "sql", "xlsx"], ["sql", "xlsx"], ["sql"]];
const CASES = Object.fromEntries([
  ...[
    ["logistic", "mean", "none", ALL],
    ["lda", "regression", "standard", ALL],
    ["centroid", "median", "robust", ALL],
    ["logistic", "group-regression", "range", NO_WEIGHTS],
    ["cart", "mean", "standard", QUERY],
    ["cart", "regression", "standard", QUERY],
    ["random-forest", "median", "none", QUERY],
    ["random-forest", "regression", "range", QUERY],
  ].map(([rule, blinder, scale, formats]) => [
    `survey, ${rule}, ${blinder}`,
    [
      survey(300, 1),
      { ...SURVEY, rule: rule === "random-forest" ? { id: rule, trees: 8 } : rule, blinder, scale },
      FRESH,
      formats,
    ],
  ]),
  ["a sum of many terms", [WIDE, { k: 3, keep: ["V1:V110"] }, WIDE, QUERY]],
  ["survey, rows with gaps dropped", [survey(300, 1), { ...SURVEY, missing: "drop" }, FRESH, NO_WEIGHTS]],
  ...["mean", "regression"].map((blinder) => [
    `ties, ${blinder}`,
    [GRID, { rule: { id: "linear", from: TIED }, blinder, scale: "standard", keep: ["a", "b"] }, GRID, ALL],
  ]),
  [
    "ties without any weight, where no margin parts the scores",
    [GRID, { rule: { id: "linear", from: WEIGHTLESS }, keep: ["a", "b"] }, GRID, NO_WEIGHTS],
  ],
  ...[
    ["lda", "regression", ALL],
    ["lda", "group-regression", NO_WEIGHTS],
    [{ id: "cart", complexity: 0 }, "regression", QUERY],
  ].map(([rule, blinder, formats]) => [
    `26 classes, ${rule.id ?? rule}, ${blinder}`,
    [letters(1), { label: "y", rule, blinder, keep: ["v0", "v2", "v3", "v5"] }, letters(2), formats],
  ]),
  ...["none", "standard", "range"].map((scale) => [
    `on a tree's thresholds, ${scale}`,
    [tenths(2), { label: "y", rule: { id: "cart", complexity: 0 }, scale, keep: ["a", "b"] }, tenths(1), QUERY],
  ]),
  [
    "LightGBM splits a dummy at 1e-35, which the others tell but for rounding",
    [DUMMIES, { label: "y", rule: DUMMY_RULE, blinder: "regression", keep: ["p", "q", "a"] }, DUMMIES, QUERY],
  ],
  ...treeModels.flatMap(([name, { rule, file, groups }]) =>
    ["mean", "regression"].flatMap((blinder) =>
      Object.keys(groups[blinder])
        .filter((_, at, all) => at === all.length >> 1 || at === all.length - 2)
        .map((kept) => [
          `${name}, ${blinder}, ${kept}`,
          [
            boosters.rows,
            {
              exclude: ["y"],
              rule: { ...rule, from: Buffer.from(file, "base64") },
              blinder,
              ...keeping(kept.split(",")),
            },
            boosterRows,
            QUERY,
          ],
        ]),
    ),
  ),
]);

const saved = new Map();
function modelOf(name) {
  const [training, options, rows] = CASES[name];
  const read = name.startsWith("survey") ? asFile : (records) => records;
  const save = async () => {
    const { model } = await score(await read(training), { ...options, model: true });
    return { model, rows, table: await read(rows), groups: await applyModel(model, await read(rows)) };
  };
  if (!saved.has(name)) saved.set(name, save());
  return saved.get(name);
}

const casesFor = (format) => Object.keys(CASES).filter((name) => CASES[name][3].includes(format));

describe.each([
  ["SQLite", SQLITE, inSqlite],
  ["PostgreSQL", POSTGRES, inPostgres],
])("%s", (_, isThere, inDatabase) => {
  test.skipIf(!isThere).each(casesFor("sql"))("gives apply's groups: %s", async (name) => {
    const { model, rows, groups } = await modelOf(name);
    const table = 'my "table"';
    expect(inDatabase(await exportModel(model, { format: "sql", table }), rows, table)).toEqual(groups);
  });

  test.skipIf(!isThere)("gives the groups that the models of earlier releases gave", async () => {
    const released = ["models-v1", "models-v1-aca27bc"].map(fixture);
    const exported = [];
    for (const { data, model, groups } of released.flatMap(({ data, cases }) =>
      cases.map((one) => ({ data, ...one })),
    )) {
      const query = await exportModel(model, { format: "sql" }).catch((error) =>
        expect(error.code).toBe("not-applicable"),
      );
      if (!(query instanceof Uint8Array)) continue;
      expect(inDatabase(query, data), `${model.rule.id}, ${model.blinder.id}`).toEqual(groups);
      exported.push(model.rule.id);
    }
    expect(exported).toEqual(expect.arrayContaining(["kmeans", "cart", "logistic", "xgboost", "onnx"]));
  });

  test.skipIf(!isThere)(
    "gives no group for a level that training lacked, and the typical one for no answer",
    async () => {
      const { model, rows } = await modelOf("survey, cart, mean");
      const unanswered = { ...rows[2], [RATING]: null, [INCOME]: null, often: null, [KIND]: null, ticked: null };
      const [typical] = await applyModel(model, await asFile([unanswered, rows[3]]));
      const given = [{ ...rows[2], [KIND]: "new" }, { ...rows[2], often: "Seldom" }, unanswered, rows[3]];
      expect(inDatabase(await exportModel(model, { format: "sql" }), given).slice(0, 3)).toEqual(["", "", typical]);
    },
  );
});

describe.skipIf(!SOFFICE)("LibreOffice", () => {
  const workbookOf = async (name) => exportModel((await modelOf(name)).model, { format: "xlsx" });

  test("gives apply's groups on the pasted rows, and none below them", async () => {
    const cases = await Promise.all(
      casesFor("xlsx").map(async (name) => ({ name, ...(await modelOf(name)), workbook: await workbookOf(name) })),
    );
    const readyRows = (at, rows) => (at === 0 ? 1000 : rows.length + 2);
    const sheets = inLibreOffice(
      cases.map(({ workbook, model, rows }, at) => withRowsPasted(workbook, model.inputs, rows, readyRows(at, rows))),
    );
    for (const [at, { name, model, rows, groups }] of cases.entries()) {
      const [header, ...body] = sheets[at]["Many rows"];
      const isAnswered = (row) => model.inputs.some((input) => rows[row] && rows[row][input] !== null);
      expect(header.slice(0, model.inputs.length + 1), name).toEqual([...model.inputs, "group"]);
      expect(
        body.slice(0, readyRows(at, rows)).map((cells) => cells[model.inputs.length]),
        name,
      ).toEqual(range(readyRows(at, rows)).map((row) => (isAnswered(row) ? groups[row] : "")));
    }
  });

  test("works out one row as it was cached, takes new answers, and marks those that are wrong", async () => {
    const name = "survey, logistic, group-regression";
    const [workbook, { model, rows, groups }] = [await workbookOf(name), await modelOf(name)];
    const answering = (row) =>
      withEntries(workbook, 1, new Map(model.inputs.map((input, at) => [`B${7 + at}`, row[input]])));
    const pasted = withRowsPasted(workbook, model.inputs, [rows[2], rows[1], { ...rows[2], [KIND]: "a?" }]);
    const [asSent, offScale, unknown, many] = inLibreOffice([
      workbook,
      answering(rows[1]),
      answering({ ...rows[2], often: "Seldom" }),
      pasted,
    ]);

    const cached = (await parseTable(workbook, { sheet: "One row", header: false })).columns[1];
    const worked = asSent["One row"].slice(13, 16).map((cells) => Number(cells[1]));
    expect([...cached.numbers].slice(-4, -1)).toEqual(worked.map((value) => expect.closeTo(value, 8)));
    expect(cached.texts).toContain(asSent["One row"][3][1]);
    expect(asSent["One row"].slice(6, 11).map((cells) => [cells[0], cells[3]])).toEqual(
      model.inputs.map((input) => [input, ""]),
    );

    expect([offScale["One row"][3][1], offScale["One row"][6][3]]).toEqual([groups[1], "off the scale"]);
    expect([unknown["One row"][3][1], unknown["One row"][8][3]]).toEqual(["", "missing or not understood"]);
    expect(many["Many rows"].slice(1, 4).map((cells) => cells.slice(5, 7))).toEqual([
      [groups[2], ""],
      [groups[1], "an answer is off the scale"],
      ["", "an answer is missing or not understood"],
    ]);
  });
});

test.each(casesFor("csv"))("the rule linear reads the weights back: %s", async (name) => {
  const { model } = await modelOf(name);
  const [training, { levels, na, label }] = CASES[name];
  // A table of weights holds no fills, so these are the training rows, which give the same ones.
  const table = await asFile(training);
  const categorical = model.features.flatMap((feature) =>
    feature.levels && model.inputs.includes(feature.name) ? feature.name : [],
  );
  const path = scratch({ "weights.csv": await exportModel(model, { format: "csv" }) });
  const from = await parseTable(readFileSync(path("weights.csv")));
  const options = { variables: model.inputs, keep: model.inputs, categorical, levels, na, label };
  const { assignments } = await score(table, { ...options, rule: { id: "linear", from } });
  expect(assignments).toEqual(await applyModel(model, table));
});

test("names and labels stay text in a CSV cell and in a workbook", async () => {
  const { model } = await modelOf("survey, logistic, mean");
  const weights = strFromU8(await exportModel(model, { format: "csv" }));
  expect(weights).not.toMatch(/(^|,)"?=/m);
  const parts = Object.values(unzipSync(await exportModel(model, { format: "xlsx" }))).map((part) => strFromU8(part));
  const formulas = parts.flatMap((xml) => xml.match(/<(f|formula1?)>.*?<\//gs) ?? []).join();
  expect(formulas).not.toMatch(/rating|Brien|income|Often/);
  const functions = new Set(formulas.match(/[A-Z.]+(?=\()/g));
  // All are in Excel 2016 and in Google Sheets.
  const usual =
    "ABS AND COLUMN COUNT COUNTIF EXACT EXP FIND IF IFERROR INDEX ISERROR ISLOGICAL ISNA ISNUMBER ISTEXT LEFT LEN LOWER MATCH MAX NA OR RIGHT SUBSTITUTE SUM SUMPRODUCT TRIM VALUE";
  expect(usual.split(" ")).toEqual(expect.arrayContaining([...functions]));
});

test("a query leaves out the branches that blinding decides", async () => {
  const rows = range(40).map((at) => ({ a: at % 2, b: (at >> 1) % 4, y: (at >> 1) % 4 === 3 ? "far" : `a${at % 2}` }));
  const { model } = await score(rows, { label: "y", rule: "cart", keep: ["a"], model: true });
  expect(strFromU8(await exportModel(model, { format: "sql" })).match(/WHEN s\d+ [<>]=? \S+/g)).toEqual([
    "WHEN s1 <= 0.5",
  ]);
});

test("a plugin that declares its forms is exported", async () => {
  const linear = {
    weights: [
      [1, 0, 0],
      [0, 1, 1],
    ],
    intercepts: [0, 0],
  };
  const assign = ({ rows, values }) =>
    range(rows).map((row) => Number(values[3 * row + 1] + values[3 * row + 2] > values[3 * row]));
  const restore = () => ({ groups: 2, names: ["a", "b"], assign, linear, state: {} });
  const plugins = [
    {
      name: "own",
      rules: [{ id: "own", summary: "A rule.", supervised: false, create: () => ({ fit: restore }), restore }],
    },
  ];
  const { model } = await score(GRID, { plugins, rule: "own", keep: ["a", "b"], model: true });
  const { columns } = await parseTable(await exportModel(model, { format: "csv", plugins }));
  const expected = [
    [0, 2 / 3],
    [1, 0],
    [0, 1],
  ];
  expect(columns.slice(1).map(({ numbers }) => [...numbers])).toEqual(
    expected.map((own) => own.map((value) => expect.closeTo(value, 9))),
  );
  await expect(exportModel(model, { format: "csv" })).rejects.toMatchObject(failure("unknown-id", "plugins"));
});

test.each([
  ["knn", "mean", "sql", /neither linear nor made of trees.*logistic/s],
  ["lda", "local-mean", "xlsx", /guesses by no formula.*"regression"/s],
  ["cart", "group-regression", "sql", /only with a linear rule.*"regression"/s],
  ["cart", "mean", "xlsx", /made of trees.*Export to .sql/s],
  ["lda", "group-regression", "csv", /more than one table.*Export to .xlsx or .sql/s],
])("%s with %s is refused as %s, with the nearest choice", async (rule, blinder, format, message) => {
  const { model } = await score(tenths(2), { label: "y", rule, blinder, keep: ["a"], model: true });
  await expect(exportModel(model, { format })).rejects.toMatchObject(failure("not-applicable", message));
});

test("a model past a format's limits is refused", async () => {
  const random = createRandom(1);
  const rows = range(12).map(() => range(1700).map(() => randomNormal(random)));
  const keep = range(1700).map((at) => `V${at + 1}`);
  const { model } = await score(rows, { k: 2, ...keeping(keep), model: true });
  await expect(exportModel(model, { format: "xlsx" })).rejects.toMatchObject(
    failure("too-large", "formulas in each row"),
  );
  await expect(exportModel(model, { format: "sql" })).rejects.toMatchObject(failure("too-large", "the limit is 1,600"));
});

test("the sheet About says what was guaranteed, on how many rows", async () => {
  const options = {
    ...SURVEY,
    keep: undefined,
    require: undefined,
    against: "labels",
    size: 3,
    confidence: 0.9,
    model: true,
  };
  const { model, selections } = await select(await asFile(survey(300, 1)), options);
  const about = async (own) =>
    strFromU8(unzipSync(await exportModel(own, { format: "xlsx" }))["xl/worksheets/sheet4.xml"]);
  const { atLeast, matches } = selections[0].guarantee;
  const text = await about(model);
  expect(Number(/With 90% confidence, at least ([\d.]+)% of new rows get their label/.exec(text)[1])).toBe(
    Math.floor(1000 * atLeast) / 10,
  );
  expect(text).toContain(`${matches} of 100 unseen rows`);
  expect(await about({ ...model, claim: undefined })).toContain("Of the 200 rows that the variables were chosen for");
});

test("apply counts the rows without any answer and those off a scale, and names the first", async () => {
  const { model } = await score(GRID, { rule: { id: "linear", from: TIED }, keep: ["a", "b"], model: true });
  const rows = [
    [1, 1],
    [null, null],
    [2, 7],
    [null, 3],
    [99, 1],
    [null, null],
  ].map(([a, b]) => ({ a, b, id: "x" }));
  const warnings = [];
  await applyModel(model, rows, { onWarning: (warning) => warnings.push(warning) });
  expect(messageOf({ warnings }, "rows-without-answers")).toMatch(/In 2 rows .* first in row 2\./);
  expect(messageOf({ warnings }, "off-scale")).toMatch(
    /In 2 rows .* first in row 3, where "b" is 7 and training had 0 to 4/,
  );
});

test("the command tells the format by the file's name", () => {
  const path = scratch();
  cli(`select docs/examples/wine.csv --label class --size 2 --save ${path("m.json")}`);
  expect(cli(`export ${path("m.json")} ${path("q.SQL")} --table wines`).status).toBe(0);
  expect(readFileSync(path("q.SQL"), "utf8")).toContain('FROM "wines" AS source');
  expect(cli(`export ${path("m.json")} ${path("w.csv")}`).stderr).toContain("In place of a missing answer, use");
  for (const [args, message] of [
    [path("w.txt"), "End its name in .xlsx"],
    [`${path("w.csv")} --table wines`, "--table names the table that a query reads"],
  ])
    expect(cli(`export ${path("m.json")} ${args}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
});
