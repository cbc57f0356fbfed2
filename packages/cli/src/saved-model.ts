import type { Model } from "@varblind/core";
import { readModel } from "@varblind/flags";
import { commandLine, VarblindError } from "@varblind/wording";
import { disk } from "./disk.ts";
import { holds } from "./outputs.ts";

/** The model that is a command's first argument. Where the second is one instead, it says so. */
export async function readFirstArgument(command: "apply" | "export", path: string, second: string): Promise<Model> {
  try {
    return await readModel(path, disk);
  } catch (error) {
    if (!(error instanceof VarblindError) || (await holds("model", path)) || !(await holds("model", second)))
      throw error;
    const problem = `The two files are swapped: ${second} is the model, and that comes first.`;
    throw new VarblindError("bad-model", `${problem}\nRun ${commandLine([command, second, path])}`);
  }
}
