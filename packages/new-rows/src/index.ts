export { spreadOver } from "./ladder/sizes.ts";
export { runResample } from "./validation/bootstrap.ts";
export { type Checks, checkOnOtherRows } from "./validation/checks.ts";
export { runLadderFold, STEADY_RUNGS } from "./validation/expected.ts";
export type { FoldSetup } from "./validation/fold-setup.ts";
export { runFold } from "./validation/folds.ts";
export { analyseForNewRows } from "./validation/for-new-rows.ts";
export { checkFolds } from "./validation/splits.ts";
