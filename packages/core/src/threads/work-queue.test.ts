import { range } from "@varblind/numeric";
import { expect, test } from "vitest";
import { WorkQueue } from "./work-queue.ts";

const work = { here: async (job) => `${job} here`, task: "t", jobsPerThread: 1 };

test("jobs are shared, and their outputs keep their order", async () => {
  const outputs = await new WorkQueue(work, { count: 1, run: async (_, job) => `${job} away` }).runAll(range(4));
  expect(outputs.slice(0, 2)).toEqual(["0 here", "1 away"]);
  expect(outputs.map((output) => Number.parseInt(output, 10))).toEqual(range(4));
});

test("where a thread fails, the calling one does its job and all the rest", async () => {
  const queue = new WorkQueue(work, { count: 2, run: () => Promise.reject(new Error("gone")) });
  expect([await queue.runAll(range(4)), queue.threadCount]).toEqual([range(4).map((job) => `${job} here`), 0]);
});
