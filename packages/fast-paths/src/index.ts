import type { FastPath } from "@varblind/core";
import { ensemblePath } from "./ensemble.ts";
import { linearPath } from "./linear.ts";
import { linearGroupRegressionPath } from "./linear-group-regression.ts";
import { linearRegressionPath } from "./linear-regression.ts";
import { localPath } from "./local.ts";
import { regressionPath } from "./regression.ts";
import { treePath } from "./tree.ts";
import { treeRegressionPath } from "./tree-regression.ts";
import { votePath } from "./vote.ts";

/** The first that applies wins. A new path is one file, and one line here. */
export const fastPaths: readonly FastPath[] = [
  linearPath,
  treePath,
  ensemblePath,
  votePath,
  localPath,
  linearRegressionPath,
  linearGroupRegressionPath,
  treeRegressionPath,
  regressionPath,
];
