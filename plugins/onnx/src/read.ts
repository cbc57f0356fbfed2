import { readModelFile } from "@varblind/boosters";
import type { FileOption, PartitionRule } from "@varblind/plugin";
import { decode } from "./decode.ts";
import { readOnnx } from "./graph.ts";
import { runtimeRule } from "./runtime.ts";

export { restoreRuntime } from "./runtime.ts";

const FORMAT = {
  name: "ONNX",
  howToSave: 'In Python, for a frame X: onnx.save(skl2onnx.to_onnx(model, X[:1].to_numpy("float32")), "model.onnx").',
};

export function onnxRule(file: FileOption, threshold?: number): Promise<PartitionRule> {
  return readModelFile(file, FORMAT, (bytes) => {
    const graph = readOnnx(bytes);
    return decode(graph, threshold) ?? runtimeRule(bytes, graph, threshold);
  });
}
