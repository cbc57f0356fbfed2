"""What people pick a short list with today. Each function gives column indices, in their order of entry."""

import numpy as np
import pandas as pd
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import StratifiedKFold
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler


def t_test(data: np.ndarray, labels: np.ndarray, size: int) -> list[int]:
    """The classes take turns to name their next marker, by Welch's t against all other rows."""
    ranks = []
    for label in np.unique(labels):
        own, rest = data[labels == label], data[labels != label]
        error = np.sqrt(own.var(0, ddof=1) / len(own) + rest.var(0, ddof=1) / len(rest)) + 1e-12
        ranks.append(np.argsort((rest.mean(0) - own.mean(0)) / error, kind="stable"))
    return list(dict.fromkeys(np.array(ranks).T.ravel().tolist()))[:size]


def without(residuals: np.ndarray, column: int) -> np.ndarray:
    unit = residuals[:, column] / (np.linalg.norm(residuals[:, column]) + 1e-300)
    return residuals - np.outer(unit, unit @ residuals)


def wilks(data: np.ndarray, labels: np.ndarray, size: int) -> list[int]:
    total = data - data.mean(0)
    within = data - pd.DataFrame(data).groupby(labels).transform("mean").to_numpy()
    chosen: list[int] = []
    for _ in range(size):
        spread = (total**2).sum(0)
        chosen.append(int(np.where(spread > 1e-9, (within**2).sum(0) / (spread + 1e-300), np.inf).argmin()))
        total, within = without(total, chosen[-1]), without(within, chosen[-1])
    return chosen


def forward_regression(data: np.ndarray, labels: np.ndarray, size: int, power: float = 0.25) -> list[int]:
    """On the classes' indicators, each divided by its class's size to this power."""
    indicators = pd.get_dummies(labels).to_numpy(float)
    indicators /= indicators.sum(0) ** power
    left = data - data.mean(0)
    chosen: list[int] = []
    for _ in range(size):
        spread = (left**2).sum(0)
        chosen.append(int(np.where(spread > 1e-9, ((indicators.T @ left) ** 2).sum(0) / (spread + 1e-300), -1).argmax()))
        left = without(left, chosen[-1])
    return chosen


def raised(data: np.ndarray, is_member: np.ndarray, size: int) -> list[int]:
    """The columns that are most raised in one class, by Welch's t against the other rows."""
    own, rest = data[is_member], data[~is_member]
    error = np.sqrt(own.var(0) / len(own) + rest.var(0) / len(rest)) + 1e-12
    return np.argsort((rest.mean(0) - own.mean(0)) / error, kind="stable")[:size].tolist()


def held_out_share(data: np.ndarray, labels: np.ndarray, size: int) -> float:
    """Forward regression and a logistic regression on its columns, both repeated in each of five folds."""
    right = 0
    for fitted, held in StratifiedKFold(5, shuffle=True, random_state=1).split(data, labels):
        chosen = forward_regression(data[fitted], labels[fitted], size)
        model = make_pipeline(StandardScaler(), LogisticRegression(max_iter=1000))
        model.fit(data[np.ix_(fitted, chosen)], labels[fitted])
        right += int((model.predict(data[np.ix_(held, chosen)]) == labels[held]).sum())
    return right / len(labels)
