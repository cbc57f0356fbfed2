import { readFileSync } from "node:fs";
import { join } from "node:path";
import { renderReport } from "@varblind/report";
import { applyModel, parseTable, select } from "@varblind/varblind";
import { expect, test } from "vitest";
import { cli, dataPath, ROOT } from "./support.ts";

const meters = await parseTable(readFileSync(join(ROOT, "docs/examples/meters.csv")));
const wine = await parseTable(readFileSync(dataPath("wine")));
const READINGS = { pivot: ["home", "time", "kWh"], cycle: "day", size: 1 } as const;

test.each(["kmeans", "trimmed-kmeans", "kmedoids"])(
  "%s gives the same clusters for a k that it chose and the same k given",
  async (rule) => {
    for (const seed of [1, 2, 3, 4]) {
      const chosen = await select(meters, { ...READINGS, rule, seed });
      const given = await select(meters, { ...READINGS, rule, seed, k: chosen.settings.rule.k });
      expect(given.assignments).toEqual(chosen.assignments);
    }
  },
);

test("names for the clusters reach the result, the held-out rows and the model, and change nothing else", async () => {
  const options = { k: 3, scale: "standard", exclude: ["class"], size: 3, forNewRows: true, model: true } as const;
  const classes = ["Light", "Full", "2"];
  const [numbered, named] = [await select(wine, options), await select(wine, { ...options, classes })];
  const rename = (group) => classes[group - 1];
  expect(named.assignments).toEqual(numbered.assignments.map(rename));
  expect(await applyModel(named.model, wine)).toEqual((await applyModel(numbered.model, wine)).map(rename));
  expect(named.ladder).toEqual(
    numbered.ladder.map((rung) => ({
      ...rung,
      worstGroup: { ...rung.worstGroup, name: rename(rung.worstGroup.name) },
    })),
  );
  expect(named.model.claim.join()).toMatch(/Light \d.*; Full \d/);
  await expect(select(wine, { ...options, classes: ["a", "b"] })).rejects.toThrow(
    "has 2 names, and there are 3 clusters",
  );
});

test.each([[["A", "A ", "B"]], [[" ", "  ", "B"]]])(
  "names that are the same once trimmed are refused: %j",
  async (classes) => {
    await expect(select(wine, { k: 3, exclude: ["class"], size: 1, classes })).rejects.toThrow("stands twice");
  },
);

test("text and report name an outlier and the trimmed rows of a pivoted table by their ids", async () => {
  const file = join(ROOT, "docs/examples/meters.csv");
  const flags = "--pivot home,time,kWh --cycle day --size 1 -k 3".split(" ");
  expect(cli(["select", file, ...flags]).stderr).toMatch(/In the row "H\d+"/);
  const { stdout } = cli(["select", file, ...flags, "--rule", "trimmed-kmeans"]);
  expect(stdout).toMatch(/54 rows \(and 6 trimmed\).*Trimmed +"?H\d+/s);
  const report = renderReport(await select(meters, { ...READINGS, k: 3, rule: "trimmed-kmeans" }));
  expect(report).toMatch(/6 trimmed rows[^<]*H\d+/);
});

test("a report holds a long answer in full, and keeps notes apart from warnings", async () => {
  const sonar = await parseTable(readFileSync(dataPath("sonar")));
  const result = await select(sonar, { size: 58, exclude: ["Class"] });
  const report = renderReport(result);
  expect(report).toContain(result.selections[0].solutions[0].variables.join(", "));
  expect(report).toMatch(/<h2>Notes<\/h2><ul>(<li>[^<]*<\/li>)*<li>Chose k/);
  expect(report).not.toMatch(/<h2>Warnings<\/h2><ul>(<li>[^<]*<\/li>)*<li>Chose k/);
});
