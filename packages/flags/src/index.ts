export { FLAGS, type Flags, flagOf, parseFlags } from "./flags.ts";
export { groupFile } from "./group-file.ts";
export { type Files, Inputs, readModel, readOptionsOf } from "./inputs.ts";
export { libraryOptions } from "./library-options.ts";
export { asFlag, messageWithFlags, typedValue } from "./spelling.ts";
export { joinList } from "./values.ts";
export { howToReadWeights } from "./weights-notes.ts";
