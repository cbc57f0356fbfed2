// One reading of a cell: the workbook and the query give a file's own cells the group that `apply` gives, or none.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createRandom, randomBelow, randomNormal, range } from "@varblind/numeric";
import { cellText } from "@varblind/table";
import { applyModel, exportModel, loadModel, score } from "@varblind/varblind";
import { strFromU8, unzipSync } from "fflate";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { inLibreOffice, inPostgres, inSqlite, POSTGRES, SOFFICE, SQLITE, withRowsPasted } from "./export-programs.ts";
import { cli, keeping, parse, ROOT, scratch } from "./support.ts";

const RUSSIAN = ["Нет", "Скорее нет", "Скорее да", "Да"];
const ENGLISH = ["Never", "Now and then", "Often", "Très souvent"];
const STRAYS = ["unknown", "3/4", "12:30", "1.2.3", "-", "e5", "1e", "4-5", "--3", "5 5", "0x1F", "5%3", "1e999"];

/** Ways to write a step from 0 to 3. `mark` is the file's decimal mark. Those that are `foreign` may get no group. */
const KINDS = {
  plain: { write: (step, { fraction, mark }) => `${step - 1}${mark}${fraction}` },
  exponent: { write: (step, { fraction, mark }) => `${step + 1}${mark}${fraction}E-03` },
  percent: { write: (step, { fraction }) => `${20 * step + Math.floor(fraction / 5)}%` },
  "spaced percent": { write: (step, { fraction, mark }) => `${10 * step + 5}${mark}${fraction} %` },
  "true minus": { write: (step, { fraction, mark }) => `−${step}${mark}${fraction}`, isForeign: true },
  currency: { write: (step, { fraction, mark }) => `$${step}${mark}${fraction}`, isForeign: true },
  accounting: {
    write: (step, { fraction, mark }) => (step % 2 ? `(${step}${mark}${fraction})` : `${step}${mark}5`),
    isForeign: true,
  },
  thousands: {
    write: (step, { fraction, mark }) =>
      `${step + 1}${mark === "." ? "," : "."}1${fraction}${fraction % 2 ? `${mark}50` : ""}`,
    isForeign: true,
  },
  ends: { write: (step) => ["(1) never", "2", "3", "4 - always"][step] },
  brackets: { write: (step) => ["never (1)", "(2)", "(3)", "(4) всегда"][step], isForeignInSheet: true },
  russian: {
    write: (step, { pick }) =>
      pick(RUSSIAN[step], RUSSIAN[step], RUSSIAN[step].toUpperCase(), pick("Не знаю", "не ЗНАЮ", RUSSIAN[step])),
  },
  english: {
    write: (step, { pick }) =>
      pick(
        ENGLISH[step],
        ENGLISH[step].toLowerCase(),
        ENGLISH[step].normalize("NFD"),
        ENGLISH[step].replace(" ", "  "),
      ),
  },
  ticked: { write: (step) => (step > 1 ? "1" : "") },
  "ticked word": { write: (step) => (step > 1 ? "Ölheizung" : ""), isCategorical: true },
  truth: { write: (step) => (step > 1 ? "TRUE" : "FALSE"), isCategorical: true },
  spans: { write: (step) => ["1-2", "3-5", "50%", "=many"][step], isCategorical: true },
  "case only": { write: (step) => ["a", "A", "a b", "ab"][step], isCategorical: true },
  codes: { write: (step) => ["01", "2.0", "30", "-4"][step], isCategorical: true },
};

