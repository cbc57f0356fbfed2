#!/bin/sh
# Installs the package outside the checkout, and uses it as a user would.
# test/install.sh takes the packed tarball; test/install.sh git takes the last commit, by its git URL.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

if [ "${1:-}" = git ]; then
  source="git+file://$root"
else
  source="$work/$(cd "$root" && npm pack --silent --pack-destination "$work")"
fi
cd "$work"
echo '{ "private": true, "type": "module" }' > package.json
npm install --silent --no-audit --no-fund "$source"
examples=node_modules/varblind/docs/examples
varblind=node_modules/.bin/varblind

$varblind select $examples/wine.csv --exclude class -k 3 --scale standard --save model.json --report report.html |
  grep "flavanoids, hue, od280_od315_of_diluted_wines, proline"
grep -q "<svg" report.html
$varblind apply model.json $examples/wine.csv | head -1 | grep -q ",group$"
cp "$root/test/fixtures/threads.mjs" .
WAIT_FOR_THREADS=1 $varblind select $examples/wdbc.csv --label class --size 7 --plugin threads.mjs --search two-sizes \
  --threads 2 --json | grep '"threads": 2'
$varblind select $examples/wdbc.csv --label class --target 1 --search exact | grep "20 variables, proved smallest"

# Every format, at a real size.
(cd "$root" && node --import tsx test/write-large-files.ts "$work")
for file in large.*; do
  $varblind select "$file" --label kind --size 1 | grep -c -E "^Data +50,000 rows, 19 variables|^  Variables +x7$" | grep -qx 2
  echo "Read $file."
done

# A plugin by its path, and as an installed package that only an import can reach.
cp $examples/extras.mjs .
$varblind list --plugin extras.mjs | grep -c -E "^  (threshold|constant|forward) |^    (at=0|value=0|most=50) " | grep -x 6
mkdir node_modules/extras
cp extras.mjs node_modules/extras/main.mjs
echo '{ "name": "extras", "exports": { "import": "./main.mjs" } }' > node_modules/extras/package.json
$varblind select $examples/wine.csv --exclude class --scale standard --plugin extras \
  --rule threshold --blinder constant --search forward | grep "Target 100%"

cat > use.ts <<'END'
import { type Result, select } from "varblind";
import { readTable } from "varblind/node";
import { renderReport } from "varblind/report";
import { checkRule } from "varblind/testkit";

const table = await readTable("node_modules/varblind/docs/examples/wine.csv");
const result: Result = await select(table, { exclude: ["class"], k: 3, scale: "standard", target: 0.95 });
await checkRule({ fit: () => ({ groups: 1, assign: ({ rows }) => new Int32Array(rows) }) });
console.log(result.selections[0].solutions[0].matches, renderReport(result).slice(0, 15));
// @ts-expect-error The types know the scales.
void (() => select(table, { scale: "other" }));
END
node "$root/node_modules/typescript/bin/tsc" --strict --module nodenext --target es2022 use.ts
node use.js | grep -x "171 <!doctype html>"
echo "The installed package works."
