import { score } from "@varblind/varblind";
import { fixture, keeping, LABELS, open } from "./support.ts";

/** The rule on bare rows, with no search. */
export const fitted = (rows, rule, label) => score(rows, { rule, label, keep: ["V1"] });

/** Six public data sets, with what R and scikit-learn make of them when standardised, by the scripts in fixtures/. */
export const REFERENCE_DATA = await Promise.all(
  Object.entries(fixture("rules")).map(async ([name, byR]) => {
    const table = await open(name);
    const label = LABELS[name];
    const measured = table.columns.filter((column) => column.name !== label);
    const scored = (rule, extra) => score(table, { rule, scale: "standard", ...keeping([measured[1].name]), ...extra });
    return {
      name,
      table,
      label,
      measured,
      byR,
      bySklearn: fixture("scores").fits[name],
      classify: async (rule) => (await scored(rule, { label })).assignments,
      cluster: async (rule) => (await scored({ k: byR.k, ...rule }, { exclude: [label] })).fit,
    };
  }),
);
