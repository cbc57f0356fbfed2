import { exactNeighbors, range } from "@varblind/numeric";
import { linearPartition } from "@varblind/plugin";
import { applyModel, createContainer, createModule, fromPredict, score, select, TOKENS } from "@varblind/varblind";
import { select as selectOnThreads } from "@varblind/varblind/node";
import { Container } from "inversify";
import { describe, expect, test } from "vitest";
import { blobs, cli, codesOf, failure, messageOf, scratch } from "./support.ts";

const rows = blobs(60, [
  [100, 0, 0],
  [100, 9, 0],
]);
const bySecond = (batch) => batch.map((row) => (row[1] > 4.5 ? "high" : "low"));
const pluginOf = (assign, id = "mine") => ({
  name: "my-plugin",
  rules: [{ id, summary: "", create: () => ({ fit: () => ({ groups: 2, assign }) }) }],
});

describe("fromPredict", () => {
  test.each([
    ["sync", bySecond],
    ["async", async (batch) => bySecond(batch)],
  ])("wraps a %s model, in batches and in the data's own units", async (_, predict) => {
    const batches = [];
    const result = await select(rows, {
      rule: fromPredict((batch) => batches.push(batch) && predict(batch)),
      scale: "standard",
      target: 1,
    });
    expect(result.selections[0].solutions[0].variables).toEqual(["V2"]);
    expect(batches[0]).toEqual(rows);
    expect(batches.flat().length / batches.length).toBeGreaterThan(30);
  });
  test("gives held-out rows their exact values, and labels that no fitted row got", async () => {
    const test = Array.from({ length: 50 }, (_, at) => [at / 10]);
    const result = await score([[0.1], [0.7], [3]], {
      rule: fromPredict((batch) => batch.map(([x]) => x)),
      scale: "standard",
      keep: ["V1"],
      test,
    });
    expect(result.selections[0].validation.efficiency).toBe(1);
  });
  test("counts a label that only blinded rows get as a mismatch", async () => {
    const predict = (batch) => batch.map(([x]) => (x === 5 ? "middle" : x < 5));
    const result = await score(
      [
        [0, 1],
        [10, 2],
      ],
      { rule: fromPredict(predict), keep: ["V2"] },
    );
    expect([result.groups.map(({ name }) => name), result.selections[0].solutions[0].matches]).toEqual([
      ["false", "true"],
      0,
    ]);
  });
});

test.each([
  [pluginOf(() => [0]), "plugin-failed", /plugin "my-plugin".*returned 1 group for 32 rows/],
  [pluginOf((batch) => Array(batch.rows).fill(2)), "plugin-failed", /plugin "my-plugin".*unknown group 2/],
  [pluginOf(() => Promise.reject(new Error("no model"))), "plugin-failed", /plugin "my-plugin" failed: no model/],
  [{ name: "my-plugin", rule: [] }, "bad-plugin", 'Did you mean "rules"?'],
])("a faulty plugin is named: %#", async (plugin, code, message) => {
  await expect(select(rows, { plugins: [plugin], rule: "mine" })).rejects.toMatchObject(failure(code, message));
});

test("an application can bind its own rule, and rebind a service", async () => {
  const container = createContainer();
  const indexed = [];
  container.bind(TOKENS.rule).toConstantValue({ id: "bound", summary: "", create: () => fromPredict(bySecond) });
  container.unbind(TOKENS.neighbors);
  container
    .bind(TOKENS.neighbors)
    .toConstantValue({ index: (points) => indexed.push(points.rows) && exactNeighbors.index(points) });
  const result = await select(rows, { container, rule: "bound", blinder: "local-mean", target: 1 });
  expect([result.selections[0].solutions[0].variables, indexed]).toEqual([["V2"], [60]]);
});

describe("a plugin that takes a built-in's id", async () => {
  const restore = () => ({ groups: 2, state: 0, names: ["x", "y"], assign: ({ rows: count }) => Array(count).fill(1) });
  const rival = (name) => ({ name, rules: [{ id: "kmeans", create: () => ({ fit: restore }), restore }] });
  const byBuiltIn = await select(rows, { k: 2, model: true });

  test.each(["mine", "kmeans"])(
    "wins with a warning, and each saved model finds its maker: the plugin %s",
    async (name) => {
      const plugins = [rival(name)];
      const result = await select(rows, { plugins, model: true });
      expect([result.assignments[0], codesOf(result)[0]]).toEqual(["y", "built-in-replaced"]);
      expect(await applyModel(result.model, rows.slice(0, 2), { plugins })).toEqual(["y", "y"]);
      expect(await applyModel(byBuiltIn.model, rows.slice(0, 2), { plugins })).toEqual(["1", "2"]);
      await expect(applyModel(result.model, rows)).rejects.toMatchObject(failure("unknown-id", "which is not loaded"));
    },
  );
  test("may not be taken twice", async () => {
    await expect(select(rows, { plugins: [rival("one"), rival("two")] })).rejects.toMatchObject(
      failure("bad-plugin", 'defined by both the plugin "one" and the plugin "two"'),
    );
  });
});

