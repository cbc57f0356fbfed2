import {
  definePlugin,
  defineRule,
  expectColumns,
  matrixIn,
  neighborWork,
  numbersIn,
  option,
  type Partition,
  type Plugin,
  plural,
  range,
  type Services,
  type SupervisedContext,
  say,
  squaredDistance,
  toRows,
  VarblindError,
  VoteCounter,
  type VoteForm,
} from "@varblind/plugin";

interface State {
  readonly points: number[][];
  readonly labels: number[];
  readonly groups: number;
}

function votePartition(vote: VoteForm, groups: number, { neighbors }: Services): Partition {
  const { points, labels, k } = vote;
  const find = neighbors.index(points).on(range(points.columns));
  const votes = new VoteCounter(labels, groups);
  return {
    groups,
    vote,
    usesDistances: true,
    work: neighborWork(points.rows, points.columns),
    get state(): State {
      return { points: toRows(points), labels: Array.from(labels), groups };
    },
    assign(rows) {
      expectColumns(rows, points.columns);
      return new Int32Array(rows.rows).map((_, row) => {
        const voters = find(rows, row, k);
        return votes.winner(voters, voters.length, (point) => squaredDistance(rows, row, points, point));
      });
    },
  };
}

const plugin: Plugin = definePlugin({
  name: "knn",
  rules: [
    defineRule({
      id: "knn",
      summary: "The majority class among the nearest training rows.",
      supervised: true,
      options: {
        k: { type: "integer", minimum: 1, default: 5, description: "How many rows vote. Ties in distance add more." },
      },
      create: ({ k }, services) => ({
        fit(points, { labels, classes }: SupervisedContext) {
          if (k > points.rows) {
            const problem = `knn: k = ${k} is more than the ${plural(points.rows, "row")} that can vote.`;
            throw new VarblindError("bad-option", say`${problem} Use a smaller ${option("k")}.`);
          }
          return votePartition({ points, labels, k }, classes.length, services);
        },
      }),
      restore(state, { k }, services) {
        const saved = state as State;
        const points = matrixIn(saved.points, "points");
        return votePartition(
          { points, labels: numbersIn(saved.labels, "labels", points.rows), k },
          saved.groups,
          services,
        );
      },
    }),
  ],
});

export default plugin;
