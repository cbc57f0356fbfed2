// What the page does for someone who works alone: files in any order, offers before the run, and no lost change.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { usePage } from "./app-page.ts";
import { CHROMIUM } from "./chromium.ts";
import { cli, dataPath, ROOT } from "./support.ts";

const examples = (...names) =>
  Object.fromEntries(names.map((name) => [name, readFileSync(join(ROOT, "docs/examples", name))]));
const WINE = readFileSync(dataPath("wine"), "utf8");
const SURVEY = { "survey.sav": readFileSync(join(ROOT, "test/cases/surveys/survey.sav")) };
const PICTURE = Buffer.concat([Buffer.from("\x89PNG\r\n\x1a\n", "latin1"), Buffer.alloc(20_000)]);

describe.skipIf(!CHROMIUM)("the page", () => {
  const openPage = usePage();
  const filesOn = (page) => page.getByRole("list", { name: "Your files" });

  test("makes an export only when it is asked for, and runs on while that takes forever", async () => {
    const { page, field, press, give, result } = await openPage({ "wine.csv": WINE });
    await give("wine.csv");
    await field("Number of clusters").fill("3");
    // Each further worker never answers.
    await page.evaluate(
      `window.started = 0; window.Worker = class { constructor() { started++; } addEventListener() {} postMessage() {} terminate() {} }`,
    );
    await field("Number of variables").fill("2");
    await press("Find variables");
    await result();
    expect(await page.evaluate("started")).toBe(0);
    await press("Download the workbook");
    await page.getByText("Making the workbook").waitFor();
    await field("Number of variables").fill("3");
    await press("Find variables");
    expect([(await result()).selections[0].size, await page.evaluate("started")]).toEqual([3, 1]);
  });

  test("the ladder goes on to twice the size, names the variables, stays after a pick, and undoes no change", async () => {
    const { page, field, press, give, result } = await openPage(SURVEY);
    const sizes = () => page.locator(".ladder button").allTextContents();
    await give("survey.sav");
    await page.getByRole("button", { name: "Weights: weight" }).waitFor();
    await field("Label column").selectOption("segment");
    await field("Number of variables").fill("4");
    await press("Find variables");
    const { ladder } = await result();
    const before = await sizes();
    expect(before).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 11].map((size) => `Use ${size}`));
    expect(await page.locator(".ladder tbody tr").nth(1).textContent()).toContain(ladder[1].variables.join(", "));
    await press("Use 2 variables");
    expect((await result()).selections[0].solutions[0].variables).toEqual(ladder[1].variables);
    expect(await sizes()).toEqual(before);

    const [first] = ladder[2].variables;
    const box = page.getByRole("checkbox", { name: new RegExp(`^${first} `) });
    await box.uncheck();
    await press("Use 3 variables");
    expect((await result()).variables).not.toContain(first);
    expect(await box.isChecked()).toBe(false);
  });

  test("groups new rows that come before their model, and keeps their byte-order mark", async () => {
    const rows = `\ufeff${WINE.replaceAll("class_0", "Süß")}`;
    const { page, path, press, drop, download } = await openPage({ "wine.csv": WINE, "new.csv": rows });
    cli(`select ${path("wine.csv")} --label class --size 2 --save ${path("m.json")}`);
    await drop(["new.csv"]);
    await page.getByText("178 rows").waitFor();
    await drop(["m.json"]);
    const grouped = await download("grouped rows");
    expect(grouped).toMatch(/^\ufeffalcohol,.*,group\n.*Süß/);
    expect(cli(["apply", path("m.json"), path("new.csv")]).stdout).toBe(grouped);
    expect(await filesOn(page).textContent()).toMatch(/m\.json: a saved model.*new\.csv: new rows/);
    await press("Remove m.json");
    await page.getByText("Group new rows").waitFor({ state: "detached" });
  });

  test.each([[[["a.png"], ["wine.csv"]]], [[["a.png", "wine.csv"]]], [[["wine.csv"], ["a.png"]]]])(
    "asks nothing about a picture: %j",
    async (drops) => {
      const { page, drop } = await openPage({ "a.png": PICTURE, "wine.csv": WINE });
      for (const names of drops) {
        await drop(names);
        await filesOn(page).getByText(names[0], { exact: true }).waitFor();
      }
      await page.getByText("wine.csv: 178 rows").waitFor();
      await page.getByText("is being read").waitFor({ state: "detached" });
      expect(await page.getByText("What does this file hold?").count()).toBe(0);
      if (drops.at(-1).includes("a.png"))
        expect(await filesOn(page).getByRole("alert").textContent()).toContain("a.png");
    },
  );

  test("offers to turn a gene table that is joined to its samples, and then offers the label", async () => {
    const { field, press, drop, findAsCommand } = await openPage(examples("genes.tsv", "samples.csv"));
    await drop(["samples.csv", "genes.tsv"]);
    await press("Labels or more columns");
    await press("Variables are in the rows");
    await press("Label column: tissue");
    await field("Number of variables").fill("2");
    expect((await findAsCommand()).settings).toMatchObject({ label: "tissue", against: "labels" });
  });

  test("takes the measurements after their labels, and lets the label go with its file", async () => {
    const { page, field, press, drop, result } = await openPage(examples("genes.tsv", "samples.csv"));
    await drop(["samples.csv"]);
    await page.getByText(/samples\.csv: \d+ rows/).waitFor();
    await drop(["genes.tsv"]);
    await press("Labels or more columns");
    await page.getByText("the two tables seem swapped").waitFor();
    await press("Remove genes.tsv");
    await drop(["genes.tsv"]);
    await press("The measurements");
    await press("Variables are in the rows");
    await press("Label column: tissue");
    await page.getByText("the label", { exact: false }).first().waitFor();
    await press("Remove samples.csv");
    await field("Number of clusters").fill("2");
    await field("Number of variables").fill("1");
    await press("Find variables");
    expect((await result()).settings).toMatchObject({ rule: { k: 2 }, transpose: true });
  });

  test("keeps the clusters' names for another size, and drops them for other clusters", async () => {
    const { page, field, press, result } = await openPage();
    const names = async () => (await result()).groups.map(({ name }) => name);
    await press("Try the wine example");
    await press("Find variables");
    await page.getByText("Name the clusters").click();
    await field("Cluster 1 (65 rows)").fill("Pale");
    await press("Use these names");
    expect(await names()).toEqual(["Pale", "2", "3"]);
    await field("Number of variables").fill("2");
    await press("Find variables");
    expect(await names()).toEqual(["Pale", "2", "3"]);
    await page.getByRole("checkbox", { name: "proline" }).uncheck();
    await press("Find variables");
    expect(await names()).toEqual(["1", "2", "3"]);
    await page.getByText("these names were dropped: Pale,2,3").waitFor();
  });

  test("keeps the number of clusters through a model that is removed, and through a label", async () => {
    const { page, field, press, drop, give } = await openPage({
      "wine.csv": WINE,
      "m.pkl": Buffer.from([0x80, 4, 0x95]),
    });
    await give("wine.csv");
    await field("Number of clusters").fill("4");
    await drop(["m.pkl"]);
    await press("Remove m.pkl");
    await field("Label column").selectOption("class");
    await field("Number of clusters").waitFor({ state: "detached" });
    await field("Label column").selectOption("");
    expect(await field("Number of clusters").inputValue()).toBe("4");
    expect(await page.getByRole("alert").count()).toBe(0);
  });

  test("leads from a saved model to the groups of readings that come one a line", async () => {
    const { path, press, drop, give, download } = await openPage(examples("meters.csv"));
    const shape = "--pivot home,time,kWh --cycle day";
    cli(`select ${path("meters.csv")} ${shape} -k 2 --size 2 --save ${path("m.json")}`);
    await drop(["m.json"]);
    await press("Download the workbook");
    await give("meters.csv");
    await press("One reading a line");
    await press("Average profile: of a day");
    expect(await download("grouped rows")).toBe(cli(`apply ${path("m.json")} ${path("meters.csv")} ${shape}`).stdout);
  });

  test("gives each group's markers in the answer, with its counts", async () => {
    const { page, field, press, result } = await openPage();
    await press("Try the wine example");
    await field("What decides each group").fill("all");
    await field("Number of variables").fill("1");
    await press("Find variables");
    const { groups, selections } = await result();
    const [{ members, lost, gained }] = selections[0].solutions;
    const decided = selections.filter(({ solutions }) => solutions[0].efficiency >= 0.5).length;
    expect(await page.locator(".answer").textContent()).toBe(
      `A few markers tell ${decided} of 3 groups from the rest.`,
    );
    const counts = `keeps ${groups[0].rows - lost} of its ${groups[0].rows} rows, and takes in ${gained} other`;
    expect(await page.locator(".answer + ul li").first().textContent()).toContain(
      `"1": ${members[0].direction} ${members[0].variable}. That ${counts}`,
    );
  });

  test("points to a numeric class before the run, and unticks it", async () => {
    const { page, press, give } = await openPage({ "wine.csv": WINE.replaceAll("class_", "") });
    await give("wine.csv");
    const hint = page.locator("section", { hasText: "2. Columns" }).locator(".warning");
    expect(await hint.textContent()).toContain(
      "give Label column: class. To leave it out, give Columns to untick: class",
    );
    await press("Columns to untick: class");
    await hint.waitFor({ state: "detached" });
    expect(await page.getByRole("checkbox", { name: "class" }).isChecked()).toBe(false);
  });

  test("offers the daily profile of readings, unscaled", async () => {
    const { page, press, give, findAsCommand } = await openPage(examples("meters.csv"));
    await give("meters.csv");
    await press("One reading a line");
    await press("Average profile: of a day");
    await page.getByText("60 rows, 25 columns").waitFor();
    const { settings, variables } = await findAsCommand();
    expect([settings.scale, variables.length]).toEqual(["none", 24]);
  });

  test.each([
    ["cut.json", '{"format":"varblind-model","version":1,"vari', "may have been cut short"],
    ["cut-trees.json", '{"learner":{"attr', "is damaged"],
    ["catboost.json", '{"features_info":{}}', "is CatBoost's"],
    ["model.pkl", Buffer.from([0x80, 4, 0x95, 0, 0, 0, 0]), "is a pickle"],
  ])("shows the error of %s in the window, alone and beside a table", async (name, content, message) => {
    const { page, press, give, drop } = await openPage({ [name]: content, "wine.csv": WINE });
    for (const hasTable of [false, true]) {
      if (hasTable) await give("wine.csv");
      await drop([name]);
      const alert = filesOn(page).getByRole("alert");
      expect(await alert.textContent()).toContain(message);
      expect(await alert.textContent()).not.toMatch(/Unexpected|Unterminated|position \d/);
      const { y } = await alert.boundingBox();
      expect(y >= 0 && y < 800).toBe(true);
      await press(`Remove ${name}`);
      expect(await filesOn(page).getByRole("listitem").count()).toBe(Number(hasTable));
    }
  });

  test("takes a target as people type it", async () => {
    const { field, press, result } = await openPage();
    await press("Try the wine example");
    for (const [typed, target] of [
      ["95", [0.95]],
      ["0,95", [0.95]],
      ["97,5 %", [0.975]],
      ["80,90", [0.8, 0.9]],
      ["0.8,1", [0.8, 1]],
    ] as const) {
      await field("Target").fill(typed);
      await press("Find variables");
      expect((await result()).settings.target, typed).toEqual(target);
    }
  });
});
