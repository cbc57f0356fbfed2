"""Trains a model of 100 trees and saves it; with a size, also enumerates through its own predict. Prints JSON.

    models.py xgboost|forest|fit DATA LABEL OUT [SIZE]

"forest" needs skl2onnx, and "fit" only times scikit-learn's forest.
"""

import itertools
import json
import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd
from sklearn.ensemble import RandomForestClassifier

SUBSETS_IN_A_CALL = 100

kind, path, label, out, *size = sys.argv[1:]
table = pd.read_csv(path)
labels = np.unique(table.pop(label), return_inverse=True)[1]
rows = table.to_numpy(float)
started = time.perf_counter()
if kind == "xgboost":
    from xgboost import XGBClassifier

    model = XGBClassifier(n_estimators=100, n_jobs=1).fit(rows, labels)
    Path(out).write_bytes(model.get_booster().save_raw("json"))
else:
    model = RandomForestClassifier(random_state=0).fit(rows, labels)
figures = {"fitSeconds": time.perf_counter() - started}
if kind == "forest":
    from skl2onnx import to_onnx

    Path(out).write_bytes(to_onnx(model, rows[:1].astype(np.float32)).SerializeToString())

if size:
    started = time.perf_counter()
    groups, single, means = model.predict(rows), rows.astype(np.float32), rows.mean(0).astype(np.float32)
    subsets = np.array(list(itertools.combinations(range(rows.shape[1]), int(size[0]))))
    matches = []
    for some in np.array_split(subsets, len(subsets) // SUBSETS_IN_A_CALL):
        kept = np.zeros((len(some), 1, rows.shape[1]), bool)
        np.put_along_axis(kept[:, 0], some, True, 1)
        blinded = np.where(kept, single, means).reshape(-1, rows.shape[1])
        matches.extend((model.predict(blinded).reshape(len(some), -1) == groups).sum(1))
    best = int(max(matches))
    winners = subsets[np.array(matches) == best]
    figures["solutions"] = [{"variables": list(table.columns[subset]), "matches": best} for subset in winners]
    figures["searchSeconds"] = time.perf_counter() - started
print(json.dumps(figures))
