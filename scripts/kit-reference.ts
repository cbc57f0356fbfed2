// One line for each value that `varblind/plugin` exports, from the first sentence of its comment.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const HEADINGS = {
  core: "Parts and their options",
  numeric: "Lists, matrices, summaries and random numbers",
  wording: "Messages",
  plugin: "Long sums",
};

export function listKit(root: string): string {
  const index = readFileSync(join(root, "packages/plugin/src/index.ts"), "utf8");
  const sections = [...index.matchAll(/^export \{([^}]*)\} from "(?:@varblind\/(\w+))?/gm)].map(([, list, from]) => {
    const name = (from ?? "plugin") as keyof typeof HEADINGS;
    const folder = join(root, "packages", name, "src");
    const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) =>
      /(?<!\.test)\.ts$/.test(file),
    );
    const source = files.map((file) => readFileSync(join(folder, file), "utf8")).join("\n");
    const values = list.split(",").map((item) => item.trim());
    const lines = values.filter((item) => /^\w+$/.test(item)).map((value) => describe(value, source));
    return `## ${HEADINGS[name]}\n\n${lines.join("\n")}`;
  });
  return sections.join("\n\n");
}

function describe(name: string, source: string): string {
  const declaration = `export (?:async )?(?:function|const|class) ${name}\\b`;
  const comment = new RegExp(`/\\*\\*((?:(?!\\*/)[^])*)\\*/\\n${declaration}`).exec(source)?.[1];
  if (comment === undefined) throw new Error(`The kit exports ${name}, which has no comment.`);
  const text = comment.replace(/\n\s*\*/g, "").trim();
  return `- \`${name}\`: ${/^.*?\.(?= [A-Z`]|$)/.exec(text)?.[0] ?? text}`;
}
