import { expect, type Features, Unusable } from "@varblind/boosters";
import { PbfReader, PbfWriter } from "pbf";

// As much of onnx.proto as it takes to tell a model's inputs, its classes, and whether it is trees or linear.

export interface GraphNode {
  operator: string;
  readonly inputs: string[];
  readonly outputs: string[];
  /** A single value is a list of one. */
  readonly attributes: Map<string, (number | string)[]>;
}

interface GraphValue {
  name: string;
  /** The code of a tensor's elements, and its dimensions, with 0 for one that is free. */
  type: number;
  readonly shape: number[];
}

export interface Graph {
  readonly nodes: GraphNode[];
  readonly inputs: GraphValue[];
  readonly outputs: GraphValue[];
  readonly metadata: Map<string, string>;
  /** The whole numbers in each constant, by its name. */
  readonly constants: Map<string, number[]>;
}

export const ELEMENT_TYPES: Readonly<Record<number, "float32" | "float64" | "int32" | "int64" | "bool" | "string">> = {
  1: "float32",
  6: "int32",
  7: "int64",
  8: "string",
  9: "bool",
  11: "float64",
};

type Fields = Readonly<Record<number, (reader: PbfReader) => unknown>>;

/** pbf reads past the end without an error, so every length is checked here. */
function read(bytes: Uint8Array, fields: Fields): void {
  const reader = new PbfReader(bytes);
  reader.readFields((field) => {
    const start = reader.pos;
    if (fields[field] && reader.type === 2) expect(reader.readVarint() + reader.pos <= bytes.length, "a length");
    reader.pos = start;
    fields[field]?.(reader);
  }, undefined);
  expect(reader.pos === bytes.length, "an end");
}

/** A field that is a message with these fields. */
function message(fields: Fields): (reader: PbfReader) => void {
  return (reader) => read(reader.readBytes(), fields);
}

const refuseExternal = (): never => {
  throw new Unusable(
    "keeps its weights in another file, which varblind does not open.\nSave it as one file: onnx.save(onnx.load(path), path).",
  );
};
/** TensorProto: 13 external_data, 14 data_location. */
const tensor = message({ 13: refuseExternal, 14: (reader) => reader.readVarint() === 1 && refuseExternal() });
/** SparseTensorProto: 1 values, 2 indices. */
const sparseTensor = message({ 1: tensor, 2: tensor });

/** AttributeProto: 1 name, 2–6 a float, integer, string, tensor or graph, 7–11 lists of those, 22–23 sparse tensors. */
function readAttribute(bytes: Uint8Array): [string, (number | string)[]] {
  let name = "";
  const values: (number | string)[] = [];
  const text = (reader: PbfReader): number => values.push(reader.readString());
  const inner = (reader: PbfReader): Graph => readGraph(reader.readBytes());
  read(bytes, {
    1: (reader) => {
      name = reader.readString();
    },
    2: (reader) => values.push(reader.readFloat()),
    3: (reader) => values.push(reader.readVarint(true)),
    4: text,
    5: tensor,
    6: inner,
    7: (reader) => reader.readPackedFloat(values as number[]),
    8: (reader) => reader.readPackedVarint(values as number[], true),
    9: text,
    10: tensor,
    11: inner,
    22: sparseTensor,
    23: sparseTensor,
  });
  return [name, values];
}

/** NodeProto: 1 input, 2 output, 4 op_type, 5 attribute. */
function readNode(bytes: Uint8Array): GraphNode {
  const node: GraphNode = { operator: "", inputs: [], outputs: [], attributes: new Map() };
  read(bytes, {
    1: (reader) => node.inputs.push(reader.readString()),
    2: (reader) => node.outputs.push(reader.readString()),
    4: (reader) => {
      node.operator = reader.readString();
    },
    5: (reader) => node.attributes.set(...readAttribute(reader.readBytes())),
  });
  return node;
}

/** ValueInfoProto: 1 name, 2 type. A tensor's type has 1 elem_type, 2 shape. */
function readValue(bytes: Uint8Array): GraphValue {
  const value: GraphValue = { name: "", type: 0, shape: [] };
  const dimension = (reader: PbfReader): void => {
    value.shape.push(0);
    read(reader.readBytes(), { 1: (size) => value.shape.splice(-1, 1, size.readVarint()) });
  };
  const tensorType = message({
    1: (reader) => {
      value.type = reader.readVarint();
    },
    2: message({ 1: dimension }),
  });
  read(bytes, {
    1: (reader) => {
      value.name = reader.readString();
    },
    2: message({ 1: tensorType }),
  });
  return value;
}

