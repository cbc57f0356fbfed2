// Builds the one HTML file that `varblind app` writes.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build, type Metafile } from "esbuild";
import { highsWithoutNode, licencesOf } from "./bundling.ts";

const SOURCE = "packages/app/src";

async function bundle(entry: string): Promise<{ text: string; metafile: Metafile }> {
  const { outputFiles, metafile } = await build({
    entryPoints: [`${SOURCE}/${entry}`],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    // A page that is opened from disk cannot start a worker that is a module.
    format: "iife",
    target: "es2023",
    legalComments: "none",
    define: { "import.meta.url": "location.href" },
    alias: { linkedom: "linkedom/worker" },
    plugins: [highsWithoutNode],
    logLevel: "warning",
  });
  return { text: outputFiles[0].text, metafile };
}

export async function buildPage(): Promise<string> {
  const [style, page, worker] = await Promise.all(["page/style.css", "page/main.tsx", "worker/main.ts"].map(bundle));
  const licences = `varblind\n\n${readFileSync("LICENSE", "utf8")}\n${licencesOf(page.metafile, worker.metafile)}`;
  const inserts: Record<string, string> = {
    style: `<style>${style.text}</style>`,
    licences: `<pre>${licences.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</pre>`,
    scripts: [
      `<script id="example" type="text/csv">${readFileSync("docs/examples/wine.csv", "utf8")}</script>`,
      `<script id="worker" type="application/gzip">${gzipSync(worker.text).toString("base64")}</script>`,
      `<script>${page.text}</script>`,
    ].join("\n"),
  };
  return readFileSync(`${SOURCE}/page/index.html`, "utf8").replace(
    /<!-- insert: (\w+) -->/g,
    (_, name) => inserts[name],
  );
}
