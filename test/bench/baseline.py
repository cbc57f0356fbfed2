"""The method of docs/method.md, written directly in NumPy, SciPy and scikit-learn.

It is the baseline for speed, and the oracle for the fixtures: what a careful analyst would write in Python,
vectorised and memoised. It needs Debian's python3-sklearn and python3-pandas. It prints one JSON object.

    baseline.py wine.csv --label class --rule lda --blinder local-mean --target 0.95
"""

import argparse
import itertools
import json
import math
import resource
import sys
import time
from collections.abc import Callable, Iterable

import numpy as np
import pandas as pd
from scipy.spatial import cKDTree
from scipy.spatial.distance import cdist
from scipy.special import softmax
from scipy.stats import trim_mean

Assign = Callable[[np.ndarray], np.ndarray]
Blind = Callable[[list[int]], np.ndarray]

TIE = 1 + 1e-9  # Squared distances within this factor are equal.


def nearest_center(centers: np.ndarray, data: np.ndarray) -> Assign:
    origin = np.median(data, axis=0)
    weights = centers - origin
    offsets = (weights**2).sum(1) / 2 + weights @ origin
    scores = data @ weights.T - offsets
    leads = np.diff(np.sort(scores)[:, -2:]).ravel()
    winners = np.where(leads > 0, scores.argmax(1), -1)
    tie = 1e-9 * min((np.median(leads[winners == group]) for group in set(winners) - {-1}), default=0)
    offsets += tie * np.arange(len(centers))
    return lambda rows: (rows @ weights.T - offsets).argmax(1)


def marginal(data: np.ndarray, location: np.ndarray) -> Blind:
    def blind(kept: list[int]) -> np.ndarray:
        blinded = np.tile(location, (len(data), 1))
        blinded[:, kept] = data[:, kept]
        return blinded

    return blind


def local(data: np.ndarray, r: int, summary: Callable[..., np.ndarray]) -> Blind:
    def blind(kept: list[int]) -> np.ndarray:
        if not kept:
            return np.tile(summary(data, axis=0), (len(data), 1))
        points = data[:, kept]
        squared, nearest = nearest_rows(points, r + 1)
        blinded = summary(data[nearest[:, :r]], axis=1)
        for row in np.flatnonzero(squared[:, r] <= squared[:, r - 1] * TIE):
            to_row = ((points - points[row]) ** 2).sum(1)
            blinded[row] = summary(data[to_row <= squared[row, r - 1] * TIE], axis=0)
        blinded[:, kept] = points
        return blinded

    return blind


def nearest_rows(points: np.ndarray, count: int) -> tuple[np.ndarray, np.ndarray]:
    """Each row's squared distances to its nearest rows, ascending, and their indices."""
    if points.shape[1] <= 12:
        distances, nearest = cKDTree(points).query(points, count)
        return distances**2, nearest
    squared = cdist(points, points, "sqeuclidean")
    nearest = np.argpartition(squared, count - 1, axis=1)[:, :count]
    squared = np.take_along_axis(squared, nearest, 1)
    order = squared.argsort(1)
    return np.take_along_axis(squared, order, 1), np.take_along_axis(nearest, order, 1)


def regression(data: np.ndarray) -> Blind:
    mean = data.mean(0)
    centered = data - mean

    def blind(kept: list[int]) -> np.ndarray:
        if not kept:
            return np.tile(mean, (len(data), 1))
        points = centered[:, kept]
        return mean + points @ np.linalg.lstsq(points, centered, rcond=None)[0]

    return blind


def group_regression(data: np.ndarray, groups: np.ndarray) -> Blind:
    _, index, counts = np.unique(groups, return_inverse=True, return_counts=True)
    means = np.array([data[index == group].mean(0) for group in range(len(counts))])
    within = data - means[index]

    def blind(kept: list[int]) -> np.ndarray:
        if not kept:
            return np.tile(data.mean(0), (len(data), 1))
        points = data[:, kept]
        covariances = within[:, kept].T @ within / (len(data) - len(counts))
        inverse = np.linalg.inv(covariances[:, kept] + np.diag(1e-6 * points.var(0) + (np.ptp(points, axis=0) == 0)))
        offsets = points[:, None] - means[:, kept]
        expected = softmax(np.log(counts) - (offsets @ inverse * offsets).sum(2) / 2, axis=1) @ means
        blinded = expected + (points - expected[:, kept]) @ inverse @ covariances
        blinded[:, kept] = points
        return blinded

    return blind


def huber(values: np.ndarray, axis: int, c: float = 1.345) -> np.ndarray:
    location = np.median(values, axis, keepdims=True)
    reach = c * 1.4826 * np.median(abs(values - location), axis, keepdims=True)
    for _ in range(200):
        previous, location = location, np.clip(values, location - reach, location + reach).mean(axis, keepdims=True)
        if np.allclose(previous, location, rtol=1e-10, atol=0):
            break
    return location.squeeze(axis)


SUMMARIES = {
    "mean": np.mean,
    "median": np.median,
    "trimmed-mean": lambda values, axis: trim_mean(values, 0.1, axis),
    "huber": huber,
}


def make_blinder(name: str, data: np.ndarray, r: int = 5, groups: np.ndarray | None = None) -> Blind:
    if name == "group-regression":
        return group_regression(data, groups)
    if name == "regression":
        return regression(data)
    if name.startswith("local-"):
        return local(data, r, SUMMARIES[name.removeprefix("local-")])
    return marginal(data, SUMMARIES[name](data, axis=0))


