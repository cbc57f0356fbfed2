import { readFileSync } from "node:fs";
import { join } from "node:path";
import { renderReport } from "@varblind/report";
import { cellText } from "@varblind/table";
import { applyModel, exportModel, loadModel, parseTable, score, select, VarblindError } from "@varblind/varblind";
import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { codesOf, failure, fixture, messageOf, parse, ROOT, within } from "./support.ts";

const bytesOf = (path) => new Uint8Array(readFileSync(join(ROOT, "test", path)));
const BY_HAVEN = fixture("spss/expected");
const FILES = Object.keys(BY_HAVEN).map((name) => bytesOf(`fixtures/spss/${name}`));

test.each(Object.entries(BY_HAVEN))("%s is what R's haven reads, cell for cell", async (name, expected) => {
  const { columns } = await parseTable(bytesOf(`fixtures/spss/${name}`));
  const read = columns.map((column) => ({
    name: column.name,
    description: column.description ?? null,
    valueLabels: column.valueLabels ?? [],
    cells: Array.from(column.numbers, (_, row) => cellText(column, row)),
  }));
  const asText = (cell) => String(cell ?? "").trim();
  expect(read).toEqual(
    expected.map((own) => ({
      ...own,
      valueLabels: own.valueLabels.map((pair) => pair.map(asText)),
      cells: own.cells.map(asText),
    })),
  );
});

test("the weight variable is set aside, with a note", async () => {
  const result = await score(await parseTable(bytesOf("fixtures/spss/big-endian.sav")), { k: 2, keep: ["PRICE"] });
  expect([result.variables, messageOf(result, "weights-unused")]).toEqual([["PRICE"], expect.stringContaining('"W"')]);
});

test("a small number is its command less the bias that the file states", async () => {
  const bytes = bytesOf("fixtures/spss/big-endian.sav");
  new DataView(bytes.buffer).setFloat64(84, 90);
  // make-big-endian.py writes the first price as the command 102, under a bias of 100.
  const [usual, shifted] = [await parseTable(bytesOf("fixtures/spss/big-endian.sav")), await parseTable(bytes)];
  expect([usual, shifted].map(({ columns }) => columns[0].numbers[0])).toEqual([2, 12]);
});

test("a claimed count of rows is not trusted, and neither is a claimed length", async () => {
  for (const [at, message] of [
    [80, "it states 2,147,483,647 rows, and holds 6"],
    [208, "it ends too early"],
  ]) {
    const bytes = bytesOf("fixtures/spss/byte.sav");
    new DataView(bytes.buffer).setInt32(at, 2 ** 31 - 1, true);
    await expect(parseTable(bytes)).rejects.toMatchObject(failure("bad-file", message));
  }
});

test("cut and mangled files give a table or one clear error", async () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(0, 127, 128, 252, 253, 255))), {
    maxLength: 4,
  });
  const property = fc.asyncProperty(fc.constantFrom(...FILES), edits, fc.nat(), async (file, changes, cut) => {
    const bytes = file.slice(0, cut % 4 ? undefined : 4 + (cut % file.length));
    for (const [at, byte] of changes) bytes[4 + (at % bytes.length)] = byte;
    const outcome = await parseTable(bytes).catch((error) => error);
    if (outcome instanceof Error) expect(outcome).toBeInstanceOf(VarblindError);
    else expect(outcome.columns.every(({ numbers }) => numbers.length === outcome.rows)).toBe(true);
  });
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.RUNS ?? 2000), endOnFailure: true });
});

const SURVEY = { label: "segment", variables: ["Q5_attitude_1:Q5_attitude_10"] };

test.each(["survey.sav", "survey.zsav"])("%s has its gaps, its segments' names and its questions", async (file) => {
  const table = await parseTable(bytesOf(`cases/surveys/${file}`));
  const result = await select(table, { ...SURVEY, size: 2, require: ["Q5_attitude_1"], model: true });
  expect([
    result.accuracy,
    messageOf(result, "imputed"),
    result.groups[1].name,
    result.descriptions.Q5_attitude_1,
  ]).toEqual([233 / 240, expect.stringContaining("78 missing"), "Brand loyal", "I compare prices"]);
  const workbook = strFromU8(
    unzipSync(await exportModel(result.model, { format: "xlsx" }))["xl/worksheets/sheet1.xml"],
  );
  const { stdout } = within("surveys").run(`score ${file} --label segment --keep Q5_attitude_1`);
  for (const text of [stdout, renderReport(result), workbook]) expect(text).toContain("I compare prices");
  expect(workbook).toContain("1 = Strongly disagree");
});

test("a model of an SPSS file reads the same answers as codes and as words", async () => {
  const table = await parseTable(bytesOf("cases/surveys/survey.sav"));
  const options = { label: "segment", categorical: ["region"], keep: ["region", "Q5_attitude_3"], model: true };
  const model = loadModel(JSON.stringify((await score(table, options)).model));
  expect(model.features.find(({ name }) => name === "region").levels).toContain("Süd");
  const groups = await applyModel(model, table);
  for (const [file, na] of [
    ["survey-codes.csv", [98, 99]],
    ["survey-labels.csv", ["Don't know", "Refused"]],
  ])
    expect(await applyModel(model, await parse(bytesOf(`cases/surveys/${file}`)), { na })).toEqual(groups);
  expect(codesOf(table)).toEqual([]);
});
