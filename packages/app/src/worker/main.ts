// The script of the page's workers. All reading, searching and drawing of the report happens here.
import type { Catalogue } from "@varblind/core";
import { expose } from "comlink";
import { catalogue, check, find, stop, view } from "./jobs.ts";
import { exportFile, groupRows, viewModel } from "./model-jobs.ts";
import { taskRunner } from "./second-worker.ts";

const jobs = { catalogue: (): Catalogue => catalogue, check, view, find, stop, viewModel, exportFile, groupRows };
export type Jobs = typeof jobs;

expose({ ...jobs, ...taskRunner });
