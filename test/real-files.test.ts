// The files that surveys, meters and gene tables come in. The library reads them, since starting the command is slow.
import { readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { reshape } from "@varblind/dataset";
import { range } from "@varblind/numeric";
import { toRecords } from "@varblind/table";
import { applyModel, parseTable, score, select } from "@varblind/varblind";
import { describe, expect, test } from "vitest";
import { workbook } from "./formats.ts";
import { blobs, cli, codesOf, failure, messageOf, parse, ROOT, scratch, within } from "./support.ts";

const read = (path, options) =>
  parseTable(readFileSync(join(ROOT, "test", path)), { name: path.split("/").at(-1), ...options });
const caseOf = (path, options) => read(`cases/${path}`, options);
const run = async (path, options) =>
  select(await caseOf(path), { size: 1, ...(!options.label && { k: 2 }), ...options });
const answerOf = ({ variables, assignments, selections }) => ({ variables, assignments, selections });
const namesOf = ({ columns }) => columns.filter(({ namesRows }) => !namesRows).map(({ name }) => name);
const AGREEMENT = ["Strongly disagree", "Disagree", "Neutral", "Agree", "Strongly agree"];

describe("surveys", () => {
  const QUESTIONS = { label: "segment", variables: ["Q5_attitude_1:Q5_attitude_10"] };

  test("codes for no answer get the --na to use, and with it the accuracy of the SPSS file", async () => {
    const { stderr } = within("surveys").run("select survey-codes.csv --label segment --variables Q5* --size 1");
    expect(stderr).toMatch(/70 cells .* give --na 98,99\./);
    const result = await run("surveys/survey-codes.csv", { ...QUESTIONS, na: [98, 99] });
    expect([result.accuracy, codesOf(result)]).toEqual([233 / 240, expect.not.arrayContaining(["missing-codes"])]);
  });
  test.each([
    [[-200, 900, 1200, -200, 2000], "[-200]"],
    [[9999, 12.5, 30, 41, 18], "[9999]"],
    [[18, 45, 98, 99, 71], undefined],
    [[-9, 4, -3, 12, -20], undefined],
  ])("%j has the codes %s", async (values, codes) => {
    const message = messageOf(
      await score(
        values.map((a, at) => ({ a, b: at % 2 })),
        { k: 2, keep: ["a"] },
      ),
      "missing-codes",
    );
    expect(message?.match(/na: (\[.*\])/)[1]).toBe(codes);
  });
  test("the remedy for a code keeps those that were given", async () => {
    const result = await run("surveys/survey-codes.csv", { ...QUESTIONS, na: [98] });
    expect(messageOf(result, "missing-codes")).toMatch(/na: \[98, ?99\]/);
  });
  test("other answers among the words of a scale are gaps, also in new rows", async () => {
    const result = await run("surveys/survey-labels.csv", { ...QUESTIONS, levels: AGREEMENT });
    expect([result.accuracy, messageOf(result, "answers-off-levels")]).toEqual([
      233 / 240,
      expect.stringContaining("70 answers"),
    ]);
    const table = await caseOf("surveys/l-dontknow.csv");
    const { model, variables } = await score(table, { k: 2, levels: AGREEMENT, keep: ["Q2"], model: true });
    expect([variables.length, model.version]).toEqual([5, 2]);
    expect(await applyModel(model, [{ Q2: "Don't know", id: 1 }], { missing: "drop" })).toEqual([""]);
  });
  test("ratings with worded ends are their numbers", async () => {
    const numbers = await run("surveys/ends-numbers.csv", { size: 6, model: true });
    expect(answerOf(await run("surveys/ends.csv", { size: 6 }))).toEqual(answerOf(numbers));
    expect(await applyModel(numbers.model, await caseOf("surveys/ends.csv"))).toEqual(numbers.assignments);
    const { profiles } = await score(await parse("a,b,c\n1 - never,(4),1.5\n3,5,2\n5 - always,6,0\n3,(2),1\n"), {
      k: 2,
      keep: ["a"],
    });
    // Among other numbers, brackets are an accountant's.
    expect(profiles.mean.slice(0, 2)).toEqual([3, 1.25]);
  });
});

describe("joins", () => {
  const joined = async (data, labels, options) =>
    run(`joins/${data}.csv`, {
      join: await caseOf(`joins/${labels}.csv`, { header: true }),
      label: "status",
      ...options,
    });

  test.each(["r-data", "r-data-rownames"])("R's row numbers neither pair %s nor become a variable", async (data) => {
    const result = await joined(data, "r-labels");
    expect(answerOf(result)).toEqual(answerOf(await joined("r-data", "r-labels-clean")));
    expect(messageOf(result, "rows-paired")).toBe(
      'Paired 40 rows by the data\'s "sample" and "sample" of r-labels.csv.',
    );
  });
  test("nor do they under a line of units", async () => {
    const [data, labels] = [
      await parse("id,a\np,1.5\nq,2.5\nr,0.5\n"),
      await parse(",id,y\n-,-,-\n1,q,x\n2,r,z\n3,p,x\n", { header: true }),
    ];
    expect((await score(data, { join: labels, label: "y", rule: "centroid", keep: ["a"] })).variables).toEqual(["a"]);
  });
  test("numbers under another name pair the rows, wherever their column stands", () => {
    const data = range(6).map((at) => ({ id: 500 + 7 * at, a: at / 2 }));
    const filler = Object.fromEntries(range(12).map((at) => [`f${at}`, 0.5]));
    const labels = data.map(({ id }) => ({ ...filler, holder: id, y: `of ${id}` })).reverse();
    expect(toRecords(reshape(data, { join: labels }))[0].y).toBe("of 500");
  });
  test("an id wins over pandas' row numbers", async () => {
    expect(await joined("j-rowno", "j-rowno-labels")).toMatchObject({ accuracy: 0.975, variables: ["a", "b"] });
  });
  test.each([
    ["j-R", "j-R-labels"],
    ["j-X", "j-X-labels"],
    ["j-zeros", "j-zeros-lost"],
    ["j-S", "j-case-labels"],
  ])("the changed names of %s are matched", async (data, labels) => {
    const result = await joined(data, labels, { transpose: true });
    expect([result.assignments, messageOf(result, "rows-paired")]).toEqual([
      range(12).map((at) => (at % 2 ? "normal" : "tumour")),
      expect.stringContaining("differs in 12 names"),
    ]);
  });
  test("a loose name that fits two, or that only R would take for the same, has no partner", () => {
    const data = ["ab", "AB", "CD4+", "x"].map((id, a) => ({ id, a }));
    const labels = ["Ab", "CD4-", "X"].map((id) => ({ id, y: `of ${id}` }));
    expect(toRecords(reshape(data, { join: labels })).map(({ y }) => y)).toEqual(["", "", "", "of X"]);
  });
  test("without names, rows are paired in order, but never with test rows", async () => {
    const result = await joined("X", "y", { label: "kind", test: await caseOf("joins/X.csv") });
    expect([result.accuracy, messageOf(result, "rows-paired"), codesOf(result)]).toEqual([
      0.83,
      expect.stringContaining("in order"),
      expect.arrayContaining(["test-without-label"]),
    ]);
  });
  test.each([
    ["a,b\n1.5,2\n2.5,1\n0.5,3\n", "y\np\nq\n", "has 2 rows under its header, the data has 3"],
    ["id,b\nr,2\ns,1\nt,3\n", "id,y\nu,p\nv,q\nw,p\n", 'such as "r", "s" and "t". Its "id" has "u"'],
    [",id,b\n1,r,2\n2,s,1\n3,t,3\n", ",id,y\n1,u,p\n2,v,q\n3,w,p\n", "holds the data's row names"],
  ])("%j is not joined with %j", async (data, labels, message) => {
    const [table, other] = [await parse(data), await parse(labels, { header: true })];
    expect(() => reshape(table, { join: other })).toThrow(message);
  });
});

describe("times", () => {
  const METERS = { pivot: ["meter", "time", "kWh"] };

  // In these files, the first meter's readings count up with time.
  test.each([
    ["p-dMon.csv", 16],
    ["p-decomma.csv", 16],
    ["p-mmYYYY.csv", 14],
    ["p-Qtr.csv", 6],
    ["p-dstautumn.csv", 8],
    ["p-t24.xlsx", 24],
    ["p-ms.xlsx", 12],
    ["p-ms.parquet", 20],
    ["p-elapsed.xlsx", 6],
  ])("%s has %i columns in order of time", async (file, count) => {
    const lines = toRecords(await caseOf(`times/${file}`), ["time"]);
    const table = reshape(lines.toReversed(), METERS);
    expect([table.columns.slice(1).map(({ numbers }) => numbers.at(-1)), codesOf(table)]).toEqual([range(count), []]);
  });
  test("meters that share no time are refused, and a cycle rounds to the minute", async () => {
    const table = await caseOf("times/p-jitter.csv");
    expect(() => reshape(table, METERS)).toThrow(/share no "time".*cycle/s);
    expect(namesOf(reshape(table, { ...METERS, cycle: "day" }))).toEqual(["00:00", "06:00", "12:00", "18:00"]);
  });
  test("March's model reads March from a workbook, and April by the day's cycle", async () => {
    const [book, april] = [await caseOf("times/p-march.xlsx"), await caseOf("times/p-april.csv")];
    const { model, assignments } = await run("times/p-march.csv", { ...METERS, size: 12, model: true });
    expect(await applyModel(model, book, METERS)).toEqual(assignments);
    await expect(applyModel(model, april, METERS)).rejects.toMatchObject(failure("unknown-column", "cycle"));
    const path = scratch();
    const flags = "--pivot meter,time,kWh --cycle day";
    within("times").run(`select p-march.csv ${flags} -k 2 --save ${path("m.json")}`);
    expect(within("times").json(`apply ${path("m.json")} p-april.csv ${flags}`)).toEqual(assignments);
  });
  test("a cycle holds the means, for each home or for each day", async () => {
    const table = await caseOf("times/days.csv");
    const lines = toRecords(table);
    const meanOf = (test) => lines.filter(test).reduce((total, { kWh }, _, all) => total + kWh / all.length, 0);
    const [homes, days, week] = [
      ["home", "day"],
      ["time", "day"],
      ["home", "week"],
    ].map(([id, cycle]) => toRecords(reshape(table, { pivot: [id, "time", "kWh"], cycle })));
    expect([homes.length, Object.keys(homes[0]).length, days.map(({ time }) => time)]).toEqual([
      12,
      25,
      ["2024-03-04", "2024-03-05", "2024-03-06"],
    ]);
    expect(homes[1]["06:00"]).toBeCloseTo(meanOf(({ home, time }) => home === "H1" && time.endsWith("06:00")));
    expect(days[2]["23:00"]).toBeCloseTo(meanOf(({ time }) => time === "2024-03-06 23:00"));
    expect(week[0]["Tue 06:00"]).toBeCloseTo(meanOf(({ home, time }) => home === "H0" && time === "2024-03-05 06:00"));
  });
  test("a cycle follows the file's own clock, also in Parquet", async () => {
    expect(namesOf(reshape(await caseOf("times/p-dstautumn.csv"), { ...METERS, cycle: "day" }))).toEqual(
      range(7).map((hour) => `0${hour}:00`),
    );
    expect(toRecords(await read("fixtures/times.parquet"))).toEqual([
      {
        moment: "2024-10-27 02:00:00+02:00",
        wait: "36:00:00",
        clock: "06:30:00.000001",
        quarter: "2024-10",
        week: "2024-10-21",
      },
      {
        moment: "2024-10-27 02:00:00+01:00",
        wait: "-00:00:01.5",
        clock: "00:00:00",
        quarter: "1969-01",
        week: "1969-12-29",
      },
    ]);
  });
  const pivoted = (times) =>
    reshape(
      times.map((time) => ({ meter: "a", time, kWh: 1 })),
      METERS,
    );
  test.each([
    [["Dec 2023", "Jan 2024", "Feb 2024"]],
    [["Jan", "Feb", "Mar", "Apr"]],
    [["Mon 23:00", "Tue 01:00", "Sun 00:00"]],
    [["31. Dez 2023", "1. März 2024", "1. Mai 2024"]],
    [["12.2023", "01.2024", "02.2024"]],
    [["2023-W52", "2024-W01", "2024-W10"]],
    [["wave 9 of 2023", "wave 1 of 2024"]],
    [["31/01/2024 18.00.00", "01/02/2024 06.00.00"]],
    [["Wednesday, January 31, 2024 1 PM", "Thursday, February 1, 2024 12 AM"]],
    [["12:30 AM", "1:00 AM", "11:00 AM", "12:30 PM", "1:00 PM"]],
    [["0 days 23:00:00", "1 days 02:00:00", "10 days"]],
  ])("%j are put in order without a doubt", (times) => {
    const table = pivoted(times.toReversed());
    expect([namesOf(table), codesOf(table)]).toEqual([times, []]);
  });
  test("readings with semicolons, a decimal comma and a spreadsheet's days", async () => {
    const table = await parse(
      "meter;time;kWh\nM0;2024-03-01 06:00;1,5\nM0;2024-03-01 12:00;2,25\nM1;2024-03-01 06:00;0,5\n",
    );
    expect(toRecords(reshape(table, METERS))[0]).toEqual({
      meter: "M0",
      "2024-03-01 06:00": 1.5,
      "2024-03-01 12:00": 2.25,
    });
    const serial = [45352.25, 45352.5416666667].map((time) => ({ meter: "a", time, kWh: 1 }));
    expect(namesOf(reshape(serial, { ...METERS, cycle: "week" }))).toEqual(["Fri 06:00", "Fri 13:00"]);
  });
  test("one time in two formats has one column", () => {
    expect(namesOf(pivoted(["2024-01-31 24:00", "2024-02-01T00:00:00Z", "1 Feb 2024", "2024-01-31 6:00"]))).toEqual([
      "2024-01-31 6:00",
      "2024-01-31 24:00",
    ]);
  });
  test("doubts about the order are told", () => {
    expect(messageOf(pivoted(["01/03/2024", "02/03/2024"]), "date-order-assumed")).toContain("day, month, year");
    expect(messageOf(pivoted(["2024-02-01", "2024-02-31"]), "times-unordered")).toContain('"2024-02-31"');
  });
  test.each(["q-time", "q-td", "q-period"])("the times of %s.parquet are set aside", async (file) => {
    expect((await run(`times/${file}.parquet`, {})).variables).toEqual(["a", "b"]);
  });
});

describe("genes", () => {
  const turned = (file, options) => run(`genes/${file}`, { transpose: true, ...options });

  test("numbers about the genes are no samples", async () => {
    const clean = answerOf(await turned("annotated-clean.tsv"));
    for (const options of [{}, { samples: ["LFQ *"] }, { exclude: ["Score"] }])
      expect(answerOf(await turned("annotated.tsv", options))).toEqual(clean);
    expect(answerOf(await turned("soft.txt"))).toEqual(clean);
    expect(messageOf(await turned("t-fc.tsv"), "samples-assumed")).toMatch(/"Start", "End" and "Length".*samples/);
    const table = reshape(await parse("gene,odd,a,b,c\nx,900,1,2,3\ny,700,2,2,1\n"), { transpose: true });
    expect(messageOf(table, "samples-assumed")).toContain('Took "odd" for samples');
  });
  test.each(["t-entrez2.csv", "t-entrez3.csv"])("the numbers of %s name the variables", async (file) => {
    const { rows, variables } = await turned(file);
    expect([rows, variables[0]]).toEqual([12, "7157"]);
  });
  test.each(["Sample", ""])("a line of classes can be the label, under the corner %j", async (corner) => {
    const text = readFileSync(join(ROOT, "test/cases/genes/class-line.csv"), "utf8").replace("Sample", corner);
    const result = await select(await parse(text), { transpose: true, label: "Group", rule: "centroid", size: 1 });
    expect([result.groups, codesOf(result).includes("lines-skipped")]).toEqual([
      [
        { name: "control", rows: 8 },
        { name: "treated", rows: 8 },
      ],
      false,
    ]);
  });
  test("a pattern serves every list, and a column of that very name comes first", async () => {
    const rows = blobs(20, [
      [0, 0, 0, 0],
      [4, 4, 4, 4],
    ]).map(([a, b, c, d]) => ({ q1: a, q2: b, "r*": c, r2: d }));
    const { variables, selections } = await select(rows, { k: 2, size: 2, exclude: ["r*"], require: ["Q*"] });
    expect([variables, selections[0].solutions[0].variables]).toEqual([
      ["q1", "q2", "r2"],
      ["q1", "q2"],
    ]);
  });
  test("subsets of variables beyond the 65,536th are told apart", async () => {
    const rows = range(8).map((row) =>
      Float64Array.from({ length: 70_000 }, (_, at) => (at === 65_540 ? row % 2 : at === 4 ? row >> 2 : 0)),
    );
    const { selections } = await select(rows, {
      label: range(8).map((row) => row % 2),
      rule: "centroid",
      search: "forward-backward",
      target: 1,
    });
    expect(selections[0].solutions[0].variables).toEqual(["V65541"]);
  });
});

describe("formats", () => {
  test.each(["a-tab", "a-space", "a-multiline", "a-weight", "a-comment"])(
    "%s.arff has its two classes",
    async (file) => {
      const result = await run(`formats/${file}.arff`, { label: "class" });
      expect([result.groups, codesOf(result).includes("weights-unused")]).toEqual([
        [
          { name: "a", rows: 10 },
          { name: "b", rows: 10 },
        ],
        file === "a-weight",
      ]);
    },
  );
  test("a merged cell counts for all its rows", async () => {
    expect(await run("formats/x-merged-label.xlsx", { label: "class" })).toMatchObject({ rows: 20, accuracy: 1 });
  });
  test("far stray cells take no room", async () => {
    const table = await caseOf("formats/x-stray-last-row.xlsx");
    expect(messageOf(table, "lines-skipped")).toContain("line 1048576");
    const cell = (place, value) => `<c r="${place}"><v>${value}</v></c>`;
    const far = await parse(
      workbook({
        s: `<row r="1">${cell("A1", 1.5)}</row><row r="900000">${cell("A900000", 2)}${cell("XFD900000", 3)}</row>`,
      }),
      { header: false },
    );
    expect([far.rows, far.columns.length]).toEqual([2, 2]);
  });
  test("a Parquet file whose texts unpack beyond the limit is refused by its metadata", async () => {
    await expect(read("fixtures/too-much-text.parquet")).rejects.toMatchObject(failure("too-large", "400 MB"));
  });
  test("a saved model has a limit", () => {
    const path = scratch({ "m.json": "" });
    truncateSync(path("m.json"), 500e6 + 1);
    expect(cli(`apply ${path("m.json")} docs/examples/wine.csv`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("over 500 MB"),
    });
  });
  test.each([
    ["\x89HDF\r\n", "a.h5ad", 'anndata.read_h5ad("a.h5ad")'],
    ["%%MatrixMarket matrix", "a.mtx", 'mmread("a.mtx")'],
    ["X\n\0\0\0\x03", "a.rds", 'readRDS("a.rds")'],
    ["\xfd7zXZ\0", "a.rds", 'readRDS("a.rds")'],
    ["<stata_dta>", "a.dta", 'read_stata("a.dta")'],
  ])("%j in %s is refused with a line that reads it", (start, name, line) =>
    expect(parse(Buffer.from(start, "latin1"), { name })).rejects.toThrow(line),
  );
});

describe("hints", () => {
  test("a long number that names a client is an id", async () => {
    expect(messageOf(await run("hints/clientnum.csv", {}), "columns-set-aside")).toContain('"CLIENTNUM" (an id)');
  });
  test("a column that gives every label is pointed out", async () => {
    expect(messageOf(await run("hints/leak.csv", { label: "y" }), "label-leak")).toContain('By "old_score" alone');
  });
});
