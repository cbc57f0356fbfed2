import { NameIndex } from "@varblind/core";
import { score, select } from "@varblind/varblind";
import { describe, expect, test } from "vitest";
import { blobs, codesOf, failure, parse } from "../../../test/support.ts";
import { loadData } from "./load-data.ts";

const load = async (text, options) => loadData(await parse(text), { missing: "impute", ...options });
const namesOf = ({ dataset }) => dataset.features.map(({ name }) => name);

describe("names", () => {
  const index = new NameIndex(["Größe", "Body Mass (g)", "a,b", "12:00", "12:30", "13:00", "x", "X"], "column");

  test("match whatever their case, spacing or Unicode form", () => {
    expect(index.list(["GRÖßE".normalize("NFD"), "body_mass(g)"], "--keep")).toEqual([0, 1]);
  });
  test("may hold commas and colons, also in ranges", () => {
    expect(index.list(["a", "b", "12:00:13:00"], "--keep")).toEqual([2, 3, 4, 5]);
  });
  test("must be exact where two differ only in case", () => {
    expect(index.get("X", "--keep")).toBe(7);
    expect(() => index.get("x_", "--keep")).toThrow('fits "x" and "X"');
  });
  test("get a suggestion", () => {
    expect(() => index.get("Body Mas (g)", "--keep")).toThrow('Did you mean "Body Mass (g)"?');
  });
});

describe("columns", () => {
  const lines = Array.from(
    { length: 12 },
    (_, row) => `${row + 1},${900 - 7 * row},2024-01-${10 + row},name${row},5,${row % 3}.5`,
  );
  const text = `n,patient_id,day,who,constant,x\n${lines.join("\n")}`;

  test("that are no measurements are set aside, with the reason", async () => {
    const loaded = await load(text);
    expect(namesOf(loaded)).toEqual(["constant", "x"]);
    expect(loaded.warnings[0].message).toContain(
      '"n" (row numbers); "patient_id" (an id); "day" (dates); "who" (text)',
    );
  });
  test("are judged by their names only where the file gives names", async () => {
    expect(namesOf(await load(",x\n0,1.5\n1,2\n0,7\n1,4\n"))).toEqual(["x"]);
    expect(namesOf(await load("53123,1.5\n55827,2\n41000,7\n"))).toEqual(["V1", "V2"]);
    expect(namesOf(await load("t,x,,\n1577836800000,1,,5.2\n1577923200000,2,,\n1578009600000,4,,\n"))).toEqual(["x"]);
  });
  test("are used after all when --variables names them", async () => {
    expect(namesOf(await load(text, { variables: ["n", "patient_id"] }))).toEqual(["n", "patient_id"]);
  });
  test("of numbers with a stray word are an error", async () => {
    const message =
      't.csv, line 4, column "age": "12 yrs" is not a number.\nMend the cell, or treat it as missing with `na: "12 yrs"`.';
    await expect(load("age,x\n10,1\n\n12 yrs,2\n14,3\n")).rejects.toMatchObject(failure("bad-data", message));
  });
  test("named __proto__ are just columns", async () => {
    const rows = blobs(30, [
      [0, 0],
      [9, 0],
    ]);
    const table = await parse(`__proto__,constructor\n${rows.join("\n")}`);
    const result = await select(table, { k: 2, target: 1, costs: JSON.parse('{"__proto__":2,"constructor":1}') });
    expect(result.selections[0].solutions[0]).toMatchObject({ variables: ["__proto__"], cost: 2 });
  });
  test("that are categorical count as one variable", async () => {
    const rows = blobs(60, [[0]]).map(([noise], row) => ({
      noise,
      color: ["red", "green", "blue"][row % 3],
      kind: row % 3,
    }));
    const result = await select(rows, { label: "kind", rule: "cart", categorical: ["color"], target: 1 });
    expect(result.variables).toEqual(["noise", "color"]);
    expect(result.selections[0].solutions[0].variables).toEqual(["color"]);
  });
});

describe("missing values", () => {
  const text = "x;y;g\n1;NA;a\n2;5;a\n-200,0;6;b\n9;#N/A;b\n?;null;b\n8;7;\n10;10;B\n";
  const options = { label: "g", rule: "centroid", keep: ["x"], na: ["-200"] };

  test("are filled in with the median, and assignments stay aligned", async () => {
    const result = await score(await parse(text), options);
    expect(result.assignments.map((group) => group === null)).toEqual([false, false, false, false, true, true, false]);
    expect(codesOf(result)).toEqual(
      expect.arrayContaining(["label-case", "rows-without-label", "rows-without-values", "imputed"]),
    );
    // x is 1, 2, 9, 10 and their median; y is 5, 6, 10 and twice theirs.
    expect(result.profiles.mean).toEqual([5.5, 6.6]);
  });
  test("drop their rows", async () => {
    expect((await score(await parse(text), { ...options, missing: "drop" })).rows).toBe(2);
  });
  test("are an error that names the first", async () => {
    await expect(score(await parse(text), { ...options, missing: "error" })).rejects.toMatchObject(
      failure("missing-value", 'line 2, column "y"'),
    );
  });
});
