import {
  type Blinder,
  type BlinderDefinition,
  type Blinding,
  guardBlinding,
  guardPartition,
  nearestCenter,
} from "@varblind/core";
import { groupMeans, type Matrix, rowOf, sliceRows } from "@varblind/numeric";
import { areEqual, runChecklist } from "./checklist.ts";
import { builtInChoices, fastPathFault } from "./fast-path.ts";
import { type CheckOptions, Fixture } from "./fixture.ts";
import { SERVICES, subjectOf } from "./subject.ts";

const ROUNDING = 1e-9;

/** Resolves if the blinder keeps its contract, and else rejects with an error that lists the checks it fails. */
export async function checkBlinder(blinder: BlinderDefinition | Blinder, given: CheckOptions = {}): Promise<void> {
  const fixture = new Fixture(given);
  const { title, options, create } = subjectOf("blinder", blinder, given.options);
  const { labels, classes } = fixture.context();
  const { means } = groupMeans(fixture.data(), labels, classes.length);
  const { partition } = guardPartition(title, nearestCenter(means, fixture.data()), means.columns);
  const groups = Int32Array.from(await partition.assign(fixture.data()));
  const fit = async (data = fixture.data()): Promise<Blinding> =>
    (await create()).fit(data, { ...fixture.context(), partition, groups: groups.slice() });
  const blind = (blinding: Blinding, kept: readonly number[], rows: Matrix = fixture.testRows()): Promise<Matrix> =>
    guardBlinding("It", blinding, rows.columns).blind(rows, kept);
  /** The `fault`, for the first subset that does not pass. */
  const forAllSubsets = async (
    fault: string,
    passes: (kept: number[]) => Promise<boolean>,
  ): Promise<string | undefined> => {
    for (const kept of fixture.subsets()) if (!(await passes(kept))) return `${fault}, with the columns [${kept}] kept`;
    return undefined;
  };
  const guessAlike = async (a: Blinding, b: Blinding, kept: readonly number[]): Promise<boolean> =>
    areEqual((await blind(a, kept)).values.slice(), (await blind(b, kept)).values, ROUNDING);
  const areAlike = (a: Blinding, b: Blinding, fault: string): Promise<string | undefined> =>
    forAllSubsets(fault, (kept) => guessAlike(a, b, kept));

  await runChecklist(title, {
    async "returns the kept columns unchanged"() {
      const blinding = await fit();
      const { columns, values } = fixture.testRows();
      return forAllSubsets("a kept value changed", async (kept) =>
        (await blind(blinding, kept)).values.every((value, at) => !kept.includes(at % columns) || value === values[at]),
      );
    },
    "is deterministic": async () => areAlike(await fit(), await fit(), "two fits differ"),
    async "leaves its input unchanged"() {
      const [data, rows] = [fixture.data(), fixture.testRows()];
      await blind(await fit(data), [0], rows);
      if (!areEqual(data.values, fixture.data().values)) return '"fit" wrote to the data';
      return !areEqual(rows.values, fixture.testRows().values) && '"blind" wrote to the rows';
    },
    async "reads only the kept columns"() {
      const blinding = await fit();
      return forAllSubsets("its guess depends on a blinded value", async (kept) => {
        const rows = fixture.testRows();
        const spoilt = {
          ...rows,
          values: rows.values.map((value, at) => (kept.includes(at % rows.columns) ? value : 1000 + at)),
        };
        return areEqual(
          (await blind(blinding, kept)).values.slice(),
          (await blind(blinding, kept, spoilt)).values,
          ROUNDING,
        );
      });
    },
    async "blinds each row by itself"() {
      const blinding = await fit();
      return forAllSubsets("a row's guess depends on the other rows of the call", async (kept) => {
        const together = rowOf(await blind(blinding, kept), 1).slice();
        return areEqual(together, (await blind(blinding, kept, sliceRows(fixture.testRows(), 1, 2))).values, ROUNDING);
      });
    },
    async "has a fast path that agrees with blind"() {
      const blinding = await fit();
      return fastPathFault(fixture, builtInChoices("rule"), { fit: () => blinding });
    },
    async "is restored from its state"() {
      if (!("restore" in blinder && blinder.restore)) return undefined;
      const blinding = await fit();
      if (blinding.state === undefined) return 'there is a "restore", and no "state"';
      const { restore } = blinder;
      const restored = async (state: unknown): Promise<Blinding> =>
        restore(JSON.parse(JSON.stringify(state)), { ...options, ...blinding.chosen }, SERVICES);
      const forSubset = async (kept: number[]): Promise<boolean> =>
        !blinding.stateFor || guessAlike(blinding, await restored(blinding.stateFor(kept)), kept);
      return (
        (await areAlike(
          blinding,
          await restored(blinding.state),
          "after a trip through JSON it guesses differently",
        )) ?? forAllSubsets('restored from "stateFor", it guesses differently', forSubset)
      );
    },
  });
}