/** A table with some of those kinds, and gaps in several spellings. */
function generated(seed) {
  const random = createRandom(seed, "spellings");
  const pick = (...choices) => choices[randomBelow(random, choices.length)];
  const mark = seed % 2 ? "," : ".";
  const all = Object.entries(KINDS);
  const [foreign, readable] = [true, undefined].map((side) => all.filter(([, kind]) => kind.isForeign === side));
  const kinds =
    seed < 4 ? readable.filter((_, at) => at % 2 === seed >> 1) : [...foreign, readable[seed % readable.length]];
  const rows = range(120).map((row) => {
    const cells = kinds.map(([name, { write }], at) => {
      const step = Math.max(0, Math.min(3, Math.round(((row + at) % 3) * 1.5 + 0.8 * randomNormal(random))));
      const gap =
        random() < 0.04 &&
        pick("NA", "n/a", "#N/A", "-99", "Отказ", "ОТКАЗ", ...(name.startsWith("ticked") ? [] : [""]));
      return [
        at === 1 ? ` ${name} ` : name,
        gap === false ? write(step, { fraction: 10 + randomBelow(random, 90), mark, pick }) : gap,
      ];
    });
    return { ...Object.fromEntries(cells), y: "abc"[row % 3] };
  });
  const categorical = kinds.flatMap(([name, kind]) => (kind.isCategorical ? name : []));
  const scales = [
    kinds.some(([name]) => name === "russian") && RUSSIAN,
    kinds.some(([name]) => name === "english") && ENGLISH,
  ];
  const options = { label: "y", categorical, levels: scales.filter(Boolean), na: [-99, "Отказ"], scale: "standard" };
  const strays = STRAYS.map((stray, at) => ({ ...rows[at], [Object.keys(rows[0])[at % kinds.length]]: stray }));
  const mayLack = (program) =>
    kinds.some(([, kind]) => kind.isForeign || (program === "sheet" && kind.isForeignInSheet));
  return { name: `seed ${seed}: ${kinds.map(([name]) => name)}`, rows, mark, options, strays, mayLack };
}

function handOver(file, options = {}, strayFile = undefined) {
  const rowsOf = (name) =>
    Papa.parse(readFileSync(join(ROOT, "test/cases/hand-over", name), "utf8"), { header: true, skipEmptyLines: true })
      .data;
  return {
    name: file,
    rows: rowsOf(file),
    options: { label: "y", ...options },
    strays: strayFile ? rowsOf(strayFile) : [],
  };
}

const SURVEY = await parse(readFileSync(join(ROOT, "docs/examples/survey.sav")));
/** The SPSS file as a CSV of its codes or of their labels, with the code that it declares missing. */
function survey(byLabel) {
  const cell = (column, row) => {
    const code = cellText(column, row) || (column.name.startsWith("Q") ? "99" : "");
    return (byLabel && column.valueLabels?.find(([own]) => own === code)?.[1]) || code;
  };
  const rows = range(SURVEY.rows).map((row) =>
    Object.fromEntries(SURVEY.columns.map((own) => [own.name, cell(own, row)])),
  );
  const options = { label: "segment", categorical: ["Q8"], ...keeping(["Q1", "Q3", "Q5", "Q6", "Q8"]) };
  return { name: `survey.sav by ${byLabel ? "labels" : "codes"}`, training: SURVEY, rows, options, strays: [] };
}

/** Lists of answers, and a code that is a gap in one column and an answer in another. */
function listsAndCodes(separator, answers) {
  const random = createRandom(1, separator);
  const rows = range(90).map((row) => {
    const ticked = answers.filter((_, at) => random() < (at === row % 3 ? 0.85 : 0.2));
    const rating = (at) => (random() < 0.1 ? "9" : String(1 + ((row + at) % 3) + randomBelow(random, 2)));
    const listed = row % 17 === 0 ? "NA" : row % 19 === 0 ? "Refused" : ticked.join(separator);
    return { how: listed, q1: rating(0), q2: rating(1), y: "abc"[row % 3] };
  });
  const options = { label: "y", multiple: ["how"], naIn: { q1: [9], how: ["Refused"] }, ...keeping(["how*", "q*"]) };
  return { name: `answers listed with "${separator}"`, rows, options, strays: [] };
}

const stray = handOver("stray.csv", {}, "stray-new.csv");
const CASES = [
  survey(false),
  survey(true),
  handOver("percent.csv"),
  handOver("bool.csv", { categorical: ["x"] }),
  handOver("ends.csv"),
  handOver("russian.csv", { levels: RUSSIAN }),
  {
    ...stray,
    rows: [...stray.rows, { ...stray.rows[0], x: "#N/A" }],
    strays: [...stray.strays, ...["3/4", "12:30"].map((x) => ({ ...stray.rows[0], x }))],
  },
  handOver("levels.csv", { categorical: "all" }),
  handOver("space.csv", { label: "Species" }),
  handOver("group.csv", { label: "group" }),
  listsAndCodes("; ", ["Car", "Car share", "Bus, or tram", "Öffis"]),
  listsAndCodes("|", ["1", "2", "12"]),
  ...range(Number(process.env.RUNS ?? 6)).map(generated),
];

