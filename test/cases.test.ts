import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { cliJson, codesOf, dataPath, messageOf, scratch, within } from "./support.ts";

const sizes = ({ groups }) => groups.map(({ rows }) => rows);
const subsets = ({ solutions }) => solutions.map(({ variables }) => variables.join());

describe("answers", () => {
  const { run, json, cwd } = within("answers");

  test("one far value merges no groups, as in scikit-learn", () => {
    expect(sizes(json("select sentinel-99999.csv -k 4 --target 1"))).toEqual([50, 50, 49, 1]);
  });
  test("what a trimmed cell holds changes nothing", () => {
    const text = readFileSync(join(cwd, "sentinel-9999999999.csv"), "utf8");
    const [first, ...others] = ["9999999999", "50", "-1e12"].map((cell) => {
      const input = text.replace("9999999999", cell);
      return cliJson("select - --rule trimmed-kmeans -k 3 --target 1", { input });
    });
    expect([sizes(first), first.selections[0].solutions[0].variables.length]).toEqual([[46, 45, 44], 2]);
    for (const { assignments, selections } of others)
      expect([assignments, selections]).toEqual([first.assignments, first.selections]);
  });
  // By scikit-learn's NearestCentroid, and by Mahalanobis distances in NumPy.
  test.each([
    ["centroid", 148 / 150],
    ["lda", 149 / 150],
  ])("%s loses no class to a far one", (rule, accuracy) => {
    expect(json(`select far-class.csv --label y --rule ${rule}`).accuracy).toBe(accuracy);
  });
  test("costs of a third give the answer that counting gives", () => {
    const { selections } = json([
      "select",
      dataPath("sonar"),
      ..."--exclude Class -k 2 --target 0.97,0.975 --costs thirds.csv".split(" "),
    ]);
    expect(selections).toMatchObject([
      { proved: true, complete: true, costLowerBound: 2, solutions: { length: 13 } },
      { proved: true, complete: true, costLowerBound: 2 },
    ]);
    expect(subsets(selections[1])).toEqual(["V13,V18,V22,V30,V34,V37"]);
  });
  test("two costs that add up to a third tie with it", () => {
    const [selection] = json(
      "select tie.csv --rule linear:from=tie-rule.csv --target 1 --costs tie-cost.csv --search exhaustive",
    ).selections;
    expect([subsets(selection), selection.complete]).toEqual([["a", "b,c"], true]);
  });
  test("with --per-group, the rare group's held-out share is shown and warned of", () => {
    const { stdout, stderr } = run("select pg.csv --label y --per-group --target 0.9 --test pg-test.csv");
    expect(stdout).toContain("by group    rare: 56.2% (77 of 137)");
    expect(stderr).toContain('only 56.2% of the test rows of the group "rare" (77 of 137)');
  });
});

