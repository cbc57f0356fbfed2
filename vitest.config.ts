import { existsSync, readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));
const workspace = ["packages", "plugins"].flatMap((folder) =>
  readdirSync(path(folder)).map((name) => ({
    find: `@varblind/${name}`,
    replacement: path(`${folder}/${name}/src/index.ts`),
  })),
);

export default defineConfig({
  resolve: {
    alias: [
      { find: /^@varblind\/varblind\/(.+)$/, replacement: path("packages/varblind/src/$1.ts") },
      ...workspace.filter(({ replacement }) => existsSync(replacement)),
    ],
  },
  test: {
    testTimeout: 180_000,
    hookTimeout: 180_000,
    isolate: false,
    // Node 20 would compile all of the ONNX runtime and of the solver before their first call.
    execArgv: ["--wasm-lazy-compilation"],
    maxWorkers: "100%",
    server: { deps: { external: [/\/dist\//] } },
  },
});
