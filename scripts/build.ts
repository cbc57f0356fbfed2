// Builds dist/: the entries, the worker and the command line as flat bundles, and their declarations.
import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { build, type Metafile } from "esbuild";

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
      {
        // HiGHS asks for Node's modules only to read its binary from a file, and it is handed that binary. Users'
        // bundlers would stumble over them.
        name: "highs-without-node",
        setup: ({ onLoad }) =>
          onLoad({ filter: /highs\.mjs$/ }, ({ path }) => ({
            contents: readFileSync(path, "utf8").replaceAll("if(ENVIRONMENT_IS_NODE){", "if(false){"),
          })),
      },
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

function writeLicences({ inputs }: Metafile): void {
  const folders = new Set(
    Object.keys(inputs).flatMap((input) => /^[^(]*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []),
  );
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, "utf8") : ""}`;
  });
  writeFileSync("dist/THIRD-PARTY-LICENSES.txt", notices.join(`\n${"-".repeat(80)}\n`));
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
writeLicences(await bundle());
emitDeclarations();
