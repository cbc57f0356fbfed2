// The benchmark's measure for sizes on many rows: add the variable with the most matches until the target is reached.
/** @param {import("@varblind/plugin").Objective} objective */
async function search(objective) {
  /** @type {number[]} */
  const kept = [];
  for (let reached = false; !reached && kept.length < objective.variables; ) {
    const [best] = await objective.additions(kept, { best: true });
    kept.push(best.variable);
    reached = best.reached;
  }
}

export default {
  name: "plain-greedy",
  searches: [
    { id: "plain-greedy", summary: "Forward selection on all rows.", options: {}, create: () => ({ search }) },
  ],
};
