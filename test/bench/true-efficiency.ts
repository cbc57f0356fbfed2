import { range } from "@varblind/numeric";
import { applyModel, type Model, type Table } from "@varblind/varblind";

/** The share of these rows that keep their group under the saved subset; with `perGroup`, in the worst group. */
export async function trueEfficiency(
  model: Model,
  table: Table,
  perGroup = false,
): Promise<{ share: number; rows: number }> {
  const all = model.features.map(({ name }) => name);
  const [blinded, whole] = [
    await applyModel(model, table),
    await applyModel({ ...model, variables: all, inputs: all }, table),
  ];
  const pools = perGroup
    ? model.groups.map((name) => range(table.rows).filter((row) => whole[row] === name))
    : [range(table.rows)];
  const shares = pools.map((rows) => ({
    share: rows.filter((row) => blinded[row] === whole[row]).length / rows.length,
    rows: rows.length,
  }));
  return shares.reduce((a, b) => (b.share < a.share ? b : a));
}
