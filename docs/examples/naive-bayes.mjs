const average = (values) => values.reduce((a, b) => a + b) / values.length;
const rowsOf = ({ rows, columns, values }) =>
  Array.from({ length: rows }, (_, row) => Array.from(values.subarray(row * columns, (row + 1) * columns)));

function describe(rows) {
  const means = rows[0].map((_, at) => average(rows.map((row) => row[at])));
  const variances = means.map((mean, at) => average(rows.map((row) => (row[at] - mean) ** 2)) + 1e-9);
  return { prior: Math.log(rows.length), means, variances };
}

function restore(state) {
  const score = (row, { prior, means, variances }) =>
    row.reduce((sum, x, at) => sum - ((x - means[at]) ** 2 / variances[at] + Math.log(variances[at])) / 2, prior);
  const best = (scores) => scores.indexOf(Math.max(...scores));
  const assign = (rows) => rowsOf(rows).map((row) => best(state.map((group) => score(row, group))));
  return { groups: state.length, assign, state };
}

function fit(data, { labels, classes }) {
  return restore(classes.map((_, group) => describe(rowsOf(data).filter((_, row) => labels[row] === group))));
}

export default {
  name: "naive-bayes",
  rules: [{ id: "bayes", summary: "Gaussian naive Bayes.", supervised: true, create: () => ({ fit }), restore }],
};
