// npm run pack:python | pack:r. Writes a wheel or an R source package, with the engine inside, and prints its path.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { build } from "esbuild";
import { gzipSync, zipSync } from "fflate";
import manifest from "../package.json";
import { highsWithoutNode, licencesOf } from "./bundling.ts";

type Files = Record<string, Uint8Array>;

const { version, description, license } = manifest;
const bytesOf = (text: string): Uint8Array => new TextEncoder().encode(text);

function filesIn(folder: string): Files {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => name.replaceAll("\\", "/"));
  const isSource = (name: string): boolean =>
    statSync(join(folder, name)).isFile() && !/(^|\/)(\.|__pycache__)/.test(name);
  return Object.fromEntries(
    names
      .filter(isSource)
      .sort()
      .map((name) => [name, readFileSync(join(folder, name))]),
  );
}

function under(folder: string, files: Files): Files {
  return Object.fromEntries(Object.entries(files).map(([name, bytes]) => [`${folder}/${name}`, bytes]));
}

/** The command line with all that it imports. Only tinypool stays apart, since it starts threads from its own files. */
async function engine(): Promise<Files> {
  const { outputFiles, metafile } = await build({
    entryPoints: { cli: "packages/cli/src/main.ts", worker: "packages/varblind/src/worker.ts" },
    outdir: "engine",
    write: false,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "browser",
    target: "es2023",
    external: ["node:*", "tinypool", "canvas"],
    // commander is CommonJS, and requires Node's own modules.
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
    },
    metafile: true,
    logLevel: "warning",
    plugins: [highsWithoutNode],
  });
  const tinypool = Object.entries(filesIn("node_modules/tinypool")).filter(([name]) => !/\.(d\.ts|md)$/.test(name));
  return {
    ...Object.fromEntries(outputFiles.map(({ path, contents }) => [basename(path), contents])),
    ...under("node_modules/tinypool", Object.fromEntries(tinypool)),
    "package.json": bytesOf('{ "type": "module" }\n'),
    "THIRD-PARTY-LICENSES.txt": bytesOf(licencesOf(metafile)),
  };
}

function wheel(engineFiles: Files): [string, Uint8Array] {
  const info = `varblind-${version}.dist-info`;
  const fields = (...lines: string[]): Uint8Array => bytesOf(`${lines.join("\n")}\n`);
  const files: Files = {
    ...filesIn("packages/python/src"),
    ...under("varblind/engine", engineFiles),
    [`${info}/LICENSE`]: readFileSync("LICENSE"),
    [`${info}/WHEEL`]: fields(
      "Wheel-Version: 1.0",
      "Generator: varblind",
      "Root-Is-Purelib: true",
      "Tag: py3-none-any",
    ),
    [`${info}/METADATA`]: fields(
      ...[
        "Metadata-Version: 2.1",
        "Name: varblind",
        `Version: ${version}`,
        `Summary: ${description}`,
        `License: ${license}`,
      ],
      ...["Requires-Python: >=3.10", "Requires-Dist: numpy>=1.22", "Requires-Dist: pandas>=1.5"],
    ),
  };
  const record = Object.entries(files).map(
    ([name, bytes]) => `${name},sha256=${createHash("sha256").update(bytes).digest("base64url")},${bytes.length}`,
  );
  return [
    `varblind-${version}-py3-none-any.whl`,
    zipSync({ ...files, [`${info}/RECORD`]: fields(...record, `${info}/RECORD,,`) }),
  ];
}

function rPackage(engineFiles: Files): [string, Uint8Array] {
  const own = filesIn("packages/r");
  const fields = new TextDecoder().decode(own.DESCRIPTION).replace(/^Version: .*/m, `Version: ${version}`);
  const packaged = `Packaged: ${new Date().toISOString().replace("T", " ").slice(0, 19)} UTC; varblind\n`;
  const files = { ...own, DESCRIPTION: bytesOf(fields + packaged), ...under("inst/engine", engineFiles) };
  return [`varblind_${version}.tar.gz`, gzipSync(tar(under("varblind", files)))];
}

/** The ustar format, for plain files with short names. Not every system has a tar program that takes the same flags. */
function tar(files: Files): Uint8Array {
  const blocks = Object.entries(files).flatMap(([name, bytes]) => {
    if (name.length > 100) throw new Error(`${name} is too long a name for a portable archive.`);
    const header = Buffer.alloc(512);
    const octal = (value: number, digits: number): string => `${value.toString(8).padStart(digits, "0")}\0`;
    const modified = octal(Math.floor(Date.now() / 1000), 11);
    header.write(name);
    header.write(`${octal(0o644, 7)}${octal(0, 7)}${octal(0, 7)}${octal(bytes.length, 11)}${modified}        0`, 100);
    header.write("ustar\x0000", 257);
    header.write(
      octal(
        header.reduce((total, byte) => total + byte),
        6,
      ),
      148,
    );
    return [header, bytes, Buffer.alloc(-bytes.length & 511)];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}

const [language, folder = "packed"] = process.argv.slice(2);
const [name, bytes] = (language === "python" ? wheel : rPackage)(await engine());
mkdirSync(folder, { recursive: true });
writeFileSync(join(folder, name), bytes);
console.log(resolve(folder, name));
