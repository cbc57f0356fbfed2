import { FLAGS, type Flags } from "@varblind/flags";
import type { Command as CommandName } from "@varblind/options";
import { printableLines } from "@varblind/wording";
import { Command, Option } from "commander";
import { version } from "../../../package.json";
import { analyse } from "./analyse.ts";
import { applyToFile } from "./apply.ts";
import { exportToFile } from "./export.ts";
import type { Invocation } from "./invocation.ts";
import { list } from "./list.ts";
import { writePage } from "./write-page.ts";

const EXAMPLES = {
  select: [
    "varblind select wine.csv --exclude class -k 3 --scale standard",
    "varblind select tumours.csv --label class --target 95% --validate 5",
    "varblind select curves.csv -k 2 --blinder local-mean --report curves.html",
    "varblind select tumours.csv --label class --save model.json",
  ],
  score: ["varblind score wine.csv --label class --keep flavanoids,proline"],
  apply: ["varblind apply model.json new-rows.csv > grouped.csv"],
  export: ["varblind export model.json typing-tool.xlsx", "varblind export model.json groups.sql --table customers"],
  list: ["varblind list --plugin ./my-rule.mjs"],
  app: ["varblind app varblind.html"],
};

const FILE = "CSV, TSV, xlsx, SPSS, JSON, Parquet or ARFF, gzipped or not; - for standard input";

export function createProgram(invocation: Invocation): Command {
  const examples = (lines: readonly string[]): string => `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;
  const program = new Command("varblind")
    .description("Finds the few variables that decide a clustering or a classifier.")
    .version(version, "-V, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .helpCommand("help [command]", "print a command's flags")
    .addHelpText("after", `${examples(Object.values(EXAMPLES).flat())}\n\nFor all flags: varblind select --help`)
    .configureOutput({ outputError: (message, write) => write(printableLines(explain(message))) })
    .exitOverride();
  const command = (name: keyof typeof EXAMPLES, description: string): Command =>
    flagsOf(name).reduce(
      (built, option) => built.addOption(option),
      program.command(name).description(description).addHelpText("after", examples(EXAMPLES[name])),
    );

  command("select", "find the smallest subsets that keep the rows in their groups")
    .argument("<file>", FILE)
    .action((file: string, flags: Flags) => analyse("select", file, flags, invocation));
  command("score", "give the same result for one subset that you name")
    .argument("<file>", FILE)
    .action((file: string, flags: Flags) => analyse("score", file, flags, invocation));
  command("apply", "print new rows as CSV, with a group column added")
    .argument("<model>", "what select --save wrote")
    .argument("<file>", FILE)
    .action((model: string, file: string, flags: Flags) => applyToFile(model, file, flags, invocation));
  command("export", "write a model as a workbook, a query or a table of weights")
    .argument("<model>", "what select --save wrote")
    .argument("<file>", "where to write it: a name that ends in .xlsx, .sql or .csv")
    .action((model: string, file: string, flags: Flags) => exportToFile(model, file, flags, invocation));
  command("list", "list the rules, blinders and searches, with their options").action((flags: Flags) => list(flags));
  command("app", "write a page on which to drop a file, for use in a browser")
    .argument("[file.html]", "where to write it", "varblind.html")
    .action((path: string) => writePage(path));
  // The Python and R packages start it. It is not for people.
  program.command("bridge", { hidden: true }).action(async () => (await import("./bridge.ts")).serveClient());
  return program;
}

function flagsOf(command: CommandName): Option[] {
  return FLAGS.filter(({ commands }) => commands.includes(command)).map(({ name, usage, help, heading, parse }) => {
    const option = Object.assign(new Option(usage, help), { attributeName: () => name }).helpGroup(`${heading}:`);
    return parse ? option.argParser(parse) : option;
  });
}

/** Commander's message as a sentence, with a remedy. */
function explain(message: string): string {
  const [problem, suggestion] = message
    .trim()
    .replace(/^error: /, "")
    .split("\n");
  const usual = /too many arguments/.test(problem)
    ? "Separate a list's items by commas, and put quotes around a name with spaces."
    : "See --help.";
  const ofOthers = FLAGS.find(({ flag }) => problem === `unknown option '${flag}'`);
  const remedy = ofOthers ? `It is for ${ofOthers.commands.join(", ")}; leave it out here.` : suggestion?.slice(1, -1);
  return `${problem[0].toUpperCase()}${problem.slice(1).replace(/\.$/, "")}. ${remedy ?? usual}\n`;
}
