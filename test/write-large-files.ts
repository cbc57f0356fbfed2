// Writes the files of `largeFiles` into the folder that is given, for test/install.sh.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { largeFiles } from "./formats.ts";

for (const [name, bytes] of Object.entries(largeFiles())) writeFileSync(join(process.argv[2], name), bytes);
