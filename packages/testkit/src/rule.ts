import { guardPartition, type Partition, type PartitionRule, type RuleDefinition } from "@varblind/core";
import { type Matrix, range, sliceRows } from "@varblind/numeric";
import { areEqual, runChecklist } from "./checklist.ts";
import { builtInChoices, fastPathFault } from "./fast-path.ts";
import { type CheckOptions, Fixture } from "./fixture.ts";
import { SERVICES, subjectOf } from "./subject.ts";

/** Resolves if the rule keeps its contract, and else rejects with an error that lists the checks it fails. */
export async function checkRule(rule: RuleDefinition | PartitionRule, given: CheckOptions = {}): Promise<void> {
  const fixture = new Fixture(given);
  const { title, options, create } = subjectOf("rule", rule, given.options);
  const fit = async (data = fixture.data()): Promise<Partition> => (await create()).fit(data, fixture.context());
  const assign = (partition: Partition, rows: Matrix = fixture.testRows()): Promise<Int32Array> =>
    guardPartition("It", partition, rows.columns).assign(rows);

  await runChecklist(title, {
    "gives each row a known group": async () => void (await assign(await fit())),
    "is deterministic": async () =>
      !areEqual(await assign(await fit()), await assign(await fit())) &&
      "two fits differ. Draw from context.random only",
    async "leaves its input unchanged"() {
      const [data, rows] = [fixture.data(), fixture.testRows()];
      await assign(await fit(data), rows);
      if (!areEqual(data.values, fixture.data().values)) return '"fit" wrote to the data';
      return !areEqual(rows.values, fixture.testRows().values) && '"assign" wrote to the rows';
    },
    async "assigns each row by itself"() {
      const partition = await fit();
      const together = await assign(partition);
      for (const row of range(together.length).reverse()) {
        const [alone] = await assign(partition, sliceRows(fixture.testRows(), row, row + 1));
        if (alone !== together[row]) return "a row's group depends on the other rows of the call, or on earlier calls";
      }
      return undefined;
    },
    async "has a fast path that agrees with assign"() {
      const partition = await fit();
      await assign(partition);
      return fastPathFault(fixture, { fit: () => partition }, builtInChoices("blinder"));
    },
    async "is restored from its state"() {
      if (!("restore" in rule && rule.restore)) return undefined;
      const partition = await fit();
      if (partition.state === undefined) return 'there is a "restore", and no "state"';
      const restored = await rule.restore(
        JSON.parse(JSON.stringify(partition.state)),
        { ...options, ...partition.chosen },
        SERVICES,
      );
      return (
        !areEqual(await assign(partition), await assign(restored)) && "after a trip through JSON it gives other groups"
      );
    },
  });
}
