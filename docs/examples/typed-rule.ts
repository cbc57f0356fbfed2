import { definePlugin, defineRule, groupMeans, linearPartition, nearestCenter, restoreLinear } from "varblind/plugin";

const total = defineRule({
  id: "total",
  summary: "Splits on the sum of all variables.",
  options: { at: { type: "number", default: 0, description: "Where to split." } },
  create: ({ at }) => ({
    fit(data) {
      const weights = [0, 1].map((weight) => new Array<number>(data.columns).fill(weight));
      return linearPartition({ weights, intercepts: [at, 0] }, data);
    },
  }),
  restore: restoreLinear,
});

const nearestMean = defineRule({
  id: "nearest-mean",
  summary: "The class whose mean is nearest.",
  supervised: true,
  create: () => ({
    fit: (data, { labels, classes }) => nearestCenter(groupMeans(data, labels, classes.length).means, data),
  }),
  restore: restoreLinear,
});

export default definePlugin({ name: "total", rules: [total, nearestMean] });
