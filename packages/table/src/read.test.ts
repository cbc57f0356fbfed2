import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { select } from "@varblind/varblind";
import { describe, expect, test } from "vitest";
import { workbook } from "../../../test/formats.ts";
import { codesOf, dataPath, failure, open, parse, WINE } from "../../../test/support.ts";
import { cellText } from "./cell-text.ts";

const clean = readFileSync(dataPath("wine"), "utf8").trim();
const grid = clean.split("\n").map((line) => line.split(","));
const [header, ...body] = grid;
const records = body.map((row) =>
  Object.fromEntries(header.map((name, at) => [name, Number.isNaN(+row[at]) ? row[at] : +row[at]])),
);
const join = (rows, delimiter = ",", end = "\n") => rows.map((row) => row.join(delimiter) + end).join("");
const numbers = (spell) => [
  header,
  ...body.map((row) => row.map((cell, at) => (header[at] === "class" ? cell : spell(cell)))),
];
const comma = (cell) => cell.replace(".", ",");
const grouped = (locale) => (cell) => Number(cell).toLocaleString(locale, { maximumFractionDigits: 9 });
const quoted = (rows) => rows.map((row) => row.map((cell) => `"${cell}"`));

const FORMS = {
  tabs: join(grid, "\t"),
  pipes: join(grid, "|"),
  "semicolons and decimal commas": join(numbers(comma), ";"),
  "quoted decimal commas": join(quoted(numbers(comma))),
  "aligned spaces": join(
    grid.map((row) => row.map((cell) => cell.padStart(30))),
    "",
  ),
  "aligned spaces and decimal commas": join(
    numbers(comma).map((row) => row.map((cell) => cell.padEnd(30))),
    "",
  ),
  "a sep= line": `sep=;\r\n${join(grid, ";", "\r\n")}`,
  "English thousands": join(quoted(numbers(grouped("en-US")))),
  "German thousands": join(numbers(grouped("de-DE")), ";"),
  "French thousands": join(numbers(grouped("fr-FR")), ";"),
  "Swiss thousands": join(numbers(grouped("de-CH")), ";"),
  "percent signs": join(numbers((cell) => `${cell}%`)),
  "currency signs": join(
    numbers((cell) => `${comma(cell)} €`),
    ";",
  ),
  exponents: join(numbers((cell) => Number(cell).toExponential(12).toUpperCase())),
  "a byte-order mark": `\ufeff${clean}`,
  "UTF-16": Buffer.from(`\ufeff${join(grid, "\t", "\r\n")}`, "utf16le"),
  "UTF-16, big-endian and unmarked": Buffer.from(clean, "utf16le").swap16(),
  "windows-1252": Buffer.from(join(numbers((cell) => `\x80${cell}`)), "latin1"),
  "mixed line ends": grid.map((row, at) => row + ["\n", "\r\n", "\r"][at % 3]).join(""),
  "titles above": `Wine data, Italy\nExported,2024-01-05\n\n${clean}`,
  "a title as Excel pads it": `"Wine; 1991"${",".repeat(13)}\n${",".repeat(13)}\n${clean}`,
  comments: `# Wine, "as measured\n# by the lab\n${join(grid.slice(0, 50))}# second batch\n${join(grid.slice(50))}`,
  "a header in a comment": `# ${clean}`,
  "a row of units": join([header, header.map(() => "mg/l"), ...body]),
  "a footnote": `${clean}\n\nSource: the lab\n`,
  "empty rows and columns": join(
    grid.flatMap((row, at) => [
      ["", ...row.toSpliced(3, 0, ""), "", ""],
      ...(at % 40 ? [] : [[""], Array(18).fill("")]),
    ]),
  ),
  "trailing separators": join([header, ...body.map((row) => [...row, ""])]),
  "stray spaces": join(grid, " , "),
  "spaces before quotes": join(quoted(grid), ", "),
  "R's row names": join([...quoted([header]), ...body.map((row, at) => [`"${at + 1}"`, ...row])], " "),
  "pandas' index": join([["", ...header], ...body.map((row, at) => [at, ...row])]),
  gzip: gzipSync(clean),
  JSON: JSON.stringify(records, null, 1),
  "JSON Lines, gzipped": gzipSync(records.map((record) => JSON.stringify(record)).join("\r\n")),
  "JSON by columns": JSON.stringify(
    Object.fromEntries(header.map((name) => [name, { ...records.map((record) => record[name]) }])),
  ),
  xlsx: workbook({ empty: [], wine: [["Wine data"], [], ...grid] }),
};

