export { type Bytes, bytesOf, CHUNK_BYTES, collect } from "./bytes.ts";
export { checkBytes, MAX_STREAMED_BYTES } from "./limits.ts";
export type { Purpose, ReadOptions } from "./options.ts";
export { parseTable, readBytes } from "./read.ts";
export type { Text } from "./text.ts";
export { csvOf } from "./write-csv.ts";
