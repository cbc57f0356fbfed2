import { guardPartition, type Partition, type PartitionRule, type RuleDefinition } from "@varblind/core";
import { type Matrix, range, sliceRows } from "@varblind/numeric";
import { areEqual, runChecklist } from "./checklist.ts";
import { builtInChoices, fastPathFault } from "./fast-path.ts";
import { type CheckOptions, subjectOf, Trial } from "./trial.ts";

/** Resolves if the rule keeps its contract, and else rejects with an error that lists the checks it fails. */
export async function checkRule(rule: RuleDefinition | PartitionRule, given: CheckOptions = {}): Promise<void> {
  const trial = new Trial(given);
  const { title, options, create } = subjectOf("rule", rule, given, trial);
  const fit = async (data = trial.data()): Promise<Partition> => (await create()).fit(data, trial.context());
  const assign = (partition: Partition, rows: Matrix = trial.probes()): Promise<Int32Array> =>
    guardPartition("It", partition, rows.columns).assign(rows);

  await runChecklist(title, {
    "gives each row a known group": async () => void (await assign(await fit())),
    "is deterministic": async () =>
      !areEqual(await assign(await fit()), await assign(await fit())) &&
      "two fits differ. Draw from context.random only",
    async "leaves its input unchanged"() {
      const [data, rows] = [trial.data(), trial.probes()];
      await assign(await fit(data), rows);
      if (!areEqual(data.values, trial.data().values)) return '"fit" wrote to the data';
      return !areEqual(rows.values, trial.probes().values) && '"assign" wrote to the rows';
    },
    async "assigns each row by itself"() {
      const partition = await fit();
      const together = await assign(partition);
      for (const row of range(together.length).reverse()) {
        const [alone] = await assign(partition, sliceRows(trial.probes(), row, row + 1));
        if (alone !== together[row]) return "a row's group depends on the other rows of the call, or on earlier calls";
      }
      return undefined;
    },
    async "has a fast path that agrees with assign"() {
      const partition = await fit();
      await assign(partition);
      return fastPathFault(trial, { fit: () => partition }, builtInChoices("blinder"));
    },
    async "is restored from its state"() {
      if (!("restore" in rule && rule.restore)) return undefined;
      const partition = await fit();
      if (partition.state === undefined) return 'there is a "restore", and no "state"';
      const restored = await rule.restore(
        JSON.parse(JSON.stringify(partition.state)),
        { ...options, ...partition.chosen },
        trial.services,
      );
      return (
        !areEqual(await assign(partition), await assign(restored)) && "after a trip through JSON it gives other groups"
      );
    },
  });
}
