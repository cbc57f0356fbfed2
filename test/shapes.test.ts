import { readFileSync } from "node:fs";
import { join } from "node:path";
import { reshape } from "@varblind/dataset";
import { range } from "@varblind/numeric";
import { toRecords } from "@varblind/table";
import { applyModel, loadModel, parseTable, select, VarblindError } from "@varblind/varblind";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { otherShapes } from "./formats.ts";
import { cli, cliJson, codesOf, dataPath, LABELS, open, parse, ROOT, scratch, WINE } from "./support.ts";

const words = (args) => (typeof args === "string" ? args.split(" ") : args);
const within = (folder) => {
  const cwd = join(ROOT, "test/cases", folder);
  return {
    run: (args) => cli(["select", ...words(args)], { cwd }),
    json: (args) => cliJson(["select", ...words(args)], { cwd }),
    cwd,
  };
};
const answerOf = ({ selections }) => selections.at(-1).solutions[0].variables;
const messageOf = ({ warnings }, code) => warnings.find((warning) => warning.code === code)?.message;
const bytesOf = (file) => new Uint8Array(readFileSync(join(ROOT, "test/fixtures", file)));
const AGREEMENT = "Strongly disagree,Disagree,Neutral,Agree,Strongly agree";

describe("shapes", () => {
  const { run, json, cwd } = within("shapes");

  test("genes in rows get a hint, and --transpose", () => {
    expect(messageOf(json("genes-in-rows.tsv -k 2 --size 1"), "looks-transposed")).toContain("--transpose");
    const result = json("genes-in-rows.tsv --transpose -k 2 --target 1");
    expect([result.rows, result.variables.length, codesOf(result).includes("looks-transposed")]).toEqual([
      12,
      200,
      false,
    ]);
    expect(["GENE1", "GENE2", "GENE3"]).toEqual(expect.arrayContaining(answerOf(result)));
  });
  test("numbered samples with a call beside each are read as a header", async () => {
    const lines = range(30).map(
      (gene) =>
        `about,G${gene},${[3, 1, 4].map((sample) => `${(gene * 37 * sample) % 101},${"AP"[(gene + sample) % 2]}`)}`,
    );
    const table = reshape(await parse(`Description,Accession,3,call,1,call,4,call\n${lines.join("\n")}`), {
      transpose: true,
    });
    expect([table.rows, table.columns.length, table.columns[1].name, codesOf(table)]).toEqual([
      3,
      31,
      "G0",
      ["columns-set-aside"],
    ]);
  });
  test("a sample sheet is joined by row name, and apply takes the flags too", () => {
    const sheet = range(12)
      .map((at) => `${at < 6 ? "well" : "ill"},${at < 6 ? "ctrl" : "case"}_${(at % 6) + 1}`)
      .reverse();
    const path = scratch({
      "sheet.csv": `state,sample\n${sheet.slice(1).join("\n")}\nill,other\n`,
      "twice.csv": `state,sample\n${[...sheet, sheet[0]].join("\n")}`,
    });
    const result = json(
      `genes-in-rows.tsv --transpose --join ${path("sheet.csv")} --label state --rule centroid --save ${path("model.json")}`,
    );
    expect([result.rows, result.accuracy]).toEqual([11, 1]);
    expect([messageOf(result, "rows-without-partner"), messageOf(result, "join-rows-unused")]).toEqual([
      expect.stringContaining('1 row: "case_6"'),
      expect.stringContaining("1 row"),
    ]);
    const lines = cli(`apply ${path("model.json")} genes-in-rows.tsv --transpose`, { cwd })
      .stdout.trim()
      .split("\n");
    expect([lines[1], lines[12]]).toEqual([
      expect.stringMatching(/^ctrl_1,.*,well$/),
      expect.stringMatching(/^case_6,.*,ill$/),
    ]);
    expect(run(`genes-in-rows.tsv --transpose --join ${path("twice.csv")}`).stderr).toMatch(
      /line 14.*"case_6" is there twice/,
    );
  });
  test("one reading a line gets a hint, and --pivot", () => {
    expect(messageOf(json("meter-long.csv -k 2"), "looks-long")).toContain('--pivot "meter,DateTime,kWh"');
    const result = json("meter-long.csv --pivot meter,DateTime,kWh -k 2 --size 1");
    expect([result.rows, result.variables.length]).toEqual([10, 48]);
  });
  test.each(["forms-words.csv", "qualtrics-words.csv"])(
    "%s gets the advice of --levels, and then the answer of the numbers",
    (file) => {
      expect(run(file).stderr).toContain(`--levels "${AGREEMENT}"`);
      const [worded, numbered] = [json([file, "--levels", AGREEMENT.toUpperCase()]), json("forms-numbers.csv")];
      const positions = (result) => answerOf(result).map((name) => result.variables.indexOf(name));
      expect([worded.assignments, positions(worded), worded.settings.rule.k]).toEqual([
        numbered.assignments,
        positions(numbered),
        2,
      ]);
    },
  );
  test("a blank in a tick box is not ticked", () => {
    const result = json("checkbox-words.csv --label Plan --categorical all");
    expect([answerOf(result), codesOf(result).includes("imputed")]).toEqual([["Uses app"], false]);
    const numbers = json("checkbox.csv -k 2");
    expect([messageOf(numbers, "tick-boxes"), numbers.profiles.sd.includes(0)]).toEqual([
      expect.stringContaining('"Uses app"'),
      false,
    ]);
  });
  test("two lines name a column together, and the names of one keep working", () => {
    const result = json("surveymonkey.csv --label Plan --target 1");
    expect([result.variables.length, answerOf(result)[0]]).toEqual([6, "Price"]);
    expect(
      json(["surveymonkey.csv", "--label", "Response", "--require", "Rate each feature - Size", "--size", "1"])
        .selections[0].solutions[0].variables,
    ).toEqual(["Size"]);
  });
  test("ARFF, nested JSON, and the class NA", () => {
    expect(json("small.arff --label class")).toMatchObject({ rows: 60, variables: ["width", "depth", "mass", "age"] });
    expect(json("nested.json --label kind").variables).toEqual(["m.x", "m.y", "z"]);
    expect(json("region-na.csv --label kind --no-default-na").groups.map(({ name }) => name)).toEqual([
      "AS",
      "EU",
      "NA",
    ]);
  });
});

