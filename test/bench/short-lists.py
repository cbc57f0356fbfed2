"""Sets varblind's short lists beside those of peers.py, in the same three folds.

    short-lists.py pbmc3k.csv.gz 10,20

The file has a column `class`, or is bfi.csv, whose complete rows get four k-means segments. For each size and method
it prints, as JSON, the held-out accuracy and mean recall of a logistic regression that is refitted on the list.
"""

import io
import json
import subprocess
import sys
import tempfile
from collections import defaultdict

import numpy as np
import pandas as pd
from peers import forward_regression, t_test, wilks
from sklearn.cluster import KMeans
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import accuracy_score, balanced_accuracy_score
from sklearn.model_selection import StratifiedKFold
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

PEERS = {"t-test markers": t_test, "Wilks' lambda": wilks, "forward regression": forward_regression}
BLINDERS = ["regression", "group-regression"]


def load(path: str) -> tuple[pd.DataFrame, np.ndarray]:
    table = pd.read_csv(path)
    if "class" in table:
        return table.drop(columns="class"), table["class"].astype(str).to_numpy()
    items = table.loc[:, "A1":"O5"].dropna()
    return items, np.array([f"s{k}" for k in KMeans(4, n_init=10, random_state=0).fit_predict(items)], dtype=object)


def varblind(*args: str) -> str:
    return subprocess.run(["node", "dist/cli.js", *args, "--quiet"], check=True, capture_output=True, text=True).stdout


def main(path: str, sizes: list[int], folder: str) -> None:
    table, labels = load(path)
    data = table.to_numpy(float)
    predicted: dict[tuple[int, str], np.ndarray] = defaultdict(lambda: np.empty_like(labels))
    for train, test in StratifiedKFold(3, shuffle=True, random_state=0).split(data, labels):
        table.iloc[train].assign(label=labels[train]).to_csv(f"{folder}/train.csv", index=False)
        table.iloc[test].to_csv(f"{folder}/test.csv", index=False)
        for size in sizes:
            lists = {name: pick(data[train], labels[train], size) for name, pick in PEERS.items()}
            for blinder in BLINDERS:
                question = f"--label label --against labels --size {size} --for-new-rows --blinder {blinder}"
                result = varblind("select", f"{folder}/train.csv", *question.split(), "--save", f"{folder}/m.json", "--json")
                names = json.loads(result)["selections"][0]["solutions"][0]["variables"]
                lists[f"varblind, {blinder}"] = [table.columns.get_loc(name) for name in names]
                applied = pd.read_csv(io.StringIO(varblind("apply", f"{folder}/m.json", f"{folder}/test.csv")))
                predicted[size, f"its saved model, {blinder}"][test] = applied["group"]
            for name, kept in lists.items():
                model = make_pipeline(StandardScaler(), LogisticRegression(max_iter=2000))
                predicted[size, name][test] = model.fit(data[train][:, kept], labels[train]).predict(data[test][:, kept])
    figures = [
        {"size": size, "method": method, "accuracy": accuracy_score(labels, got), "recall": balanced_accuracy_score(labels, got)}
        for (size, method), got in predicted.items()
    ]
    print(json.dumps(figures))


with tempfile.TemporaryDirectory() as scratch:
    main(sys.argv[1], [int(size) for size in sys.argv[2].split(",")], scratch)
