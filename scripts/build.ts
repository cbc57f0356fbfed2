// Builds dist/: the entries, the worker and the command line as flat bundles, their declarations, and the page.
import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { build, type Metafile } from "esbuild";
import { buildPage } from "./build-page.ts";
import { highsWithoutNode, licencesOf } from "./bundling.ts";

const ENTRIES = {
  index: "packages/varblind/src/index.standalone.ts",
  "index.bundler": "packages/varblind/src/index.ts",
  plugin: "packages/plugin/src/index.ts",
  "index.node": "packages/varblind/src/index.node.ts",
  node: "packages/varblind/src/node.ts",
  worker: "packages/varblind/src/worker.ts",
  report: "packages/report/src/index.ts",
  testkit: "packages/testkit/src/index.ts",
  cli: "packages/cli/src/main.ts",
};

/** Everything else is bundled: that starts ten times as fast, and lets a browser load the entry as it is. */
const EXTERNAL = ["node:*", "tinypool", "commander", "import-meta-resolve", "@observablehq/plot", "linkedom"];

function writeBase64(path: string, name: string, bytes: Uint8Array): void {
  writeFileSync(path, `export const ${name}: string = "${Buffer.from(bytes).toString("base64")}";\n`);
}

function runTool(script: string, ...args: string[]): void {
  execFileSync(process.execPath, [`node_modules/${script}`, ...args], { stdio: "inherit" });
}

function compileKernels(): Uint8Array {
  const flags = ["-O3", "--enable", "simd", "--runtime", "stub", "--importMemory", "--noAssert"];
  // It warns of vectors that one file passes to another, though none of them leaves the binary.
  flags.push("--disableWarning", "112");
  runTool("assemblyscript/bin/asc.js", "packages/numeric/assembly/kernels.ts", "-o", "dist/kernels.wasm", ...flags);
  const binary = readFileSync("dist/kernels.wasm");
  rmSync("dist/kernels.wasm");
  return binary;
}

async function bundle(): Promise<Metafile> {
  const { metafile } = await build({
    entryPoints: ENTRIES,
    outdir: "dist",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "browser",
    target: "es2023",
    external: EXTERNAL,
    metafile: true,
    logLevel: "warning",
    plugins: [
      {
        name: "shared-inversify",
        setup: ({ onResolve }) =>
          onResolve({ filter: /^inversify$/ }, ({ importer }) =>
            importer.endsWith("shared-inversify.ts") ? { external: true } : undefined,
          ),
      },
      highsWithoutNode,
    ],
  });
  chmodSync("dist/cli.js", 0o755);
  return metafile;
}

/** Users have no workspace, so its names become relative paths. */
function emitDeclarations(): void {
  runTool("typescript/bin/tsc", "-p", "scripts/tsconfig.types.json");
  for (const file of readdirSync("dist/types", { recursive: true, encoding: "utf8" })) {
    if (!file.endsWith(".d.ts")) continue;
    const folder = posix.dirname(file.replaceAll("\\", "/"));
    const relative = (_: string, name: string, entry = "index"): string =>
      `"./${posix.relative(folder, `${existsSync(`packages/${name}`) ? "packages" : "plugins"}/${name}/src/${entry}.js`)}"`;
    const text = readFileSync(`dist/types/${file}`, "utf8");
    writeFileSync(
      `dist/types/${file}`,
      text.replace(/"@varblind\/([\w-]+)(?:\/([\w-]+))?"/g, relative).replace(/"(\.[^"]*)\.ts"/g, '"$1.js"'),
    );
  }
}

rmSync("dist", { recursive: true, force: true });
writeBase64("packages/numeric/src/kernels/binary.generated.ts", "KERNELS_BASE64", compileKernels());
writeBase64(
  "plugins/exact/src/highs.generated.ts",
  "HIGHS_BASE64",
  readFileSync("node_modules/highs/build/highs.wasm"),
);
// The built-in plugins can be loaded only now, since they need the two files above.
writeFileSync("packages/varblind/src/settings.generated.ts", (await import("./setting-types.ts")).settingTypes());
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", licencesOf(await bundle()));
writeFileSync("dist/app.html", await buildPage());
emitDeclarations();
