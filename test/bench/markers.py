"""Sets varblind's markers beside those of peers.py, in the same three folds.

    markers.py pbmc3k.csv.gz

For lists of 1, 2 and 3 it prints, as JSON, each method's held-out F1, averaged over the classes. The peers get a logistic
regression that is refitted on each list. varblind's own rule is used as it is, with the other variables blinded.
"""

import json
import subprocess
import sys
import tempfile
from collections import defaultdict

import numpy as np
import pandas as pd
from peers import forward_regression, raised
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import f1_score
from sklearn.model_selection import StratifiedKFold
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

PEERS = {"t-test markers, refitted": raised, "forward regression, refitted": forward_regression}
SIZES = [1, 2, 3]

table = pd.read_csv(sys.argv[1])
labels = table.pop("class").astype(str).to_numpy()
data = table.to_numpy(float)
found: dict[tuple[str, int, str], np.ndarray] = defaultdict(lambda: np.zeros(len(labels), bool))
with tempfile.TemporaryDirectory() as folder:
    for train, test in StratifiedKFold(3, shuffle=True, random_state=0).split(data, labels):
        table.iloc[train].assign(label=labels[train]).to_csv(f"{folder}/train.csv", index=False)
        table.iloc[test].to_csv(f"{folder}/test.csv", index=False)
        command = ["node", "--import", "tsx", "test/bench/markers-fold.ts", f"{folder}/train.csv", f"{folder}/test.csv"]
        for own in json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout):
            found["varblind", own["size"], own["group"]][test] = own["found"]
        for group in np.unique(labels):
            for name, pick in PEERS.items():
                order = pick(data[train], labels[train] == group, max(SIZES))
                for size in SIZES:
                    model = make_pipeline(StandardScaler(), LogisticRegression())
                    model.fit(data[train][:, order[:size]], labels[train] == group)
                    found[name, size, group][test] = model.predict(data[test][:, order[:size]])

scores = {
    name: [np.mean([f1_score(labels == group, found[name, size, group]) for group in np.unique(labels)]) for size in SIZES]
    for name in [*PEERS, "varblind"]
}
print(json.dumps(scores))
