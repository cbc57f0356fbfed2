// A search that scores the first variables, and leaves the rest to a built-in one.
import { definePlugin, defineSearch, range } from "varblind/plugin";

export default definePlugin({
  name: "first-variables",
  searches: [
    defineSearch({
      id: "first-then",
      summary: "Tries the first variables, and then runs another search.",
      options: { next: { type: "string", default: "local-search", description: "The id of that search." } },
      async create({ next }, services) {
        const other = await services.create("search", next);
        return {
          async search(objective, context) {
            await objective.evaluate(range(objective.goal.size ?? 1));
            await other.search(objective, context);
          },
        };
      },
    }),
  ],
});
