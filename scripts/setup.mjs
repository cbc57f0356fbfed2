// Installs and builds whatever is out of date. It is plain JavaScript, because it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const PNPM = "pnpm@10.34.10";
const root = fileURLToPath(new URL("..", import.meta.url));
/** npm runs `prepare` after it has installed the dependencies itself. */
const isPrepare = process.argv.includes("--prepare");

/** @type {(folder: string) => string[]} */
function filesIn(folder) {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    // The clients in Python and R are no part of the build.
    if (["node_modules", "python", "r"].includes(entry.name) || /\.(test|generated)\.ts$/.test(entry.name)) return [];
    return entry.isDirectory() ? filesIn(join(folder, entry.name)) : [join(folder, entry.name)];
  });
}

/** @type {(stamp: string, inputs: string[], step: () => void) => void} */
function unlessCurrent(stamp, inputs, step) {
  const hash = createHash("sha256");
  for (const file of inputs.toSorted()) hash.update(file).update(readFileSync(join(root, file)));
  const digest = hash.digest("hex");
  const path = join(root, stamp);
  const isCurrent = () => existsSync(path) && readFileSync(path, "utf8") === digest;
  if (isCurrent()) return;
  exclusively(() => {
    if (isCurrent()) return;
    rmSync(path, { force: true });
    step();
    writeFileSync(path, digest);
  });
}

/**
 * Two commands that start together must not build over each other.
 * @type {(work: () => void) => void}
 */
function exclusively(work) {
  const lock = join(root, "node_modules", ".setup-lock");
  mkdirSync(join(root, "node_modules"), { recursive: true });
  for (;;) {
    try {
      writeFileSync(lock, String(process.pid), { flag: "wx" });
      break;
    } catch (error) {
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== "EEXIST") throw error;
      if (isAbandoned(lock)) rmSync(lock, { force: true });
      else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
    }
  }
  work();
  rmSync(lock, { force: true });
}

/** @type {(lock: string) => boolean} */
function isAbandoned(lock) {
  try {
    const owner = Number(readFileSync(lock, "utf8"));
    if (owner > 0) process.kill(owner, 0);
    return Date.now() - statSync(lock).mtimeMs > 600_000;
  } catch {
    return true;
  }
}

/**
 * Its output goes to standard error, so that `npm start -- … --json` prints JSON alone.
 * @type {(command: string, args: string[]) => void}
 */
function run(command, args) {
  // Under `npm install --global` or NODE_ENV=production, these would keep the build's own tools out.
  const harmful = /^(npm_config_(global|location|prefix|omit|production|dry_run)|node_env)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !harmful.test(name)));
  const shell = process.platform === "win32" && command === "npx";
  const { status } = spawnSync(command, args, { cwd: root, env, shell, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

const sources = ["packages", "plugins", "scripts"].flatMap(filesIn);
const manifests = ["package.json", "pnpm-lock.yaml", ...sources.filter((file) => file.endsWith("package.json"))];
if (!(isPrepare && existsSync(join(root, "node_modules", "esbuild")))) {
  unlessCurrent("node_modules/.installed", manifests, () => {
    run("npx", [
      "-y",
      PNPM,
      "install",
      "--frozen-lockfile",
      "--ignore-scripts",
      "--config.confirm-modules-purge=false",
    ]);
  });
}
unlessCurrent(
  "dist/.built",
  [...new Set([...manifests, ...sources, "tsconfig.json", "docs/examples/wine.csv"])],
  () => {
    run(process.execPath, ["--import", "tsx", "scripts/build.ts"]);
  },
);
