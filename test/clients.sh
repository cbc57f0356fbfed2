#!/bin/sh
# Builds the Python and R packages, installs them outside the checkout, and runs their tests and linters.
# .ci/run installs what this needs. PYTHON names another Python, and an argument chooses "python" or "r" alone.
set -eu
cd "$(dirname "$0")/.."
root=$(pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export VARBLIND_DOCS="$root/docs" PYTHONDONTWRITEBYTECODE=1 OMP_NUM_THREADS=1 LC_ALL=C.UTF-8

if [ "${1:-python}" = python ]; then
  python=${PYTHON:-/usr/bin/python3}
  "$python" -m venv --system-site-packages "$scratch/venv"
  "$scratch/venv/bin/python" -m pip install --quiet --no-index ./packages/python
  (cd packages/python && "$scratch/venv/bin/python" -m pytest -q -rs)
  ruff check --no-cache packages/python test/bench/live.py --config packages/python/pyproject.toml
  ruff format --no-cache --check packages/python test/bench/live.py --config packages/python/pyproject.toml
  (cd packages/python && /usr/bin/python3 -m mypy --cache-dir "$scratch/mypy")
fi

if [ "${1:-r}" = r ]; then
  node scripts/setup.mjs
  archive=$(node --import tsx scripts/pack.ts r "$scratch")
  # No repository is asked, so that the check runs without a network.
  echo 'options(repos = c(CRAN = paste0("file://", Sys.getenv("EMPTY_REPOSITORY"))))' > "$scratch/profile.R"
  mkdir -p "$scratch/src/contrib" && touch "$scratch/src/contrib/PACKAGES"
  (cd "$scratch" && EMPTY_REPOSITORY="$scratch" R_PROFILE_USER="$scratch/profile.R" R CMD check --no-manual "$archive")
  tail -n 4 "$scratch/varblind.Rcheck/tests/testthat.Rout"
  ! grep WARNING "$scratch/varblind.Rcheck/00check.log" || exit 1
  R_LIBS="$scratch/varblind.Rcheck" Rscript -e 'found <- lintr::lint_package("packages/r"); print(found); quit(status = length(found) > 0)'
fi