describe("questions", () => {
  const { run, json } = within("questions");

  test("a rule that does not fit its labels is pointed out, with one that does", () => {
    expect(messageOf(json("dbscan-rings.csv --label cluster"), "poor-fit")).toContain("--rule knn");
    const result = json("dbscan-rings.csv --label cluster --rule knn --na=-1");
    expect([answerOf(result), codesOf(result)]).toEqual([["x", "y"], ["rows-without-label"]]);
    expect(messageOf(json("clusters-from-scaled.csv --label cluster --rule centroid"), "poor-fit")).toContain(
      "With --scale standard",
    );
    expect(
      answerOf(json("clusters-from-scaled.csv --label cluster --rule centroid --scale standard --target 0.95")),
    ).toEqual(["visits", "rating"]);
  });
  test("a leftover column of clusters, and a cluster of one row", () => {
    expect(messageOf(json("clusters-from-scaled.csv -k 3 --scale standard --target 1"), "groups-as-variable")).toMatch(
      /--label.*--exclude/,
    );
    expect(messageOf(json("one-outlier.csv --scale standard --target 1"), "tiny-cluster")).toMatch(
      /line \d+, "income" is.*trimmed-kmeans/,
    );
  });
  test("subjects with several rows", () => {
    const flags = "repeated-subjects.csv --label status --rule knn --validate 5 --target 0.95";
    expect(codesOf(json(flags))).toContain("repeated-subjects");
    expect(json(`${flags} --fold-by subject`).selections[0].validation.accuracy.all).toBeLessThan(0.75);
  });
  test("a classifier's groups are called predicted", () => {
    expect(run("dbscan-rings.csv --label cluster").stdout).toMatch(/Groups +as predicted/);
  });
  test.each(Object.entries(LABELS))("%s gets none of these warnings", async (name, label) => {
    for (const options of [{ label }, { exclude: [label], k: 3, scale: "standard" }]) {
      const codes = codesOf(await select(await open(name), { ...options, size: 1 }));
      expect(codes.filter((code) => !/^(baseline|lda-|singular|more-solutions|group-lost)/.test(code))).toEqual([]);
    }
  });
  test("weak clusters, one variable, and a column that filling in makes constant", async () => {
    expect(codesOf(await select(await open("sonar"), { exclude: ["Class"], scale: "standard", size: 1 }))).toContain(
      "weak-clusters",
    );
    expect(
      codesOf(
        await select(
          range(20).map((at) => [at * at]),
          { k: 2 },
        ),
      ),
    ).toContain("one-variable");
    expect(
      codesOf(
        await select(
          range(20).map((at) => [at * at, at % 3 ? 7 : null]),
          { k: 2 },
        ),
      ),
    ).toContain("imputed-constant");
  });
});

