"""Times the Python package on live models. It prints one JSON object.

live.py wdbc.csv
"""

import itertools
import json
import resource
import statistics
import sys
import tempfile
import time
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
from sklearn.ensemble import RandomForestClassifier
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.svm import SVC

import varblind

warnings.simplefilter("ignore", varblind.VarblindWarning)
table = pd.read_csv(sys.argv[1])
X, y = table.drop(columns="class").to_numpy(), table["class"].to_numpy(str)


def timed(work):
    start = time.perf_counter()
    return work(), time.perf_counter() - start


def peak_megabytes():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def small_job():
    rows = X[:100, :5]
    runs = [timed(lambda: varblind.select(rows, lambda some: some[:, 0] > 14, target=0.95)) for _ in range(5)]
    return {"seconds": statistics.median(seconds for _, seconds in runs)}


def passing():
    """The engine reads the whole table, and then fails in a plugin that tells its memory. Nothing is fitted."""
    matrix = np.random.default_rng(1).normal(size=(10_000, 2_000))
    before = peak_megabytes()
    with tempfile.TemporaryDirectory() as folder:
        plugin = Path(folder, "memory.mjs")
        plugin.write_text("throw new Error(`${process.memoryUsage.rss() / 2 ** 20}`);")

        def engine_megabytes(rows):
            try:
                varblind.select(rows, plugins=[plugin])
            except varblind.VarblindError as error:
                return float(str(error).split()[-1])

        idle = engine_megabytes(matrix[:2, :2])
        loaded, seconds = timed(lambda: engine_megabytes(matrix))
    size = matrix.nbytes / 2**20
    return {"seconds": seconds, "client": (peak_megabytes() - before) / size, "engine": (loaded - idle) / size}


def forest():
    model = RandomForestClassifier(random_state=0).fit(X, y)
    calls = []
    result, seconds = timed(
        lambda: varblind.select(X, lambda rows: calls.append(len(rows)) or model.predict(rows), target=0.95)
    )
    proved = result.json["selections"][0]["proved"]
    return {
        "seconds": seconds,
        "calls": len(calls),
        "rows": sum(calls),
        "size": len(result.variables),
        "proved": proved,
    }


def svc():
    model = make_pipeline(StandardScaler(), SVC()).fit(X, y)
    groups, means = model.predict(X), np.tile(X.mean(0), (len(X), 1))

    def matches(kept):
        rows = means.copy()
        rows[:, kept] = X[:, kept]
        return int((model.predict(rows) == groups).sum())

    best, baseline = timed(lambda: max(map(matches, itertools.combinations(range(X.shape[1]), 3))))
    result, seconds = timed(lambda: varblind.select(X, model, size=3, search="exhaustive"))
    assert result.json["selections"][0]["solutions"][0]["matches"] == best
    return {"seconds": seconds, "baseline": baseline}


print(json.dumps({part.__name__: part() for part in (small_job, passing, forest, svc)}))
