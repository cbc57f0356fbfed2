import {
  CLUSTERS_OPTION,
  definePlugin,
  defineRule,
  formatCount,
  groupMeans,
  nearestCenter,
  option,
  type PartitionRule,
  type Plugin,
  percent,
  restoreLinear,
  say,
  settleClusters,
  VarblindError,
} from "@varblind/plugin";
import { agglomerate, cut, LINKAGES, type Linkage, type Merge } from "./dendrogram.ts";

/** Their distances take 400 MB. */
const MAX_ROWS = 10_000;

function hierarchicalRule(given: number | undefined, linkage: Linkage): PartitionRule {
  return {
    async fit(data, context) {
      if (data.rows > MAX_ROWS) {
        const problem = `hierarchical takes at most ${formatCount(MAX_ROWS)} rows, and the data has ${formatCount(data.rows)}.`;
        throw new VarblindError(
          "too-large",
          say`${problem}\nUse a sample of the rows, or ${option("rule", "kmeans")}.`,
        );
      }
      let merges: Merge[] | undefined;
      const cutInto = async (k: number): Promise<Int32Array> => {
        merges ??= await agglomerate(data, linkage, context.pause);
        return cut(merges, k);
      };
      const k = await settleClusters(given, data, context, async (k, _sample, rows) => {
        const groups = await cutInto(k);
        return rows.map((row) => groups[row]);
      });
      const groups = await cutInto(k);
      const partition = nearestCenter(groupMeans(data, groups, k).means, data);
      const nearest = await partition.assign(data);
      const strayed = groups.filter((group, row) => group !== nearest[row]).length / data.rows;
      if (strayed > 0.05) {
        const finding = `For ${percent(strayed)} of the rows, the nearest cluster mean is not that of their cluster in the tree.`;
        context.warn("cut-differs", `${finding} The groups, and so the answer, follow the nearest mean.`);
      }
      return { ...partition, figures: { cutAgreement: 1 - strayed }, chosen: { k } };
    },
  };
}

const plugin: Plugin = definePlugin({
  name: "hierarchical",
  rules: [
    defineRule({
      id: "hierarchical",
      summary: "Cuts a tree of merges, and sends rows to the nearest cluster mean.",
      options: {
        k: CLUSTERS_OPTION,
        linkage: {
          enum: Object.keys(LINKAGES) as Linkage[],
          default: "ward",
          description: "How far apart two clusters are.",
        },
      },
      create: ({ k, linkage }) => hierarchicalRule(k, linkage),
      restore: restoreLinear,
    }),
  ],
});

export default plugin;