test("create and restore may be async, and a linear form may be plain arrays", async () => {
  const linear = {
    weights: [
      [0, 0, 0],
      [0, 1, 0],
    ],
    intercepts: [4.5, 0],
  };
  const assign = ({ rows: count, values }) =>
    Array.from({ length: count }, (_, row) => Number(values[3 * row + 1] > 4.5));
  const restore = async () => ({ groups: 2, linear, assign, state: 0 });
  const plugins = [{ name: "p", rules: [{ id: "later", create: async () => ({ fit: restore }), restore }] }];
  const { stats, model } = await select(rows, { plugins, rule: "later", search: "exact", model: true });
  expect([stats.path, await applyModel(model, [{ V2: 0 }, { V2: 9 }], { plugins })]).toEqual(["linear", ["1", "2"]]);
  const byKit = await select(rows, { rule: { fit: (data) => linearPartition(linear, data) }, target: 1 });
  expect(byKit.selections[0].solutions[0].variables).toEqual(["V2"]);
});

test("a child container, and a container with createModule, get their services from the container", async () => {
  const existing = new Container({ defaultScope: "Singleton" });
  existing.load(createModule());
  for (const container of [new Container({ parent: createContainer() }), existing]) {
    const seen = [];
    const definitionOf = (context) => ({
      id: "bound",
      create: (_, { executor }) => seen.push(context.threads, executor.threads) && fromPredict(bySecond),
    });
    container.bind(TOKENS.rule).toResolvedValue(definitionOf, [TOKENS.executor]).inTransientScope();
    for (const threads of [3, 2]) await selectOnThreads(rows, { container, rule: "bound", threads });
    expect([seen, (await select(rows, { container, k: 2 })).stats.path]).toEqual([[3, 3, 2, 2], "linear"]);
  }
});

test("a plugin in TypeScript loads, by the way that its message gives where Node cannot", () => {
  const path = scratch({
    "mine.ts":
      'enum Id { Mine = "mine" }\nexport default { name: "p", searches: [{ id: Id.Mine, create: () => ({}) }] };',
  });
  const args = ["list", "--plugin", path("mine.ts")];
  expect(cli(args)).toMatchObject({ status: 2, stderr: expect.stringContaining('NODE_OPTIONS="--import tsx"') });
  expect(cli(args, { env: { ...process.env, NODE_OPTIONS: "--import tsx" } }).stdout).toMatch(/^ {2}mine/m);
});

test("an application with only its own plugins gets no advice about ours", async () => {
  const rows = range(40).map((row) => [row === 0 ? 1e4 : row % 7, row % 3]);
  const far = {
    id: "far",
    create: () => ({
      fit: () => ({ groups: 2, assign: ({ rows, values }) => range(rows).map((row) => Number(values[2 * row] > 99)) }),
    }),
  };
  const options = {
    rule: "far",
    blinder: { fit: () => ({ blind: (some) => some }) },
    search: { search: async () => {} },
    size: 1,
  };
  const container = new Container();
  container.bind(TOKENS.rule).toConstantValue(far);
  const advice = async (given) => messageOf(await select(rows, { ...options, ...given }), "tiny-cluster");
  expect(await advice({ container })).toMatch(/Mend that\.$/);
  expect(await advice({ plugins: [{ name: "mine", rules: [far] }] })).toMatch(
    /Mend that, or use `rule: "trimmed-kmeans"`\.$/,
  );
});

test("a message names options as the library spells them, and carries them as data", async () => {
  await expect(select([[1], [2]], { foldBy: 3 })).rejects.toMatchObject({
    message: "foldBy must be a column's name, not 3.",
    place: { option: "foldBy" },
  });
  await expect(select([{ a: 1 }, { a: 2 }, { a: "n.d." }])).rejects.toMatchObject({
    message: expect.stringContaining('with `na: "n.d."`.'),
    parts: [expect.any(String), { option: "na", value: "n.d." }, "."],
  });
});

test("a plugin can run another part by its id, and gets only advice that it can follow", async () => {
  const create = (_, services) => services.create("search", { id: "local-search", effort: 0.2 });
  const plugins = [{ name: "mine", searches: [{ id: "borrowed", summary: "Local search.", create }] }];
  const rule = fromPredict((rows) => rows.map((row) => row.reduce((a, b) => a + b) > 0));
  const rows = blobs(150, [new Array(24).fill(0)]);
  const adviceFor = async (search) =>
    messageOf(await select(rows, { rule, plugins, search, target: 0.9 }), "row-budget-used");
  expect(await adviceFor("local-search")).toContain('"effort":10}` asks');
  const spend = { search: async (objective) => [objective.announce(1), objective.spend(1)] };
  expect(await adviceFor(spend)).toMatch(/A better subset may exist\.$/);
  const [borrowed, own] = await Promise.all(
    ["borrowed", { id: "local-search", effort: 0.2 }].map((search) =>
      select(rows, { rule, plugins, search, target: 0.9 }),
    ),
  );
  expect(borrowed.selections).toEqual(own.selections);
});
