// test/install.sh compiles this in a strict project that has the package and its own inversify, and runs it.
import { Container } from "inversify";
import { createContainer, definePlugin, fromPredict, type Options, type Result, type Services, select } from "varblind";
import { readTable } from "varblind/node";
import { defineRule, defineSearch } from "varblind/plugin";
import { renderReport } from "varblind/report";
import { checkPlugin } from "varblind/testkit";
import total from "./typed-rule.js";

const table = await readTable("node_modules/varblind/docs/examples/wine.csv");
const options: Options = { exclude: ["class"], rule: { id: "kmeans", k: 3 }, scale: "standard", target: 0.95 };
const result: Result = await select(table, { ...options, container: new Container({ parent: createContainer() }) });
await checkPlugin(total);
console.log(result.selections[0].solutions[0].matches, renderReport(result).slice(0, 15));

// The rest only has to compile.
export function types(id: string, services: Services): unknown[] {
  const create = () => fromPredict((rows) => rows.map(() => 0));
  const schemas = { depth: { type: "integer" }, side: { enum: ["left", "right"], default: "left" } } as const;
  return [
    select(table, { rule: id, blinder: { id: "local-mean", neighbors: "auto" }, search: { id, anything: 1 } }),
    definePlugin({ name: "old", rules: [{ id, summary: "", create }] }).rules?.[0].create({}, services).fit,
    definePlugin({ name: "async", rules: [{ id, summary: "", create: async () => create() }] }),
    defineRule({
      id,
      summary: "",
      options: schemas,
      create: ({ side, depth = 1 }) => fromPredict(() => [side.length + depth]),
    }),
    // @ts-expect-error The types know the scales.
    select(table, { scale: "other" }),
    // @ts-expect-error The option is misspelt.
    defineRule({ id, summary: "", options: schemas, create: ({ detph }) => fromPredict(() => [detph]) }),
    // @ts-expect-error An option without a default may be absent.
    defineRule({ id, summary: "", options: schemas, create: ({ depth }) => fromPredict(() => [depth + 1]) }),
    // @ts-expect-error It has no options.
    defineSearch({ id, summary: "", create: ({ effort }) => ({ search: async () => effort }) }),
  ];
}
