import { range } from "@varblind/numeric";
import { toRecords } from "@varblind/table";
import { score } from "@varblind/varblind";
import { expect, test } from "vitest";
import { fixture, keeping, LABELS, open } from "../../../test/support.ts";

test.each(Object.entries(LABELS))(
  "on %s, the accuracy in the same ten folds is within 2 points of scikit-learn's",
  async (name, label) => {
    const records = toRecords(await open(name));
    const seeds = records.length < 300 ? 3 : 1;
    let correct = 0;
    for (const run of range(10 * seeds)) {
      const [training, test] = [false, true].map((isHeld) =>
        records.filter((_, row) => (row % 10 === run % 10) === isHeld),
      );
      const { selections } = await score(training, {
        rule: "random-forest",
        label,
        ...keeping([Object.keys(records[0])[0]]),
        test,
        seed: run,
      });
      correct += selections[0].validation.accuracy.all * test.length;
    }
    expect(Math.abs(correct / records.length / seeds - fixture("classifiers")[name].forestAccuracy)).toBeLessThan(0.02);
  },
);