describe("wine gives the clean file's result", async () => {
  const answer = async (table, options) => {
    const { variables, assignments, selections, fit } = await select(table, { ...WINE, size: 2, ...options });
    return { variables, assignments, selections, fit };
  };
  const expected = await answer(await open("wine"));

  test.each(Object.keys(FORMS))("with %s", async (form) => {
    expect(await answer(await parse(FORMS[form]))).toEqual(expected);
  });
  test.each([
    ["no header", body, header.map((_, at) => `V${at + 1}`)],
    [
      "wavelengths as its header",
      [header.map((_, at) => 400 + 2.5 * at), ...body],
      header.map((_, at) => `${400 + 2.5 * at}`),
    ],
    ["hours as its header", [header.map((_, at) => at), ...body], header.map((_, at) => `${at}`)],
    ["one name for all", [header.map(() => "x"), ...body], header.map((_, at) => (at ? `x_${at + 1}` : "x"))],
  ])("with %s", async (_, rows, names) => {
    const table = await parse(join(rows));
    expect(table.columns.map(({ name }) => name)).toEqual(names);
    expect((await answer(table, { exclude: [names[header.indexOf("class")]] })).assignments).toEqual(
      expected.assignments,
    );
  });
});

const valuesOf = async (text, options) => (await parse(text, options)).columns.map((column) => [...column.numbers]);