class Objective:
    """Counts the rows that keep their group when only `kept` stays visible."""

    def __init__(self, data: np.ndarray, assign: Assign, blind: Blind) -> None:
        self.n, self.p = data.shape
        self.assign, self.blind = assign, blind
        self.groups = assign(data)
        self.seen: dict[frozenset[int], int] = {}

    def __call__(self, kept: Iterable[int]) -> int:
        key = frozenset(kept)
        if key not in self.seen:
            blinded = self.blind(sorted(key))
            self.seen[key] = int((self.assign(blinded) == self.groups).sum())
        return self.seen[key]

    def rows_needed(self, target: float) -> int:
        return math.ceil(target * self.n - 1e-9)


def exhaustive(matches: Objective, needed: int) -> list[tuple[int, ...]]:
    for size in range(1, matches.p + 1):
        subsets = itertools.combinations(range(matches.p), size)
        if found := [kept for kept in subsets if matches(kept) >= needed]:
            return found
    raise AssertionError("all the variables always reach the target")


def best_of_size(matches: Objective, size: int) -> list[tuple[int, ...]]:
    subsets = list(itertools.combinations(range(matches.p), size))
    most = max(map(matches, subsets))
    return [kept for kept in subsets if matches(kept) == most]


def forward_backward(matches: Objective, needed: int, order: list[int]) -> tuple[int, ...]:
    def best_companion(kept: list[int]) -> int:
        return max((v for v in order if v not in kept), key=lambda v: matches([*kept, v]))

    kept = [min(order, key=lambda v: matches(u for u in order if u != v))]
    while matches(kept) < needed:
        kept.append(best_companion(kept))
        improved = True
        while improved and matches(kept) < needed:
            improved = False
            for position in range(len(kept)):
                others = kept[:position] + kept[position + 1 :]
                rival = best_companion(others)
                if matches([*others, rival]) > matches(kept):
                    kept[position], improved = rival, True

    while len(kept) > 1:
        spare = next((v for v in kept if matches(set(kept) - {v}) >= needed), None)
        if spare is None:
            break
        kept.remove(spare)
    return tuple(sorted(kept))


def permuted(matches: Objective, needed: int, runs: int, seed: int) -> list[tuple[int, ...]]:
    random = np.random.default_rng(seed)
    found = {forward_backward(matches, needed, random.permutation(matches.p).tolist()) for _ in range(runs)}
    smallest = min(map(len, found))
    return sorted(kept for kept in found if len(kept) == smallest)


def fit_rule(args: argparse.Namespace, table: pd.DataFrame, data: np.ndarray) -> Assign:
    if args.rule == "kmeans":
        from sklearn.cluster import KMeans

        return nearest_center(KMeans(args.k, n_init=10, tol=0, random_state=args.seed).fit(data).cluster_centers_, data)
    from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
    from sklearn.neighbors import KNeighborsClassifier
    from sklearn.tree import DecisionTreeClassifier

    models = {
        "lda": LinearDiscriminantAnalysis(),
        "knn": KNeighborsClassifier(args.k),
        "cart": DecisionTreeClassifier(random_state=args.seed),
    }
    return models[args.rule].fit(data, pd.factorize(table[args.label], sort=True)[0]).predict


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("file")
    parser.add_argument("--label")
    parser.add_argument("--exclude", default="")
    parser.add_argument("--rule", default="kmeans", choices=["kmeans", "lda", "knn", "cart"])
    parser.add_argument("--centers", help="CSV of centres in the data's own units, used instead of --rule")
    parser.add_argument("-k", type=int, default=3, help="clusters of kmeans, voters of knn")
    parser.add_argument("--scale", default="none", choices=["none", "standard"])
    parser.add_argument("--blinder", default="mean")
    parser.add_argument("--neighbors", type=int, default=5)
    parser.add_argument("--search", default="forward-backward", choices=["forward-backward", "exhaustive"])
    parser.add_argument("--permutations", type=int, default=100)
    parser.add_argument("--target", type=float, default=0.95)
    parser.add_argument("--size", type=int, help="try every subset of this size instead")
    parser.add_argument("--subset", help="score these variables instead of searching")
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()

    table = pd.read_csv(args.file)
    names = [name for name in table.columns if name not in (args.label, *args.exclude.split(","))]
    data = np.ascontiguousarray(table[names].to_numpy(float))
    shift, spread = 0, 1
    if args.scale == "standard":
        shift, spread = data.mean(0), np.where(np.ptp(data, axis=0) > 0, data.std(0, ddof=1), 1)
    data = (data - shift) / spread
    if args.centers:
        assign = nearest_center((pd.read_csv(args.centers)[names].to_numpy(float) - shift) / spread, data)
    else:
        assign = fit_rule(args, table, data)

    started = time.perf_counter()
    matches = Objective(data, assign, make_blinder(args.blinder, data, args.neighbors, assign(data)))
    needed = matches.rows_needed(args.target)
    if args.subset:
        found = [tuple(names.index(name) for name in args.subset.split(","))]
    elif args.size:
        found = best_of_size(matches, args.size)
    elif args.search == "exhaustive":
        found = exhaustive(matches, needed)
    else:
        found = permuted(matches, needed, args.permutations, args.seed)
    solutions = [{"variables": [names[v] for v in kept], "matches": matches(kept)} for kept in found]
    seconds = time.perf_counter() - started
    print(json.dumps({"rows": matches.n, "evaluations": len(matches.seen), "searchSeconds": seconds, "solutions": solutions}))
    print("peak", resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, file=sys.stderr)


if __name__ == "__main__":
    main()
