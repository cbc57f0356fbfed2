// Writes the wine example in other shapes into the folder that is given, for test/install.sh.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { otherShapes } from "./formats.ts";

const lines = readFileSync("docs/examples/wine.csv", "utf8").trim().split("\n");
const grid = lines.map((line) => line.replace(/class_(\d)/, "$1").split(","));
for (const [name, { text }] of Object.entries(otherShapes(grid))) writeFileSync(join(process.argv[2], name), text);
