export { FLAGS, type Flags, flagOf, parseFlags } from "./flags.ts";
export { type Files, Inputs, readOptionsOf } from "./inputs.ts";
export { libraryOptions } from "./library-options.ts";
export { asFlag, messageWithFlags, typedValue } from "./spelling.ts";
export { joinList } from "./values.ts";
