// Brings a page of the manual up to date with the code. `npm run docs` writes the outcome, and a test compares it.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Catalogue, type CatalogueEntry, catalogueOf } from "@varblind/core";
import { FLAGS } from "@varblind/flags";
import { registryOf } from "@varblind/varblind/for-cli";
import { listKit } from "./kit-reference.ts";

export const ROOT: string = fileURLToPath(new URL("..", import.meta.url));

export function pages(): string[] {
  return [
    "README.md",
    ...readdirSync(join(ROOT, "docs")).flatMap((file) => (file.endsWith(".md") ? `docs/${file}` : [])),
  ];
}

/**
 * Fills in what stands between `<!-- generated: NAME -->` and `<!-- end -->`. Runs the commands of the `console`
 * blocks and writes their output. Runs the `js` blocks that start with an import, and throws if one fails.
 * `inspect` sees the folder in which they ran.
 */
export function refresh(page: string, inspect?: (folder: string) => void): string {
  const folder = mkdtempSync(join(tmpdir(), "varblind-"));
  try {
    cpSync(join(ROOT, "docs/examples"), join(folder, "docs/examples"), { recursive: true });
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(ROOT, join(folder, "node_modules/varblind"), "junction");
    symlinkSync(join(ROOT, "node_modules/ml-random-forest"), join(folder, "node_modules/ml-random-forest"), "junction");
    const text = readFileSync(join(ROOT, page), "utf8")
      .replace(
        /(<!-- generated: (\S+) -->\n).*?(<!-- end -->)/gs,
        (_, start, name, end) => `${start}${generate(name)}\n${end}`,
      )
      .replace(/```(console|js)\n(.*?)```/gs, (block, language, body) =>
        language === "js" ? runScript(body, folder, block) : runCommands(body, folder),
      );
    inspect?.(folder);
    return text;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** What it prints. As in a shell, `head` cuts the standard output alone. */
function node(args: readonly string[], cwd: string, head?: string): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  if (status !== 0) throw new Error(`${args.join(" ")} failed:\n${stderr}`);
  return (head ? `${stdout.split("\n", Number(head)).join("\n")}\n` : stdout) + stderr;
}

function runScript(body: string, folder: string, block: string): string {
  if (!body.startsWith("import ")) return block;
  writeFileSync(join(folder, "example.mjs"), body);
  const printed = node(["example.mjs"], folder).trim().split("\n");
  return block.replace(/\/\/ →.*/g, () => `// → ${printed.shift()}`);
}

function runCommands(body: string, folder: string): string {
  const commands = body.match(/^\$ (.*\\\n)*.*/gm) ?? [];
  const transcripts = commands.map((command) => {
    const [line, head] = command.replaceAll("\\\n", "").split(" | head -");
    const words = line.replace(/^\$ (varblind|npm start --) /, "").match(/"[^"]*"|\S+/g) ?? [];
    const args = words.map((word) => word.replaceAll('"', ""));
    return `${command}\n${node([join(ROOT, "dist/cli.js"), ...args], folder, head)}`.trimEnd();
  });
  return `\`\`\`console\n${transcripts.join("\n\n")}\n\`\`\``;
}

function generate(name: string): string {
  const language = { mjs: "js", ts: "ts" }[name.split(".")[1]];
  if (language) return `\`\`\`${language}\n${readFileSync(join(ROOT, "docs/examples", name), "utf8")}\`\`\``;
  if (name === "kit") return listKit(ROOT);
  return name === "flags" ? listFlags() : listParts(catalogueOf(registryOf([]))[name as keyof Catalogue]);
}

function listFlags(): string {
  const lines = FLAGS.map(({ usage, help, heading, commands }, at) => {
    const title = heading === FLAGS[at - 1]?.heading ? "" : `\n### ${heading}\n\n`;
    return `${title}- \`${usage}\`${commands.length === 1 ? ` (${commands})` : ""}: ${help}`;
  });
  return lines.join("\n");
}

/** An option that several parts share is described under the first of them. */
function listParts(entries: readonly CatalogueEntry[]): string {
  const firstOwners = new Map<string, string>();
  const lines = entries.flatMap(({ id, summary, supervised, options }) => [
    `- \`${id}\`: ${summary}${supervised ? " Needs `--label`." : ""}`,
    ...Object.entries(options).map(([key, { default: usual, description = "", enum: choices }]) => {
      const first = firstOwners.get(key + description);
      if (!first) firstOwners.set(key + description, id);
      const text = first ? `as for \`${first}\`` : `${description}${choices ? ` One of ${choices.join(", ")}.` : ""}`;
      return `  - \`${key}${usual === undefined ? "" : `=${usual}`}\`: ${text}`;
    }),
  ]);
  return lines.join("\n");
}
