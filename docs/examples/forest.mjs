import { RandomForestClassifier } from "ml-random-forest";
import { mljsRule } from "varblind";

const forest = mljsRule({
  id: "forest",
  summary: "A random forest from ml-random-forest.",
  options: { trees: { type: "integer", minimum: 1, default: 20, description: "How many trees." } },
  train(rows, labels, { trees }, { random }) {
    const model = new RandomForestClassifier({ nEstimators: trees, seed: Math.floor(random() * 2 ** 31), noOOB: true });
    model.train(rows, labels);
    return model;
  },
  load: (json) => RandomForestClassifier.load(json),
});

export default { name: "forest", rules: [forest] };
