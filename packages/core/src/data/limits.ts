import { formatCount, type MessageText, say, VarblindError } from "@varblind/wording";

const MAX_CELLS = 100_000_000;
const MAX_VARIABLES = 100_000;
/** A table may have so many more, for labels and names. */
const SPARE_COLUMNS = 100;
/** Of classes, of clusters, and of the levels of a categorical variable. */
export const MAX_GROUPS = 1000;
/** Squared distances over all columns of such values are still finite. */
export const MAX_MAGNITUDE = 1e150;
/** Sums of costs that agree to some twelve digits tie. */
export const MAX_COST_RATIO = 1e9;
/** Of a file that is a part's option, such as a trained model. */
export const MAX_FILE_OPTION_BYTES = 200e6;

/** Of a saved model. It is parsed as one string, and none can be much longer. */
export const MAX_SAVED_MODEL_BYTES = 500e6;

export function checkSize(source: MessageText, rows: number, columns: number, spare = SPARE_COLUMNS): void {
  if (columns > MAX_VARIABLES + spare) {
    const problem = say`${source} has ${formatCount(columns)} columns, and the limit is ${formatCount(MAX_VARIABLES)}.`;
    throw new VarblindError("too-large", say`${problem}\nLeave some out. Rows must be cases, and columns variables.`);
  }
  if (rows * columns > MAX_CELLS) {
    const problem = say`${source} has more than ${formatCount(MAX_CELLS)} cells, which is the limit.`;
    throw new VarblindError("too-large", say`${problem}\nUse a sample of the rows, or fewer columns.`);
  }
}
