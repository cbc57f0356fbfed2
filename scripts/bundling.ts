// What the package's bundles and the page's have in common.
import { readdirSync, readFileSync } from "node:fs";
import type { Metafile, Plugin } from "esbuild";

/** HiGHS asks for Node's modules only to read its binary from a file, and it is handed that binary. Bundlers would stumble over them. */
export const highsWithoutNode: Plugin = {
  name: "highs-without-node",
  setup: ({ onLoad }) =>
    onLoad({ filter: /highs\.mjs$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll("if(ENVIRONMENT_IS_NODE){", "if(false){"),
    })),
};

/** The notices of all the packages in these bundles. */
export function licencesOf(...bundles: readonly Metafile[]): string {
  const folders = new Set(
    bundles
      .flatMap(({ inputs }) => Object.keys(inputs))
      .flatMap((input) => /^[^(]*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []),
  );
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, "utf8") : ""}`;
  });
  return notices.join(`\n${"-".repeat(80)}\n`);
}