/** TensorProto: 7 int64_data, 8 name, 13 external_data. */
function readConstant(bytes: Uint8Array): [string, number[]] {
  const [names, values]: [string[], number[]] = [[], []];
  read(bytes, {
    7: (reader) => reader.readPackedVarint(values, true),
    8: (reader) => names.push(reader.readString()),
    13: refuseExternal,
  });
  return [names[0], values];
}

/** The file with one more output. Messages that follow each other are merged, so it is enough to append a graph. */
export function withOutput(bytes: Uint8Array, name: string): Uint8Array {
  const writer = new PbfWriter();
  writer.writeMessage(7, () => writer.writeMessage(12, () => writer.writeStringField(1, name), undefined), undefined);
  const added = writer.finish();
  const whole = new Uint8Array(bytes.length + added.length);
  whole.set(bytes);
  whole.set(added, bytes.length);
  return whole;
}

/** GraphProto: 1 node, 5 initializer, 11 input, 12 output, 15 sparse_initializer. */
function readGraph(bytes: Uint8Array): Graph {
  const graph: Graph = { nodes: [], inputs: [], outputs: [], metadata: new Map(), constants: new Map() };
  const { constants } = graph;
  read(bytes, {
    1: (reader) => graph.nodes.push(readNode(reader.readBytes())),
    5: (reader) => constants.set(...readConstant(reader.readBytes())),
    11: (reader) => graph.inputs.push(readValue(reader.readBytes())),
    12: (reader) => graph.outputs.push(readValue(reader.readBytes())),
    15: sparseTensor,
  });
  return { ...graph, inputs: graph.inputs.filter(({ name }) => !constants.has(name)) };
}

/** ModelProto: 7 graph, 8 opset_import, 14 metadata_props, 25 functions. */
export function readOnnx(bytes: Uint8Array): Graph {
  const graphs: Graph[] = [];
  const texts: string[] = [];
  const metadata = new Map<string, string>();
  let operatorSets = 0;
  read(bytes, {
    7: (reader) => graphs.push(readGraph(reader.readBytes())),
    8: () => operatorSets++,
    14: (reader) => {
      read(reader.readBytes(), {
        1: (key) => texts.push(key.readString()),
        2: (value) => texts.push(value.readString()),
      });
      metadata.set(texts[0], texts.splice(0)[1]);
    },
    25: message({ 7: (reader) => readNode(reader.readBytes()) }),
  });
  expect(
    graphs.length === 1 && operatorSets > 0 && graphs[0].inputs.length > 0 && graphs[0].outputs.length > 0,
    "the graph",
  );
  return { ...graphs[0], metadata };
}

/** The names of the columns, from the inputs if there is one for each, or from the metadata; else their number. */
export function featuresOf({ inputs, metadata }: Graph): Features {
  const widths = inputs.map(({ shape }) => shape[1] ?? 1);
  if (inputs.some(({ shape, type }) => shape.length > 2 || !ELEMENT_TYPES[type]) || widths.includes(0)) {
    throw new Unusable(
      "has an input that is no table of a fixed width.\nExport it for rows of numbers, or with one input for each column.",
    );
  }
  const count = widths.reduce((a, b) => a + b);
  const listed: unknown = JSON.parse(metadata.get("feature_names") ?? "null");
  if (listed === null) return inputs.length > 1 && count === inputs.length ? inputs.map(({ name }) => name) : count;
  if (Array.isArray(listed) && listed.length === count) return listed.map(String);
  throw new Unusable(`has ${count} columns, and its feature_names are no list of as many.\nSet them again.`);
}

/** Nothing for a clustering. */
export function classesOf({ nodes }: Graph): string[] | undefined {
  const lists = nodes.flatMap(({ attributes }) =>
    [...attributes].filter(([name, values]) => name.startsWith("classlabels_") && values.length > 0),
  );
  return lists.at(-1)?.[1].map(String);
}