const asTable = (rows, mark) => parse(Papa.unparse(rows, { delimiter: mark === "," ? ";" : "," }));

const prepared = await Promise.all(
  CASES.map(async (one) => {
    const { rows, mark, options, strays } = one;
    const table = await asTable(rows, mark);
    const all = table.columns.map(({ name }) => name).filter((name) => name !== options.label);
    const training = one.training ?? table;
    const result = await score(training, { rule: "logistic", ...keeping(all), ...options, model: true });
    const model = loadModel(JSON.stringify(result.model));
    const groups = await applyModel(model, table);
    return {
      mayLack: () => false,
      ...one,
      model,
      table,
      training,
      result,
      groups,
      expected: [...groups, ...strays.map(() => "")],
    };
  }),
);

const numberIn = (cell, mark = ".") =>
  /^-?\d+([.,]\d+)?(e-?\d+)?$/i.test(cell) && !cell.includes(mark === "." ? "," : ".")
    ? Number(cell.replace(",", "."))
    : undefined;
const truthIn = (cell) => ({ TRUE: true, FALSE: false })[cell];

/** As pandas hands them to a database: a column is typed if all its cells can be. */
function withTypedColumns(rows, mark) {
  const isGap = (cell) => ["", "NA", "n/a", "#N/A"].includes(cell);
  const readers = Object.keys(rows[0]).map((name) =>
    // In a tick box, a blank is no gap.
    [(cell) => numberIn(cell, mark), truthIn].find((read) =>
      rows.every(
        (row) => (isGap(row[name]) && !(row[name] && name.includes("ticked"))) || read(row[name]) !== undefined,
      ),
    ),
  );
  return rows.map((row) =>
    Object.fromEntries(
      Object.entries(row).map(([name, cell], at) => [name, readers[at] ? (readers[at](cell) ?? null) : cell]),
    ),
  );
}

/** As a spreadsheet holds a cell of a file that it opened. */
function typedCell(cell, mark) {
  if (cell === "" || cell === "#N/A") return cell ? new Error("NA()") : null;
  const share = cell.endsWith("%") ? numberIn(cell.slice(0, -1).trim(), mark) / 100 : Number.NaN;
  const bracketed = /^\(\d+\)$/.test(cell) ? -cell.slice(1, -1) : undefined;
  return Number.isFinite(share) ? share : (numberIn(cell, mark) ?? truthIn(cell) ?? bracketed ?? cell);
}

/** Where a row may lack its group, it must be as if it had got none. */
function expectGroups(got, expected, mayLack, where) {
  expect(got, where).toEqual(expected.map((group, row) => (mayLack && got[row] === "" ? "" : group)));
}

describe("apply", () => {
  test.each(prepared)(
    "gives the training file's rows the groups that they had in training: $name",
    async ({ model, training, result, groups }) => {
      const moved = result.selections[0].solutions[0].moves.flatMap(({ to, indices }) =>
        indices.map((row) => [row, to]),
      );
      const inTraining = Object.assign([...result.assignments], Object.fromEntries(moved));
      expect([groups, await applyModel(model, training)]).toEqual([inTraining, inTraining]);
      expect(new Set(groups).size).toBeGreaterThan(1);
    },
  );

  test.each(prepared.filter(({ strays }) => strays.length > 0))(
    "refuses each stray cell: $name",
    async ({ model, rows, strays, mark }) => {
      for (const row of strays)
        await expect(applyModel(model, await asTable([...rows, row], mark)), JSON.stringify(row)).rejects.toThrow(
          /not a number|not seen/,
        );
    },
  );

  test("prints the header as the file has it, and a column for the group that is new", () => {
    const path = scratch();
    for (const [file, label, header] of [
      ["space.csv", "Species", 'Sepal.Length,Sepal.Width,Petal.Length,"Petal width ",Species,group'],
      ["group.csv", "group", "Sepal.Length,Sepal.Width,Petal.Length,Petal.Width,group,group_2"],
    ]) {
      cli(`select test/cases/hand-over/${file} --label ${label} --size 4 --save ${path("m.json")}`);
      expect(cli(`apply ${path("m.json")} test/cases/hand-over/${file}`).stdout.split("\n")[0]).toBe(header);
    }
  });
});

