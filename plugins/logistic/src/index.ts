import {
  definePlugin,
  defineRule,
  type Plugin,
  restoreLinear,
  type SupervisedContext,
  THRESHOLD_OPTION,
} from "@varblind/plugin";
import { fitLogistic } from "./logistic.ts";

const plugin: Plugin = definePlugin({
  name: "varblind-logistic",
  rules: [
    defineRule({
      id: "logistic",
      summary: "Multinomial logistic regression, with a penalty on the squared weights.",
      supervised: true,
      options: {
        penalty: {
          type: "number",
          exclusiveMinimum: 0,
          default: 1,
          description: "On standardised columns; 1 / C in scikit-learn.",
        },
        threshold: THRESHOLD_OPTION,
      },
      create: ({ penalty, threshold }) => ({
        fit: (data, context: SupervisedContext) => fitLogistic(data, penalty, threshold, context),
      }),
      restore: restoreLinear,
    }),
  ],
});

export default plugin;
