import { definePlugin, defineSearch, EFFORT_OPTION, type Plugin } from "@varblind/plugin";
import { autoSearch } from "./auto.ts";

const plugin: Plugin = definePlugin({
  name: "auto",
  searches: [
    defineSearch({
      id: "auto",
      summary: "All the others in turn, under a budget. It proves what it can.",
      options: { effort: EFFORT_OPTION },
      create: ({ effort }, services) => autoSearch(effort, services),
    }),
  ],
});

export default plugin;
