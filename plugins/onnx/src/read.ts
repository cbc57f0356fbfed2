import { readModelFile } from "@varblind/boosters";
import type { FileOption, PartitionRule } from "@varblind/plugin";
import { decode } from "./decode.ts";
import { readOnnx } from "./graph.ts";
import { runtimeRule } from "./runtime.ts";

export { restoreRuntime } from "./runtime.ts";

const FORMAT = {
  name: "ONNX",
  howToSave: "In Python, write skl2onnx.to_onnx(model, X[:1]).SerializeToString() to a file.",
};

export function onnxRule(file: FileOption): Promise<PartitionRule> {
  return readModelFile(file, FORMAT, (bytes) => {
    const graph = readOnnx(bytes);
    return decode(graph) ?? runtimeRule(bytes, graph);
  });
}
