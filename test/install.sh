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
npm install --silent --no-audit --no-fund "$source" inversify@8
examples=node_modules/varblind/docs/examples
varblind=node_modules/.bin/varblind

$varblind select $examples/wine.csv --exclude class -k 3 --scale standard --save model.json --report report.html |
  grep "flavanoids, hue, od280_od315_of_diluted_wines, proline"
grep -q "<svg" report.html
$varblind apply model.json $examples/wine.csv | head -1 | grep -q ",group$"
for format in csv sql xlsx; do
  $varblind export model.json exported.$format
done
grep -q "^group,intercept,flavanoids" exported.csv
$varblind select $examples/wdbc.csv --label class --target 95% --confidence 90% | grep "with 90% confidence"
$varblind select $examples/survey.sav --label segment --against labels --size 4 --for-new-rows --save survey.json | grep "My manager"
$varblind export survey.json typing-tool.xlsx
$varblind app
grep -q "Your data stays on this computer" varblind.html
cp "$root/test/fixtures/threads.mjs" .
WAIT_FOR_THREADS=1 $varblind select $examples/wdbc.csv --label class --size 7 --plugin threads.mjs --search two-sizes \
  --threads 2 --json | grep '"threads": 2'
$varblind select $examples/wdbc.csv --label class --target 1 --search exact | grep "20 variables, proved smallest"

# Models from Python: those that are read directly, and one that needs the optional runtime, without it and with it.
for model in xgboost.json lightgbm.txt forest.onnx svc.onnx; do
  gunzip -c "$root/test/fixtures/models/wdbc-$model.gz" > "$model"
done
explain() {
  $varblind select $examples/wdbc.csv --label class --size 2 --rule "$1" 2>&1
}
for rule in xgboost:from=xgboost.json lightgbm:from=lightgbm.txt onnx:from=forest.onnx; do
  explain $rule | grep "2 variables, proved best"
done
explain onnx:from=svc.onnx | grep "npm install onnxruntime-web"
npm install --silent --no-audit --no-fund onnxruntime-web
explain onnx:from=svc.onnx | grep "2 variables, proved best"

# Wine in other shapes and formats.
cp "$root"/test/fixtures/wine-*.parquet .
(cd "$root" && node --import tsx test/write-shapes.ts "$work")
for data in wine-snappy.parquet wine-zstd.parquet dense.arff "transposed.csv --transpose" "long.csv --pivot id,name,value"; do
  $varblind select $data --exclude class -k 3 --scale standard --target 95% --quiet |
    grep "flavanoids, hue, od280_od315_of_diluted_wines, proline"
done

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

# A strict TypeScript project with its own inversify, under Node and through a bundler.
cp "$root/test/installed/use.ts" $examples/container.ts $examples/typed-rule.ts $examples/typed-search.ts .
node "$root/node_modules/typescript/bin/tsc" --strict --experimentalDecorators --module nodenext --target es2022 ./*.ts
node use.js | grep -x "171 <!doctype html>"
node container.js | grep -x size
"$root/node_modules/.bin/esbuild" container.js --bundle --format=esm --log-level=error --outfile=bundled.js
node bundled.js | grep -x size
echo "The installed package works."
