import { expect, test } from "vitest";
import { DESIGNS, monteCarlo, redundancy } from "./study.ts";

// With 100 samples a share has a standard error of up to 0.05, which comes on top of the 0.1 of the full study.
test.each(DESIGNS)("a small Monte Carlo study with X3 = $name is near the paper's", async (design) => {
  const gaps = (await monteCarlo(design, 100)).flatMap((ours, target) =>
    ours.map((share, size) => Math.abs(share - design.paper[target][size])),
  );
  expect(Math.max(...gaps)).toBeLessThan(0.15);
});

test("the local mean sees through redundancy, and the mean does not", async () => {
  expect(await redundancy("local-mean", 0, 60)).toBeGreaterThan(0.8);
  expect(await redundancy("mean", 0, 60)).toBeLessThan(0.05);
});
