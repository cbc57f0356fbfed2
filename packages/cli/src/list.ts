import { type Catalogue, type CatalogueEntry, catalogueOf, describeSchema } from "@varblind/core";
import type { Flags } from "@varblind/flags";
import { registryOf } from "@varblind/varblind/for-cli";
import { asSentence } from "@varblind/wording";
import { loadPlugins } from "./disk.ts";
import { hang, printJson } from "./terminal.ts";

const HEADINGS = {
  rules: "Rules, for --rule ID:key=value,…",
  blinders: "Blinders, for --blinder: what replaces a blinded variable",
  searches: "Searches, for --search",
};
const INDENT = 20;

/** The command `list`. */
export async function list(flags: Flags): Promise<void> {
  const catalogue = catalogueOf(registryOf(await loadPlugins(flags)));
  if (flags.json) return printJson(catalogue);
  const sections = Object.entries(HEADINGS).map(([kind, heading]) =>
    [heading, ...catalogue[kind as keyof Catalogue].flatMap(describe)].join("\n"),
  );
  process.stdout.write(`${sections.join("\n\n")}\n`);
}

function describe({ id, summary, supervised, options }: CatalogueEntry): string[] {
  const lines = Object.entries(options).map(([name, schema]) => {
    const type = describeSchema(schema);
    const values = asSentence(`${schema.enum ? "one of: " : ""}${type}${schema.required ? "; required" : ""}`);
    return hang(
      `    ${name}${schema.default === undefined ? "" : `=${schema.default}`}`,
      `${schema.description ?? ""} ${values}`,
      INDENT + 2,
    );
  });
  return [hang(`  ${id}`, `${summary}${supervised ? " Needs --label." : ""}`, INDENT), ...lines];
}
