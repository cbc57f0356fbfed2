"""Prints the seconds that scikit-learn takes for a full tree on adult.data, and for one in each of ten folds."""

import sys
import time

import pandas as pd
from sklearn.model_selection import StratifiedKFold
from sklearn.tree import DecisionTreeClassifier

table = pd.read_csv(sys.argv[1], header=None, skipinitialspace=True, na_values="?")
table = table.fillna(table.mode().iloc[0])
labels = table.pop(14).factorize()[0]
rows = pd.get_dummies(table).to_numpy(float)
started = time.perf_counter()
DecisionTreeClassifier(random_state=0).fit(rows, labels)
for training, _ in StratifiedKFold(10, shuffle=True, random_state=0).split(rows, labels):
    DecisionTreeClassifier(random_state=0).fit(rows[training], labels[training])
print(time.perf_counter() - started)
