/** A table; a model or a result that varblind has saved; or else a model, by the id of the rule that reads it. */
type FileKind = "table" | "saved" | "xgboost" | "lightgbm" | "onnx";

/** A model in a format that is refused goes to the rule whose error tells how to export it. */
export async function kindOf(file: File): Promise<FileKind> {
  // A file that cannot be read is reported when it is read in earnest.
  const start = await file
    .slice(0, 100)
    .text()
    .catch(() => "");
  if (/^\W*\{\s*"format":\s*"varblind-/.test(start)) return "saved";
  if (/^\W*tree\r?\nversion=/.test(start)) return "lightgbm";
  if (/^\W*\{\s*"learner"\s*:\s*\{/.test(start) || /\.ubj$/i.test(file.name)) return "xgboost";
  if (/^CBM1|^\W*\{\s*"(features_info|model_info|ctr_data|oblivious_trees)"/.test(start)) return "xgboost";
  return /\.(onnx|pkl|pickle|joblib)$/i.test(file.name) ? "onnx" : "table";
}
