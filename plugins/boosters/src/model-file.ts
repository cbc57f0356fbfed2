import { type FileOption, VarblindError } from "@varblind/plugin";

/** A model that cannot be used. The message goes on from the file's name, as in "has linear leaves". */
export class Unusable extends Error {}

/** How files start that Python's pickle and joblib write, packed or not. Opening one would run code. */
const PICKLES = [
  [0x80, 2],
  [0x80, 3],
  [0x80, 4],
  [0x80, 5],
  [0x78, 0x01],
  [0x78, 0x5e],
  [0x78, 0x9c],
  [0x78, 0xda],
  [0x1f, 0x8b],
  [0x42, 0x5a],
  [0xfd, 0x37],
  [0x5d, 0],
  [0x04, 0x22],
];

/** Reads a model file, so that whatever is wrong with it comes out as one message with the file's name and a remedy. */
export async function readModelFile<Model>(
  file: FileOption,
  format: { name: string; howToSave: string },
  read: (bytes: Uint8Array) => Model | Promise<Model>,
): Promise<Model> {
  const subject = file.name ?? `The ${format.name} model`;
  if (PICKLES.some((start) => start.every((byte, at) => file[at] === byte))) {
    throw new VarblindError(
      "bad-model",
      `${subject} is a pickle, a joblib file or a packed file, which varblind does not open.\n${format.howToSave}\nOr pass the model itself, with the Python package: varblind.select(X, model).`,
    );
  }
  if (
    /^CBM1|^\s*\{\s*"(features_info|model_info|ctr_data|oblivious_trees)"/.test(
      new TextDecoder().decode(file.subarray(0, 100)),
    )
  ) {
    const remedy = "Pass the model itself from Python: varblind.select(X, model).";
    throw new VarblindError(
      "bad-model",
      `${subject} is CatBoost's, which varblind does not read from a file.\n${remedy}`,
    );
  }
  try {
    return await read(file);
  } catch (error) {
    if (error instanceof VarblindError) throw error;
    const message =
      error instanceof Unusable
        ? error.message
        : `is damaged, cut off, or no ${format.name} model.\n${format.howToSave}`;
    throw new VarblindError("bad-model", `${subject} ${message}`, { cause: error });
  }
}

/** For what holds in every undamaged file. `readModelFile` reports a failure as damage, with `what` in its cause. */
export function expect(isSound: boolean, what: string): asserts isSound {
  if (!isSound) throw new Error(`Unsound: ${what}.`);
}