describe("numbers", () => {
  test("with signs of all kinds", async () => {
    expect(await valuesOf("x\ty\n−1.5\t-$2\n+2\t($1,200.50)\n.5\t$ 3\n")).toEqual([
      [-1.5, 2, 0.5],
      [-2, -1200.5, 3],
    ]);
  });
  test("such as 1,234 are settled by another column, also far down", async () => {
    const [first] = await valuesOf(`x;y\n${"1,234;7\n".repeat(500)}2,000;0,5\n`);
    expect([first[0], first[500]]).toEqual([1.234, 2]);
    expect((await valuesOf('x,y\n"1,234",0.5\n"2,000",1\n'))[0]).toEqual([1234, 2000]);
  });
  test.each(["x;y\n1,234;7\n2,000;8\n", "x;y\n1.234;7\n2.000;8\n", 'x,y\n"1,234",7\n"2,000",8\n'])(
    "in %j are asked about",
    async (text) => {
      await expect(select(await parse(text), { k: 2 })).rejects.toMatchObject(
        failure("ambiguous-file", /t.csv, line 2, column "x".*\n.*`decimal: /),
      );
      const readings = [await valuesOf(text, { decimal: "." }), await valuesOf(text, { decimal: "," })];
      expect(readings.map(([[first]]) => first).sort()).toEqual([1.234, 1234]);
    },
  );
  test("with three decimals in a comma-separated file are not", async () => {
    expect((await parse("x,y\n1.234,7\n2.000,8\n")).columns[0]).not.toHaveProperty("ambiguous");
  });
  test("in one column with decimal commas are not split", async () => {
    expect(await valuesOf("x\n1,5\n2,25\n3,5\n")).toEqual([[1.5, 2.25, 3.5]]);
  });
  test("of mixed units get a warning", async () => {
    expect(codesOf(await parse("x,y\n5%,1\n0.07,2\n"))).toEqual(["mixed-units"]);
  });
  test("keep their spelling as labels", async () => {
    const [column] = (await parse("code,x\n007,1\n7,2\n7.0,3\n")).columns;
    expect([0, 1, 2].map((row) => cellText(column, row))).toEqual(["007", "7", "7.0"]);
  });
});

describe("what only the user can tell", () => {
  const ratings = "1,2,3\n2,2,1\n3,1,3\n1,3,3\n2,1,1\n3,3,2\n1,1,2\n";
  test("a first row that counts", async () => {
    await expect(parse(ratings)).rejects.toMatchObject(failure("ambiguous-file", "`header` or `header: false`"));
    expect([(await parse(ratings, { header: true })).rows, (await parse(ratings, { header: false })).rows]).toEqual([
      6, 7,
    ]);
  });
  test("the code page", async () => {
    const bytes = Buffer.from("v\xfd\x9aka,\xe8as\n1,2\n", "latin1");
    expect(codesOf(await parse(bytes))).toEqual(["encoding-assumed"]);
    expect((await parse(bytes, { encoding: "windows-1250" })).columns.map(({ name }) => name)).toEqual([
      "výška",
      "čas",
    ]);
  });
  test("the sheet", async () => {
    const book = workbook({ First: [["a"], [1]], Second: [["b"], [2]] });
    expect(codesOf(await parse(book))).toEqual(["sheet-chosen"]);
    expect([await valuesOf(book, { sheet: "second" }), await valuesOf(book, { sheet: 2 })]).toEqual([[[2]], [[2]]]);
    await expect(parse(book, { sheet: "Secnd" })).rejects.toThrow('Did you mean "Second"?');
  });
});

test.each([
  ["nothing", "", "bad-file", "t.csv is empty"],
  ["a header alone", "a,b\n", "bad-file", "has a header and no rows"],
  [
    "a short row",
    'a,b,c\n1,"two\nlines",3\n4,5\n6,7,8\n',
    "bad-file",
    "line 4: the row has 2 cells, and the header has 3",
  ],
  ["a short first row", "a,b,c\n1,2\n4,5,6\n6,7,8\n9,9,9\n", "bad-file", "line 2: the row has 2 cells"],
  ["a long row", "a,b\n1,2\n3,4,5\n6,7\n8,9\n", "bad-file", "line 3: the row has 3 cells"],
  ["an unclosed quote", 'a,b\n1,2\n3,"x\n5,6\n', "bad-file", "line 3: a quote is opened and never closed"],
  ["an unclosed quote among others", 'a,b\n1,"x"\n3,"y\n5,"z"\n', "bad-file", "line 3: a quoted cell is not closed"],
  ["a cut-off gzip file", gzipSync(clean).subarray(0, 900), "bad-file", "damaged gzip"],
  ["a broken line of JSON", '{"a":1}\n{"a":2}\n{"a":\n', "bad-file", "line 3: this is not valid JSON"],
  ["an old workbook", Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1), "bad-file", "Save it as CSV or xlsx"],
  ["too many columns", `${"a,".repeat(101_000)}a\n${"1,".repeat(101_000)}1\n`, "too-large", "the limit is 100,000"],
  [
    "too many cells",
    gzipSync(`${"a,".repeat(999)}a\n${`${"1,".repeat(999)}1\n`.repeat(130)}${"1\n".repeat(100_000)}`),
    "too-large",
    "100,000,000 cells",
  ],
  ["an endless cell", `a,b\n1,${"x".repeat(1_000_001)}\n`, "too-large", "line 2: a cell is over 1,000,000 characters"],
])("a file with %s is refused", async (_, content, code, message) => {
  await expect(parse(content)).rejects.toMatchObject(failure(code, message));
});

const lines = (count, line) => Array.from({ length: count }, (_, row) => line(row)).join("\n");
const few = "1.5,2,3\n4,5.5,6\n7,8,9.5\n2,1,1\n";

test.each([
  ["a name with a comma above decimal commas", "Weight, kg\n70,5\n65,1\n", { decimal: "," }, { "Weight, kg": 70.5 }],
  ["a title above one column", "Results\nweight\n70,5\n65,1\n", {}, { weight: 70.5 }],
  ["spaces and decimal commas, without a header", "12,5 2,3\n27,7 4,4\n13,1 5,5\n", {}, { V1: 12.5, V2: 2.3 }],
  [
    "years above fractions",
    `2000,2005,2015\n${lines(20, (row) => `${2000 + row / 8},${2100 - row / 8},${1990 + row / 8}`)}`,
    {},
    { 2000: 2000, 2005: 2100, 2015: 1990 },
  ],
  ["settings above the table", `Name,Bob,\nRun,3,\n,,\na,b,c\n${few}`, {}, { a: 1.5, b: 2, c: 3 }],
  [
    "a questionnaire's wording under the header",
    `Q1,Q2,Q3\nYour age,Your size,Your rank\n{"id":1},{"id":2},{"id":3}\n${few}`,
    {},
    { Q1: 1.5, Q2: 2, Q3: 3 },
  ],
  ["pandas' JSON by index", '{"0":{"a":1,"b":2},"1":{"a":3,"b":4}}', {}, { a: 1, b: 2 }],
  ["pandas' split JSON", '{"columns":["a","b"],"index":[0,1],"data":[[1,2],[3,4]]}', {}, { a: 1, b: 2 }],
  [
    "a stray byte in UTF-8",
    Buffer.concat([Buffer.from("größe,x\n1,2"), Buffer.from([10, 51, 44, 0xff])]),
    {},
    { größe: 1, x: 2 },
  ],
])("the names and the first row are right with %s", async (_, content, options, expected) => {
  const { columns } = await parse(content, options);
  expect(Object.fromEntries(columns.map(({ name, numbers }) => [name, numbers[0]]))).toEqual(expected);
});

test.each([
  [`Survey, wave 2, 2020\na,b,c\n${few}`, "ambiguous-file", "give `skip: 1`"],
  [`a,b,c\n<0.1,<0.5,<1\n${few}`, "bad-data", 'line 2, column "a": "<0.1" is not a number'],
  [`a,b,c\nabsent,absent,absent\n${few}`, "bad-data", '"absent" is not a number'],
])("words in the second line of %j are not passed over", async (text, code, message) => {
  await expect(parse(text).then((table) => select(table))).rejects.toMatchObject(failure(code, message));
});

test.each([
  ["in its first cell", '"Weight\n(kg)",b\n1,2\n3,4\n', ["Weight (kg)", "b"], [3, 4]],
  ["in its last cell, with CRLF", 'a,"Weight\r\n(kg)\r\n"\r\n1,2\r\n3,4\r\n', ["a", "Weight (kg)"], [4, 5]],
  ["in the units under it", 'a,b\n(cm),"(kg)\n"\n1,2\n3,4\n', ["a", "b"], [4, 5]],
])("a header may have a line break %s", async (_, text, names, lines) => {
  const table = await parse(text);
  expect([table.columns.map(({ name }) => name), [...table.lines], [...table.columns[0].numbers]]).toEqual([
    names,
    lines,
    [1, 3],
  ]);
});
