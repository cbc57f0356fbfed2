import {
  definePlugin,
  defineRule,
  dot,
  linearPartition,
  listSome,
  nearestCenter,
  type PartitionRule,
  type Plugin,
  quote,
  restoreLinear,
  rowOf,
} from "@varblind/plugin";
import { GivenTable, type Records } from "./given-table.ts";

function centersRule(from: Records): PartitionRule {
  return {
    fit(data, { columns, warn }) {
      const table = new GivenTable("centers", from);
      const given = table.numbers(columns);
      const names = table.groupNames();
      if (table.unused().length > 0) {
        const unused = listSome(table.unused().map(quote));
        warn("centers-columns-unused", `Left out of the centres, as not being among the variables: ${unused}.`);
      }
      const values = given.values.map((value, at) => {
        const { shift, spread } = columns[at % columns.length];
        return (value - shift) / spread;
      });
      return { ...nearestCenter({ ...given, values }, data), names };
    },
  };
}

function linearRule(from: Records): PartitionRule {
  return {
    fit(data, { columns }) {
      const table = new GivenTable("linear", from);
      const given = table.numbers(columns);
      const constants = table.numbers([{ name: "intercept" }]).values;
      const names = table.groupNames();
      if (table.unused().length > 0) {
        const unused = listSome(table.unused().map(quote));
        throw table.fault(
          `has weights for ${unused}, which the data lacks or leaves out.\nLet it take part, or take it out of the table`,
        );
      }
      const shifts = Float64Array.from(columns, ({ shift }) => shift);
      const weights = {
        ...given,
        values: given.values.map((weight, at) => weight * columns[at % columns.length].spread),
      };
      const intercepts = constants.map((constant, group) => constant + dot(rowOf(given, group), shifts));
      return { ...linearPartition({ weights, intercepts }, data), names };
    },
  };
}

const table = { type: "table", required: true, textColumns: ["group"] } as const;

const plugin: Plugin = definePlugin({
  name: "given",
  rules: [
    defineRule({
      id: "centers",
      summary: "The nearest of the centres that you give.",
      options: {
        from: { ...table, description: 'One row a centre, in the data\'s own units. A column "group" may name them.' },
      },
      create: ({ from }) => centersRule(from),
      restore: restoreLinear,
    }),
    defineRule({
      id: "linear",
      summary: "The highest score by the weights that you give.",
      options: {
        from: { ...table, description: 'One row a group, with the columns "group", "intercept" and the variables.' },
      },
      create: ({ from }) => linearRule(from),
      restore: restoreLinear,
    }),
  ],
});

export default plugin;
