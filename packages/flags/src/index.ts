export { ANALYSES, type Command, FLAGS, type Flags, parseFlags } from "./flags.ts";
export { type Files, Inputs, readOptionsOf } from "./inputs.ts";
export { libraryOptions } from "./library-options.ts";
export { joinList } from "./values.ts";
