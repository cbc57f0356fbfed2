const threshold = {
  id: "threshold",
  summary: "Splits on the sum of all variables.",
  options: { at: { type: "number", default: 0, description: "Where to split." } },
  create: ({ at }) => ({
    fit: () => ({
      groups: 2,
      names: ["below", "above"],
      assign: ({ rows, columns, values }) =>
        Array.from({ length: rows }, (_, row) => {
          const sum = values.subarray(row * columns, (row + 1) * columns).reduce((a, b) => a + b);
          return sum > at ? 1 : 0;
        }),
    }),
  }),
};

const constant = {
  id: "constant",
  summary: "One fixed value, on the scale that the rule sees.",
  options: { value: { type: "number", default: 0, description: "The value." } },
  create: ({ value }) => ({
    fit: () => ({
      blind: (rows, kept) => ({
        ...rows,
        values: rows.values.map((x, at) => (kept.includes(at % rows.columns) ? x : value)),
      }),
    }),
  }),
};

const forward = {
  id: "forward",
  summary: "Adds the best variable until the goal is met.",
  options: { most: { type: "integer", minimum: 1, default: 50, description: "The most variables to add." } },
  create: ({ most }) => ({
    async search(objective) {
      const subset = [];
      while (subset.length < Math.min(most, objective.goal.size ?? objective.variables)) {
        const [best] = await objective.additions(subset, { best: true });
        subset.push(best.variable);
        if (best.reached) return;
      }
    },
  }),
};

export default { name: "extras", rules: [threshold], blinders: [constant], searches: [forward] };
