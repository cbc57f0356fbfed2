"""The tests run against the installed package. What they expect is computed here, by the models themselves."""

import itertools

import numpy as np
import pandas as pd
import pytest
from sklearn.datasets import load_wine


def blinded(frame, keep):
    """Every other column at its mean, or at its most frequent level."""
    rows = frame.copy()
    for name in frame.columns.difference(keep):
        is_number = frame[name].dtype.kind in "iuf"
        value = frame[name].mean() if is_number else frame[name].mode()[0]
        rows[name] = pd.Series(value, index=frame.index, dtype=None if is_number else frame[name].dtype)
    return rows


def count(predict, frame, keep):
    return int((np.asarray(predict(blinded(frame, keep))) == np.asarray(predict(frame))).sum())


@pytest.fixture
def confirm():
    def check(result, predict, frame):
        """Every count is the model's own, and brute force finds nothing smaller."""
        (selection,) = result.json["selections"]
        for solution in selection["solutions"]:
            assert solution["matches"] == count(predict, frame, solution["variables"])
        assert selection["proved"]
        needed = selection["target"] * len(frame)
        assert selection["solutions"][0]["matches"] >= needed
        for size in range(1, len(result.variables)):
            assert max(count(predict, frame, keep) for keep in itertools.combinations(frame, size)) < needed

    return check


@pytest.fixture
def wine():
    X, y = load_wine(return_X_y=True, as_frame=True)
    names = ["alcohol", "ash", "flavanoids", "color_intensity", "hue", "proline"]
    return X[names], y.map({0: "barolo", 1: "grignolino", 2: "barbera"}).astype(object)


@pytest.fixture
def customers():
    random = np.random.default_rng(1)
    X = pd.DataFrame({"income": random.lognormal(3, 1, 200), "age": random.integers(18, 80, 200)})
    X["region"] = random.choice(["north", "NA", " süd"], 200, p=[0.5, 0.3, 0.2])
    X["plan"] = pd.Categorical(random.choice([30, 10, 20], 200, p=[0.2, 0.5, 0.3]), [30, 20, 10, 5], ordered=True)
    X["member"] = random.random(200) < 0.3
    return X, (np.log(X.income) + 2 * (X.region == "NA") + (X.plan == 30) + X.member > 4).astype(int)