describe("wine", async () => {
  const grid = readFileSync(dataPath("wine"), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  const expected = (await select(await open("wine"), WINE)).selections;
  const measured = grid.map((row) => row.filter((_, at) => grid[0][at] !== "class"));

  test.each(Object.entries(otherShapes(measured)))(
    "gives the clean file's answer as %s",
    async (_, { text, options }) => {
      expect((await select(await parse(text), { ...WINE, exclude: [], ...options })).selections).toEqual(expected);
    },
  );
  test.each(["wine-snappy.parquet", "wine-zstd.parquet"])("and as %s", async (file) => {
    expect((await select(await parseTable(bytesOf(file)), WINE)).selections).toEqual(expected);
  });
});

test("Parquet's types", async () => {
  expect(toRecords(await parseTable(bytesOf("types.parquet")), ["count"])).toEqual([
    { count: "1", share: 0.5, kind: "a", done: "true", day: "2024-01-05" },
    { count: "", share: "", kind: "", done: "false", day: "2024-01-05 10:30:00" },
    { count: "4611686018427387904", share: -2, kind: "é", done: "true", day: "" },
  ]);
});

test("random tables come back from every shape as they were", async () => {
  const cell = fc.integer({ min: -50, max: 50 }).map((value) => value / 4);
  const grids = fc
    .integer({ min: 2, max: 6 })
    .chain((width) => fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 3, maxLength: 9 }));
  const property = fc.asyncProperty(grids, async (rows) => {
    const header = rows[0].map((_, at) => `x ${at + 9}`);
    for (const { text, options } of Object.values(otherShapes([header, ...rows]))) {
      const columns = reshape(await parse(text), options).columns.filter(({ namesRows }) => !namesRows);
      expect(columns.map(({ name, numbers }) => [name, ...numbers])).toEqual(
        header.map((name, at) => [name, ...rows.map((row) => row[at])]),
      );
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

test("mangled Parquet and ARFF give a table or a VarblindError", async () => {
  const files = ["wine-snappy.parquet", "wine-zstd.parquet", "types.parquet", "../cases/shapes/small.arff"].map(
    bytesOf,
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(39, 44, 123, 255))), {
    minLength: 1,
    maxLength: 3,
  });
  const property = fc.asyncProperty(
    fc.constantFrom(...files),
    edits,
    fc.option(fc.nat(), { freq: 2 }),
    async (file, changes, cut) => {
      const bytes = file.slice(0, cut === null || cut % 4 ? undefined : 1 + (cut % file.length));
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      const outcome = await parseTable(bytes).catch((error) => error);
      expect(
        outcome instanceof VarblindError || outcome.columns.every(({ numbers }) => numbers.length === outcome.rows),
      ).toBe(true);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.RUNS ?? 500), endOnFailure: true });
});

describe("a pivot", () => {
  const namesOf = (names) =>
    reshape(
      names.map((name) => ({ id: "a", name, value: 1 })),
      { pivot: ["id", "name", "value"] },
    )
      .columns.slice(1)
      .map(({ name }) => name);

  test.each([
    [["-1", "2", "10.5"]],
    [["9:30", "10:00", "10:30"]],
    [["12:30 AM", "9:00 AM", "12:00 PM", "1:00 PM"]],
    [["30/1/2024 23:00", "31/1/2024 0:00", "1/2/2024 0:00"]],
    [["1/9/2024", "1/10/2024", "1/11/2024"]],
    [["9.1.2024", "10.1.2024", "1.2.2024"]],
    [["2023-12-31 23:30:00", "2024-01-01", "2024-01-01 00:30:00"]],
    [["9 Jan 2024 23:00", "10 Jan 2024 0:00", "1 Feb 2024 0:00"]],
    [["t2", "t10", "t11"]],
  ])("orders %j", (names) => expect(namesOf(names.toReversed())).toEqual(names));

  test("averages repeats, leaves gaps, and brings along what is constant for an id", () => {
    const lines = [
      ["a", "x", 1],
      ["a", "x", 2],
      ["a", "y", 5],
      ["b", "y", 1],
      [null, "y", 9],
    ];
    const table = reshape(
      lines.map(([id, name, value], at) => ({ id, name, value, kind: `${id}!`, at })),
      { pivot: ["id", "name", "value"] },
    );
    expect(toRecords(table)).toEqual([
      { id: "a", kind: "a!", x: 1.5, y: 5 },
      { id: "b", kind: "b!", x: "", y: 1 },
    ]);
    expect(codesOf(table)).toEqual(["readings-dropped", "readings-averaged", "readings-absent", "columns-set-aside"]);
  });
  test("that would pass the limit on cells is refused", () => {
    expect(() =>
      reshape(
        range(11_000).map((at) => [at, -Math.max(at, 1), 1]),
        { pivot: ["V1", "V2", "V3"] },
      ),
    ).toThrow("100,000,000 cells");
  });
});

test("a saved model reads words, blanks and NA as they were read in training", async () => {
  const rows = range(48).map((at) => ({
    mood: ["low", "Fine", "high"][at % 3],
    app: at % 2 ? "App" : "",
    web: at % 4 < 2 ? 1 : null,
    region: at % 8 < 4 ? "NA" : "EU",
  }));
  const options = {
    levels: ["low", "fine", "high"],
    categorical: ["app", "region"],
    defaultNa: false,
    k: 6,
    size: 4,
    model: true,
  };
  const { model, assignments } = await select(rows, options);
  for (const at of [0, 1, 2, 7])
    expect(await applyModel(loadModel(JSON.stringify(model)), [rows[at]], { missing: "error" })).toEqual([
      assignments[at],
    ]);
  await expect(applyModel(model, [{ ...rows[0], mood: "great" }])).rejects.toThrow('"great" is not a number');
});

test.each([
  ["a\tb\tc\ncontinuous\tcontinuous\tdiscrete\n\t\tclass\n1\t2\tx\n", "an Orange file"],
  ["r\x02\x01\x00", "a Stata file"],
])("%j is refused as %s", (text, name) => expect(parse(text)).rejects.toThrow(name));