describe("workbooks", () => {
  const { run, json } = within("workbooks");

  // The shapes are those that pandas reads.
  test.each([
    ["rows1500.xlsx", 1500, 10],
    ["chartsheet.xlsx", 12, 2],
    ["hidden.xlsx", 30, 2],
    ["far-style.xlsx", 300, 2],
    ["moved-sheet.xlsx", 300, 2],
    ["no-cell-refs.xlsx", 300, 2],
  ])("%s has %i rows of %i variables", (file, rows, variables) => {
    expect(json(`select ${file} -k 2 --size 1`)).toMatchObject({ rows, variables: { length: variables } });
  });
  test("a sheet reads alike wherever it is stored, and without cell references", () => {
    const [first, ...others] = ["far-style", "moved-sheet", "no-cell-refs"].map(
      (name) => json(`select ${name}.xlsx -k 2 --size 1`).profiles,
    );
    expect(others).toEqual([first, first]);
  });
  test.each([
    ["bad-checksum.xlsx", "bad-checksum.xlsx is a damaged workbook (its part xl/worksheets/sheet1.xml is corrupted)"],
    ["hidden.xlsx --sheet Notes", 'hidden.xlsx (sheet "Notes") has'],
    ["chartsheet.xlsx --sheet Chart1", '"Chart1" is a chart, and has no cells. Choose among "data"'],
  ])("%s is refused", (args, message) => {
    expect(run(`select ${args}`)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});

describe("new files", () => {
  const { run, json } = within("new-files");
  function apply(training, file, flags = []) {
    const model = scratch()("m.json");
    expect(run(["select", ...training.split(" "), "--label", "kind", "--save", model]).status).toBe(0);
    return run(["apply", model, file, ...flags]);
  }
  const groups = (...args) => JSON.parse(apply(...args, ["--json"]).stdout);

  test.each([
    ["pct.csv", "pct.xlsx"],
    ["pct.xlsx", "pct.csv"],
  ])("percentages trained from %s keep their meaning in %s", (training, file) => {
    expect(groups(training, file)).toEqual(Array(15).fill(["hi", "lo"]).flat());
    const { selections } = json(`select ${training} --label kind --size 1 --test ${file}`);
    expect(selections[0].validation.accuracy.all).toBe(1);
  });
  test("1.207 among hundreds gets a warning that names --decimal", () => {
    expect(messageOf(json("select thousands.tsv --label kind"), "decimal-assumed")).toContain('--decimal ","');
    expect(codesOf(json("select thousands.tsv --label kind --decimal ,"))).toEqual([]);
  });
  test("8.250 is read as in training, unless the user says otherwise", () => {
    expect(apply("eu.csv", "eu-new.tsv")).toMatchObject({
      stdout: "x,z,group\n8.250,1,hi\n950,2,lo\n",
      stderr: expect.stringMatching(/^Warning: Settled the decimal mark .*8250.*\n$/),
    });
    expect(apply("eu.csv", "eu-new.tsv", ["--decimal", "."]).stdout).toContain("8.250,1,lo");
  });
  test("commas are the delimiter where only some have a space after them", () => {
    expect(json("select comma-read-as-spaces.csv -k 2").variables).toEqual(["kwh"]);
  });
  test("a costs file obeys --decimal", () => {
    const { selections } = json("select num.csv --label kind --costs costs-us.csv --decimal . --target 1");
    expect(selections[0].solutions[0].cost).toBe(1200);
  });
  test("a rule's table obeys --encoding, and its warnings are shown under its name", () => {
    const command = "select num.csv --exclude kind --rule centers:from=centers-1250.csv";
    expect(json(`${command} --encoding windows-1250`).groups[0].name).toBe("Plzeň");
    expect(run(command).stderr).toContain("In centers-1250.csv: The file is not UTF-8");
  });
  test("a side file that plainly differs from the reading flags is read as it is", () => {
    const path = scratch({ "centers.csv": "group,x,z\nPlzeň,1500.5,0.5\nBrno,8500.5,0.5\n" });
    const flags = ["--exclude", "kind", "--delimiter", ";", "--decimal", ",", "--encoding", "windows-1250"];
    expect(json(["select", "eu.csv", ...flags, "--rule", `centers:from=${path("centers.csv")}`]).groups).toEqual([
      { name: "Plzeň", rows: 15 },
      { name: "Brno", rows: 15 },
    ]);
  });
  test("a level matches in any case and Unicode form", () => {
    expect(groups("boo.csv --categorical c", "boo.xlsx")).toEqual(Array(15).fill(["hi", "lo"]).flat());
    expect(groups("boo.csv --categorical c", "boo-pandas.csv")).toEqual(["lo", "hi"]);
    expect(groups("acc.csv --categorical c", "acc-nfd.csv")).toEqual(["lo"]);
  });
  test("the test label 1.0 is the class 1", () => {
    const result = json("select lab.csv --label kind --test lab-float.csv");
    expect([result.selections[0].validation.accuracy.all, codesOf(result)]).toEqual([1, ["level-as-trained"]]);
  });
  test("cells come out as they went in", () => {
    expect(apply("num.csv", "keep.csv").stdout).toBe(
      `x,note,group\n8.5,'=A1,hi\n1.5,;,lo\n1.5,a;b,lo\n8.5,"  two  ",hi\n`,
    );
  });
  test("an empty row gets no group", () => {
    expect(groups("num.csv", "blank-row.csv")).toEqual(["hi", "", "lo"]);
  });
});
