import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { renderReport } from "@varblind/report";
import { toRecords } from "@varblind/table";
import { parseTable } from "@varblind/varblind";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { usePage } from "./app-page.ts";
import { CHROMIUM } from "./chromium.ts";
import { inLibreOffice, SOFFICE, withRowsPasted } from "./export-programs.ts";
import { LARGE, largeFiles, workbook } from "./formats.ts";
import { cli, cliJson, dataPath, ROOT, scratch } from "./support.ts";

const read = (path) => readFileSync(join(ROOT, path));
const WINE_CSV = readFileSync(dataPath("wine"), "utf8");
const WINE_GRID = WINE_CSV.trim()
  .split("\n")
  .map((line) => line.split(","));

test("app writes one small file, by default varblind.html, and refuses a folder", () => {
  const path = scratch();
  expect(cli("app", { cwd: path() }).stderr).toContain("Wrote the page to varblind.html");
  expect(statSync(path("varblind.html")).size).toBeLessThan(10e6);
  expect(readFileSync(path("varblind.html")).equals(read("dist/app.html"))).toBe(true);
  expect(cli(["app", path()])).toMatchObject({ status: 2, stderr: expect.stringContaining("it is a folder") });
});

describe.skipIf(!CHROMIUM)("the page, opened from disk", () => {
  const openPage = usePage();

  test.each([
    ["wine.csv", WINE_CSV],
    ["wine.xlsx", workbook({ data: WINE_GRID })],
    ["wine.parquet", read("test/fixtures/wine-zstd.parquet")],
  ])("gives the command line's answer for %s", async (name, content) => {
    const { page, path, field, give, download, findAsCommand, explainTheRule } = await openPage({ [name]: content });
    await give(name);
    await field("Label column").selectOption("class");
    await explainTheRule();
    const found = await findAsCommand();
    const expected = cliJson(["select", path(name), "--label", "class", "--scale", "standard", "--target", "95%"]);
    expect(found.selections).toEqual(expected.selections);
    expect(await page.frameLocator("iframe").locator("article").textContent()).toContain(
      expected.selections[0].solutions[0].variables[0],
    );
    expect(await download("report")).toBe(renderReport(found));
    expect(await download("model")).toBe(readFileSync(path("wine-saved-model.json"), "utf8"));
  });

  test("tells what decides each group, and offers no model for that", async () => {
    const { page, field, give, findAsCommand } = await openPage({ "wine.csv": WINE_CSV });
    await give("wine.csv");
    await field("Label column").selectOption("class");
    await field("What decides each group").fill("all");
    const { selections, model } = await findAsCommand();
    expect([selections.map(({ group }) => group), model]).toEqual([["class_0", "class_1", "class_2"], undefined]);
    expect(await page.frameLocator("iframe").locator("table.markers tbody tr").count()).toBe(3);
  });

  const SURVEYS = {
    "survey.sav": read("test/cases/surveys/survey.sav"),
    "other-codes.csv": String(read("test/cases/surveys/survey-codes.csv")).replace(/,99\b/g, ",77"),
  };

  test("leads from an SPSS file to a workbook, and groups a second file", async () => {
    const { page, seen, path, field, give, drop, download, findAsCommand } = await openPage(SURVEYS);
    await give("survey.sav");
    await page.getByRole("checkbox", { name: "Q5_attitude_1 I compare prices" }).waitFor();
    await field("Label column").selectOption("segment");
    await field("Number of variables").fill("4");
    const { settings, model } = await findAsCommand();
    expect(settings).toMatchObject({ against: "labels", forNewRows: true, size: [4] });

    const saved = path("survey-saved-model.json");
    const workbook = await download("workbook", null);
    if (SOFFICE) {
      const rows = toRecords(await parseTable(SURVEYS["survey.sav"]));
      const [sheets] = inLibreOffice([withRowsPasted(workbook, model.inputs, rows)]);
      expect(sheets["Many rows"].slice(1, 241).map((cells) => cells[4])).toEqual(
        cliJson(["apply", saved, path("survey.sav")]),
      );
    }
    await field("Table in the database").fill("panel");
    await field("Its schema").fill("crm");
    expect(await download("query")).toContain('FROM "crm"."panel"');
    expect(await download("weights")).toMatch(/^group,intercept,Q5/);

    // The model knows the file's own codes for no answer, so these rows have another.
    await drop(["other-codes.csv"], "#new-rows h2");
    await page.getByText("an answer is off its scale").waitFor();
    await page.getByText("How the new rows are read").click();
    await page.locator("#new-rows").getByLabel("Marks of missing values", { exact: true }).fill("77");
    await page.getByText("an answer is off its scale").waitFor({ state: "detached" });
    expect(await download("grouped rows")).toBe(cli(["apply", saved, path("other-codes.csv"), "--na", "77"]).stdout);
    expect(seen).toEqual({ requests: [], errors: [] });
  });

  test("a size that is picked from the ladder gets no guarantee, and is remembered if one is asked again", async () => {
    const { page, field, press, give, result, download } = await openPage(SURVEYS);
    await give("survey.sav");
    await field("Label column").selectOption("segment");
    await field("Number of variables").fill("5");
    await field("Must hold on new rows").selectOption("with 90% confidence");
    await press("Find variables");
    expect((await result()).selections[0].guarantee.confidence).toBe(0.9);
    await press("Use 3 variables");
    await page.getByText("picked on these rows, so the guarantee does not carry over").waitFor();
    const [{ size, guarantee, expected }] = (await result()).selections;
    expect([size, guarantee]).toEqual([3, undefined]);
    expect(expected.efficiency).toBeGreaterThan(0.5);
    expect(await download("model")).not.toContain("confidence");
    await field("Must hold on new rows").selectOption("with 90% confidence");
    await press("Find variables");
    await page.getByText("So this is no true guarantee").waitFor();
    for (const what of ["report", "model"]) expect(await download(what), what).toContain("no true guarantee");

    await field("Must hold on new rows").selectOption("with 95% confidence");
    await press("Use 2 variables");
    await page.getByText("so the guarantee does not carry over.").waitFor();
    await field("Must hold on new rows").selectOption("with 90% confidence");
    for (const [size, isPicked] of [
      ["3", true],
      ["5", false],
    ] as const) {
      await field("Number of variables").fill(size);
      await press("Find variables");
      expect((await download("model")).includes("no true guarantee"), size).toBe(isPicked);
    }
  });

  test("groups new rows by a saved model alone, and says what it cannot export", async () => {
    const { page, seen, path, press, drop, download } = await openPage({
      "wine.csv": WINE_CSV,
      "result.json": '{"format":"varblind-result"}',
    });
    cli(`select ${path("wine.csv")} --label class --rule cart --size 2 --save ${path("m.json")}`);
    await drop(["result.json"]);
    await page.getByText("This is a result, not a model").waitFor();
    await drop(["m.json", "wine.csv"]);
    expect(await download("grouped rows")).toBe(cli(["apply", path("m.json"), path("wine.csv")]).stdout);
    await press("Download the workbook");
    expect(await page.locator(".download").getByRole("alert").textContent()).toContain("made of trees");
    expect(seen).toEqual({ requests: [], errors: [] });
  });

  test("asks what a second file is for", async () => {
    const files = Object.fromEntries(["X.csv", "y.csv"].map((name) => [name, read(`test/cases/joins/${name}`)]));
    const costs = "variable,cost\nincome,5\nage,1\ndebt,1\ntenure,2\n";
    const { page, field, press, drop, findAsCommand, explainTheRule } = await openPage({
      ...files,
      "costs.csv": costs,
      "later.csv": files["X.csv"],
    });
    await drop(["y.csv", "X.csv"]);
    await press("Labels or more columns");
    await field("Label column").selectOption("kind");
    await explainTheRule();
    for (const [name, use] of [
      ["costs.csv", "Costs"],
      ["later.csv", "Test rows"],
    ]) {
      await drop([name]);
      await page.getByRole("button", { name: use, exact: true }).click();
    }
    const { settings, selections } = await findAsCommand();
    expect([settings.costs.income, selections[0].validation.rows]).toEqual([5, 300]);
  });

  test("reads every format at a real size", async () => {
    const files = largeFiles();
    const { page, seen, give } = await openPage(files);
    for (const name of Object.keys(files)) {
      await give(name);
      await page.getByText(`${name}: 50,000 rows, ${LARGE.columns} columns`).waitFor();
    }
    expect(seen.errors).toEqual([]);
  });

  test("leads from a file to a workbook with named clusters by the keyboard alone, on a narrow screen", async () => {
    const { page, seen, path } = await openPage({ "wine.csv": WINE_CSV }, 360);
    const focused = `((one) => (one.labels?.[0] ?? one).textContent.trim())(document.activeElement)`;
    const goTo = async (name) => {
      await page.getByText(name, { exact: true }).first().waitFor();
      for (let tabs = 0; (await page.evaluate(focused)) !== name; tabs++) {
        expect(tabs, name).toBeLessThan(80);
        await page.keyboard.press("Tab");
      }
    };
    const enter = async (name, text = "") => {
      await goTo(name);
      await page.keyboard.type(text);
      await page.keyboard.press("Enter");
    };
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), enter("Choose a table")]);
    await chooser.setFiles(path("wine.csv"));
    await enter("Number of clusters", "3");
    await page.locator("h2:focus", { hasText: "Answer" }).waitFor();
    expect(await page.locator(".answer").textContent()).toMatch(
      /^Using only flavanoids, hue, od280_od315_of_diluted_wines and proline, 9\d\.\d% of these rows keep their group\.$/,
    );
    await enter("Name the clusters");
    await enter("Cluster 1 (65 rows)", "Pale, dry");
    await page.frameLocator("iframe").getByText("Pale, dry (65 rows)").waitFor();
    const saved = async (what) => {
      const [file] = await Promise.all([page.waitForEvent("download"), enter(`Download the ${what}`)]);
      return readFileSync(await file.path());
    };
    expect(
      Object.values(unzipSync(await saved("workbook")))
        .map((part) => strFromU8(part))
        .join(),
    ).toContain("Pale, dry");
    expect(JSON.parse(String(await saved("model"))).groups.toSorted()).toEqual(["2", "3", "Pale, dry"]);
    await page.evaluate(`for (const details of document.querySelectorAll("details")) details.open = true`);
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
    expect(seen).toEqual({ requests: [], errors: [] });
  });

  test("takes a table and a model that are dropped together", async () => {
    const files = {
      "wdbc.csv": readFileSync(dataPath("wdbc")),
      "my model.txt": gunzipSync(read("test/fixtures/models/wdbc-lightgbm.txt.gz")),
    };
    const { page, field, drop, findAsCommand } = await openPage(files);
    await drop(Object.keys(files));
    await page.getByText("not read by the model").first().waitFor();
    await field("Target").fill("90%");
    expect((await findAsCommand()).settings.rule).toEqual({ id: "lightgbm", from: "my model.txt" });
  });

  test("switches columns in and out, and keeps names and cells as text", async () => {
    const hostile = `<b>it's, "--transpose"</b>`;
    const rows = Array.from(
      { length: 40 },
      (_, at) => `${at + 1},${at % 7},${(at * 5) % 11},${at % 3},${["<b>x</b>", "y"][at % 2]}`,
    );
    const header = `id,a,b,"${hostile.replaceAll('"', '""')}",kind`;
    const { page, field, give, findAsCommand } = await openPage({ "-t.csv": [header, ...rows].join("\n") });
    await give("-t.csv");
    await page.getByRole("checkbox", { name: "id row numbers" }).check();
    await page.getByRole("checkbox", { name: "kind text, 2 values" }).check();
    await page.getByRole("checkbox", { name: "b", exact: true }).uncheck();
    await field("Number of clusters").fill("2");
    await page.getByText("More options").click();
    await field("Categories").fill("b");
    expect((await findAsCommand()).variables).toEqual(["id", "a", hostile, "kind"]);
    expect(await page.locator("th").allTextContents()).toEqual(["id", "a", "b", hostile, "kind"]);
    expect([await page.locator("b").count(), await page.frameLocator("iframe").locator("b").count()]).toEqual([0, 0]);
  });

  test("leads from a gene table and its labels to an answer for new rows", async () => {
    const files = Object.fromEntries(["genes.tsv", "samples.csv"].map((name) => [name, read(`docs/examples/${name}`)]));
    const { page, path, field, press, give, findAsCommand } = await openPage(files);
    await give("genes.tsv");
    await press("Variables are in the rows");
    await page.getByText("How the file is read").click();
    await field("Second table").setInputFiles(path("samples.csv"));
    await field("Label column").selectOption("tissue");
    await page.getByText("More options").click();
    await field("Rule").selectOption("centroid");
    await field("Must hold on new rows").selectOption("on average");
    const { settings, selections } = await findAsCommand();
    expect([settings.blinder.id, selections[0].expected.efficiency >= 0.95]).toEqual(["regression", true]);
  });

  test("draws the parts' options from their descriptions, and offers a warning's remedy as a button", async () => {
    const { page, field, press, findAsCommand } = await openPage({ "wine.csv": WINE_CSV });
    await press("Try the wine example");
    await page.getByText("More options").click();
    await field("Rule").selectOption("hierarchical");
    await field("Scale").selectOption("none");
    await field("Blinder").selectOption("local-mean");
    await field("hierarchical linkage").selectOption("complete");
    await field("local-mean neighbors").fill("4");
    const { settings } = await findAsCommand();
    expect(settings).toMatchObject({ rule: { k: 3, linkage: "complete" }, blinder: { neighbors: 4 }, scale: "none" });
    await press("Scale: standard");
    await page.getByText("The form has changed").waitFor();
    expect(await field("Scale").inputValue()).toBe("standard");
  });

  test("asks about an ambiguous file in place", async () => {
    const { page, press, give } = await openPage({
      "header.csv": "1,2,3\n2,2,1\n3,1,3\n1,3,3\n2,1,1\n3,3,2\n1,1,2\n",
      "marks.tsv": "a\tb\n1,234\t5\n2,345\t7\n",
    });
    await give("header.csv");
    await press("First row: data");
    await page.getByText("header.csv: 7 rows").waitFor();
    await give("marks.tsv");
    await press("Decimal mark: comma");
    await page.getByRole("cell", { name: "1.234" }).waitFor();
    expect(await page.getByRole("alert").count()).toBe(0);
  });

  test("shows each error beside its cause, and recovers", async () => {
    const files = {
      "ragged.csv": "a,b\n1,2\n3,4\n5\n6,7\n",
      "stray.csv": WINE_CSV.replace("14.23", "high"),
      "cut.json": '{"learner":{"attr',
    };
    const { page, seen, path, field, press, give, faultBeside } = await openPage(files);
    await give("ragged.csv");
    expect(await page.locator("section", { hasText: "Your table" }).getByRole("alert").textContent()).toContain(
      "ragged.csv, line 4",
    );
    await give("stray.csv");
    expect(await page.locator("section", { hasText: "2. Columns" }).getByRole("alert").textContent()).toContain(
      '"high" is not a number',
    );
    await press("Marks of missing values: high");
    await page.getByRole("cell", { name: "missing" }).waitFor();
    for (const [label, wrong, message, right] of [
      ["Number of clusters", "1", "at least 2", "3"],
      ["Number of clusters", "200", "178 distinct rows", "3"],
      ["Target", "150%", 'must be above 0% and at most 100%, not "150%"', "95%"],
    ]) {
      await field(label).fill(wrong);
      await press("Find variables");
      expect(await faultBeside(label)).toContain(message);
      await field(label).fill(right);
    }
    await field("Label column").selectOption("hue");
    expect(await faultBeside("Label column")).toContain("looks continuous");
    await field("Label column").selectOption("class");
    await field("Model file").setInputFiles(path("cut.json"));
    expect(await faultBeside("Model file")).toContain("cut.json is damaged");
    await press("Remove cut.json");
    await press("Find variables");
    await page.getByText("Download the report").waitFor();
    expect(seen).toEqual({ requests: [], errors: [] });
  });

  test("keeps a model for the next table, and an answer past a failed run", async () => {
    const model = readFileSync(join(ROOT, "docs/examples/xgboost.json"));
    const files = {
      "m.json": model,
      "m, v=2.json": model,
      "wine.csv": WINE_CSV,
      "wdbc.csv": readFileSync(dataPath("wdbc")),
    };
    const { page, path, field, press, give, findAsCommand, faultBeside } = await openPage(files);
    await give("m.json");
    await page.getByText("m.json is a model").waitFor();
    await give("wine.csv");
    expect(await faultBeside("Model file")).toContain("which the data lacks");
    await give("wdbc.csv");
    await page.getByText("569 rows").waitFor();
    expect((await findAsCommand()).settings.rule.id).toBe("xgboost");
    await field("Target").fill("2");
    await press("Find variables");
    expect(await faultBeside("Target")).toContain("at most 1");
    expect(await page.getByText("Download the report").count()).toBe(1);
    await field("Model file").setInputFiles(path("m, v=2.json"));
    expect(await faultBeside("Model file")).toContain("has a comma and an equals sign");
    await page.getByText("How the file is read").click();
    await field("Lines to skip").fill("999");
    expect(await faultBeside("Lines to skip")).toContain("passes over all of wdbc.csv");
  });

  test("stays responsive while the solver works, and Stop keeps the best so far", async () => {
    const { page, seen, field, press, give, result, explainTheRule } = await openPage({
      "sonar.csv": readFileSync(dataPath("sonar")),
    });
    await give("sonar.csv");
    await field("Label column").selectOption("Class");
    await explainTheRule();
    await page.getByText("More options").click();
    // No solver proves this within hours, so a Stop that had to wait for it would outlast the test.
    await field("Search").selectOption("exact");
    await field("exact effort").fill("20");
    const solver = page.waitForEvent("worker");
    await press("Find variables");
    const closed = (await solver).waitForEvent("close");
    const line = page.locator(".progress p").first();
    for (let change = 0; change < 3; change++) {
      const before = await line.textContent();
      await line.filter({ hasNotText: before }).waitFor();
    }
    const best = Number(/with (\d+) variables/.exec(await page.locator(".progress").textContent())[1]);
    await press("Stop");
    const { stopped, selections } = await result();
    await closed;
    expect([stopped, selections[0].reached]).toEqual(["aborted", true]);
    expect(selections[0].solutions[0].variables.length).toBeLessThanOrEqual(best);
    expect(seen).toEqual({ requests: [], errors: [] });
  });
});
