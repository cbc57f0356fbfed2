import {
  definePlugin,
  defineRule,
  type Plugin,
  restoreEnsemble,
  restoreLinear,
  THRESHOLD_OPTION,
} from "@varblind/plugin";
import type { RuntimeState } from "./runtime.ts";

const plugin: Plugin = definePlugin({
  name: "varblind-onnx",
  rules: [
    defineRule({
      id: "onnx",
      summary: "A classifier or clustering that you exported to ONNX, as from scikit-learn.",
      options: {
        from: { type: "file", required: true, description: "The model, as one file." },
        threshold: THRESHOLD_OPTION,
      },
      create: async ({ from, threshold }) => (await import("./read.ts")).onnxRule(from, threshold),
      async restore(state) {
        if ("onnx" in (state as object)) return (await import("./read.ts")).restoreRuntime(state as RuntimeState);
        return "ensemble" in (state as object) ? restoreEnsemble(state) : restoreLinear(state);
      },
    }),
  ],
});

export default plugin;