test("a model with codes that are gaps has a version that earlier releases refuse", () => {
  expect(prepared.slice(0, 4).map(({ model }) => model.version)).toEqual([3, 3, 1, 1]);
});

test("the cells for answers such as 3-5 have the Text format", async () => {
  const { model } = prepared.find(({ name }) => name === "levels.csv");
  const parts = unzipSync(await exportModel(model, { format: "xlsx" }));
  const formats = [
    ...strFromU8(parts["xl/styles.xml"])
      .split("<cellXfs")[1]
      .matchAll(/<xf numFmtId="(\d+)"/g),
  ];
  const formatOf = (sheet, cell) =>
    formats[new RegExp(`<c r="${cell}" s="(\\d+)"`).exec(strFromU8(parts[`xl/worksheets/sheet${sheet}.xml`]))[1]][1];
  expect([formatOf(1, "B7"), formatOf(1, "B8"), formatOf(2, "A2"), formatOf(2, "B2")]).toEqual(["0", "49", "0", "49"]);
});

describe.each([
  ["SQLite", SQLITE, inSqlite],
  ["PostgreSQL", POSTGRES, inPostgres],
])("%s", (_, isThere, inDatabase) => {
  test.skipIf(!isThere).each(prepared)("$name", async ({ model, rows, strays, mark, groups, expected, mayLack }) => {
    const query = await exportModel(model, { format: "sql" });
    expectGroups(inDatabase(query, [...rows, ...strays]), expected, mayLack("query"), "as text");
    expectGroups(inDatabase(query, withTypedColumns(rows, mark)), groups, mayLack("query"), "typed");
  });
});

test.skipIf(!SQLITE)("a query can read a table in a schema", async () => {
  const { model, rows, groups } = prepared.find(({ name }) => name === "percent.csv");
  const query = await exportModel(model, { format: "sql", schema: "temp", table: "my.rows" });
  expect(strFromU8(query)).toContain('FROM "temp"."my.rows" AS source');
  expect(inSqlite(query, rows, "my.rows")).toEqual(groups);
});

test.skipIf(!SOFFICE)("LibreOffice, with the cells as text and as it would hold them", async () => {
  const MOST = 150;
  const cases = prepared.map((one) => {
    const headers = one.model.inputs.map((input) =>
      Object.keys(one.rows[0]).find((name) => name.trim() === input.replace(/^how: .*/, "how")),
    );
    const rows = one.rows.slice(0, MOST);
    const typed = rows.map((row) => Object.fromEntries(headers.map((name) => [name, typedCell(row[name], one.mark)])));
    const broken = { ...rows[0], [headers[0]]: new Error("1/0") };
    const groups = one.groups.slice(0, MOST);
    return {
      ...one,
      headers,
      pasted: [...rows, ...typed, ...one.strays, broken],
      expected: [...groups, ...groups, ...one.strays.map(() => ""), ""],
    };
  });
  // Percentages without their sign are told by their size.
  const percent = cases.find(({ name }) => name === "percent.csv");
  const bare = percent.rows.map((row) => ({ ...row, x: Number.parseFloat(row.x) }));
  cases.push({ ...percent, name: "bare points", pasted: bare, expected: percent.groups });
  const workbooks = await Promise.all(cases.map(({ model }) => exportModel(model, { format: "xlsx" })));
  const sheets = inLibreOffice(cases.map(({ headers, pasted }, at) => withRowsPasted(workbooks[at], headers, pasted)));
  for (const [at, { name, headers, expected, mayLack }] of cases.entries()) {
    const body = sheets[at]["Many rows"].slice(1, 1 + expected.length).map((cells) => cells.slice(headers.length));
    const groups = body.map(([group]) => group);
    expectGroups(groups, expected, mayLack("sheet"), name);
    expect(
      body.map(([, check]) => check.includes("not understood")),
      name,
    ).toEqual(groups.map((group) => group === ""));
    expect(sheets[at]["One row"][3][1], name).not.toBe("");
  }
});
