import { score } from "@varblind/varblind";
import { expect, test } from "vitest";
import { codesOf, fixture, keeping, LABELS, open } from "../../../test/support.ts";

test.each(Object.entries(LABELS))("on %s, logistic gives scikit-learn's groups", async (name, label) => {
  const table = await open(name);
  const result = await score(table, { rule: "logistic", label, ...keeping([table.columns[0].name]) });
  const names = result.groups.map((group) => group.name);
  expect(result.assignments.map((group) => names.indexOf(group)).join("")).toBe(fixture("classifiers")[name].logistic);
  expect(codesOf(result)).not.toContain("not-converged");
});
