import { expect, test } from "vitest";
import { Archive } from "./archive.ts";

/** For ten rows, and variables of these costs. */
function archiveOf(costs, goals) {
  const variables = costs.map((cost) => ({ cost, role: "candidate" }));
  return new Archive({ variables, goals, maxSolutions: 2 }, [10]);
}
const standingOf = (archive, goal = 0) => {
  const { best, ...rest } = archive.standing(archive.records[goal]);
  return { best: best.map(({ subset }) => subset.join("")), ...rest };
};

test("what it keeps does not depend on the order of arrival", () => {
  const offers = [
    [[0, 1], 9],
    [[0, 1, 2], 10],
    [[2, 3], 10],
    [[1], 8],
    [[1, 3], 9],
    [[0, 2], 9],
    [[0, 1], 9],
  ];
  for (const order of [offers, offers.toReversed()]) {
    const archive = archiveOf([1, 1, 1, 1], [{ target: 0.9 }]);
    for (const [subset, matches] of order) archive.offer(subset, { matches });
    // One more than is listed shows that there are more.
    expect(standingOf(archive).best).toEqual(["23", "01", "02"]);
  }
});

test("a size that was enumerated raises the bound, for higher targets too, and then completes the ties", () => {
  const archive = archiveOf([1, 1, 1, 1], [{ target: 0.8 }, { target: 0.9 }]);
  archive.offer([0, 1], { matches: 9 });
  expect(standingOf(archive, 1)).toMatchObject({ bound: 1, proved: false });
  archive.markEnumerated(archive.records[0], 1);
  expect(standingOf(archive, 1)).toMatchObject({ bound: 2, proved: true, complete: false });
  archive.markEnumerated(archive.records[0], 2);
  expect(standingOf(archive, 1).complete).toBe(true);
  archive.forgetProofs();
  expect(standingOf(archive, 1)).toMatchObject({ bound: 1, proved: false });
});

test("ties are not complete while a larger subset could cost the same", () => {
  const archive = archiveOf([0.3, 0.1, 0.2], [{ target: 0.9 }]);
  archive.offer([0], { matches: 9 });
  archive.markEnumerated(archive.records[0], 1);
  expect(standingOf(archive)).toMatchObject({ proved: true, complete: false });
});
