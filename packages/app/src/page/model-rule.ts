/** The rule that reads this file, if it is a model. For a format that is refused, its error tells how to export another. */
export async function modelRuleOf(file: File): Promise<string | undefined> {
  const start = await file
    .slice(0, 100)
    .text()
    .catch(() => "");
  if (/^\W*tree\r?\nversion=/.test(start)) return "lightgbm";
  if (/^\W*\{\s*"learner"\s*:\s*\{/.test(start) || /\.ubj$/i.test(file.name)) return "xgboost";
  return /\.(onnx|pkl|pickle|joblib)$/i.test(file.name) ? "onnx" : undefined;
}
