"""Reads the numbers out of the models that the engine can translate. It checks them against the model's `predict`."""

from typing import Any

import numpy as np

from ._data import name_of
from ._engine import Json, Payload

LIBRARIES = ("sklearn", "xgboost", "lightgbm")
DECIDING_METHODS = {"predict", "predict_proba", "decision_function", "transform"}


def is_a(model: Any, *names: str) -> bool:
    """By name, so that no library is imported that the user has not."""
    return any(kind.__name__ in names and is_from_library(kind) for kind in type(model).__mro__)


def is_from_library(kind: type) -> bool:
    return kind.__module__.split(".")[0] in LIBRARIES


def is_altered(model: Any) -> bool:
    own = [model, *(kind for kind in type(model).__mro__ if not is_from_library(kind))]
    return any(DECIDING_METHODS & vars(one).keys() for one in own)


def steps_of(model: Any) -> list[Any]:
    if is_a(model, "BaseSearchCV") and hasattr(model, "best_estimator_"):
        return steps_of(model.best_estimator_)
    if not is_a(model, "Pipeline"):
        return [model]
    return [inner for _, step in model.steps if step not in (None, "passthrough") for inner in steps_of(step)]


def branches_of(model: Any) -> list[tuple[list[str], list[Any]]]:
    """Where a pipeline first divides its columns: the names that each branch reads, and its steps."""
    first = steps_of(model)[0]
    parts = [part for _, part, _ in getattr(first, "transformers_", ())] or [model]
    branches = [steps_of(part) for part in parts if part != "drop"]
    return [([str(name) for name in getattr(steps[0], "feature_names_in_", ())], steps) for steps in branches if steps]


def coded_columns(model: Any, columns: list[str]) -> list[str]:
    """Those that the model takes as categories, even where they hold numbers."""
    if columns and hasattr(model, "get_cat_feature_indices"):
        return [columns[at] for at in model.get_cat_feature_indices()]
    return [
        name
        for names, steps in branches_of(model)
        if is_a(next((step for step in steps if not is_a(step, "_BaseImputer")), None), "_BaseEncoder")
        for name in names
    ]


def where_gaps_go(model: Any) -> bool | list[str]:
    """Whether the model takes gaps, or the columns in which it fills them in itself."""
    branches = [(names, is_a(steps[0], "_BaseImputer")) for names, steps in branches_of(model)]
    unfilled = {name for names, fills in branches if not fills for name in names}
    return takes_gaps(model) or [name for names, _ in branches for name in names if name not in unfilled] or False


def takes_gaps(model: Any) -> bool:
    """Whether every step says that it does, up to an imputer or the end."""
    for step in steps_of(model):
        if is_a(step, "_BaseImputer", "Booster", "XGBModel", "LGBMModel") or hasattr(step, "get_cat_feature_indices"):
            return True
        if not is_a(step, "BaseEstimator"):
            return False
        is_new = any(is_from_library(kind) and "__sklearn_tags__" in vars(kind) for kind in type(step).__mro__)
        if not (step.__sklearn_tags__().input_tags.allow_nan if is_new else step._get_tags()["allow_nan"]):
            return False
    return True


def describe(model: Any, payload: Payload, is_sparse: bool) -> Json:
    *scalers, last = steps = steps_of(model)
    # A model that is not fitted says so itself, when it is asked.
    scales = [scale_of(scaler) if hasattr(scaler, "n_features_in_") else None for scaler in scalers]
    numbers = None if any(scale is None for scale in scales) else numbers_of(last, payload, is_sparse)
    if numbers is None:
        return {}
    if any(map(is_altered, [model, *steps])):
        return {"isAltered": True}
    count = numbers["columns"]
    shift, spread = np.zeros(count), np.ones(count)
    for own_shift, own_spread in filter(None, scales):
        shift, spread = shift + own_shift * spread, spread * own_spread
    scaler = {"scaler": {"shift": payload.add(shift), "spread": payload.add(spread)}} if scalers else {}
    return {"description": {**numbers, **scaler, "classes": [name_of(label) for label in numbers["classes"]]}}


def scale_of(scaler: Any) -> tuple[Any, Any] | None:
    """The scaler gives (value - shift) / spread."""
    if is_a(scaler, "StandardScaler"):
        return scaler.mean_ if scaler.with_mean else 0, scaler.scale_ if scaler.with_std else 1
    if is_a(scaler, "RobustScaler"):
        return scaler.center_ if scaler.with_centering else 0, scaler.scale_ if scaler.with_scaling else 1
    if getattr(scaler, "clip", False):
        return None
    if is_a(scaler, "MinMaxScaler"):
        return -scaler.min_ / scaler.scale_, 1 / scaler.scale_
    return (0, scaler.scale_) if is_a(scaler, "MaxAbsScaler") else None


def numbers_of(model: Any, payload: Payload, is_sparse: bool) -> Json | None:
    if is_a(model, "Booster") or (is_a(model, "XGBClassifier", "LGBMClassifier") and hasattr(model, "n_features_in_")):
        return booster_of(model, is_sparse)
    if not hasattr(model, "n_features_in_") or getattr(model, "n_outputs_", 1) > 1:
        return None
    known = {"columns": model.n_features_in_, "classes": getattr(model, "classes_", ())}
    if is_a(model, "KMeans", "MiniBatchKMeans"):
        centers = model.cluster_centers_
        return {**known, "kind": "centers", "classes": range(len(centers)), "centers": payload.add(centers)}
    if is_a(model, "LinearClassifierMixin") and isinstance(model.coef_, np.ndarray):
        return {
            **known,
            "kind": "linear",
            "weights": payload.add(model.coef_),
            "intercepts": payload.add(model.intercept_),
        }
    if is_a(model, "DecisionTreeClassifier", "ForestClassifier"):
        trees = [tree_of(one.tree_, payload) for one in getattr(model, "estimators_", [model])]
        return {**known, "kind": "trees", "trees": trees}
    return None


def tree_of(tree: Any, payload: Payload) -> Json:
    arrays = {"left": tree.children_left, "right": tree.children_right, "feature": tree.feature, "value": tree.value}
    arrays |= {"threshold": tree.threshold, "gapsGoLeft": getattr(tree, "missing_go_to_left", ())}
    return {name: payload.add(values) for name, values in arrays.items()}


def booster_of(model: Any, is_sparse: bool) -> Json:
    booster = model.get_booster() if is_a(model, "XGBModel") else getattr(model, "booster_", model)
    classes = getattr(model, "classes_", ())
    if hasattr(booster, "model_to_string"):
        return {
            "kind": "lightgbm",
            "columns": booster.num_feature(),
            "classes": classes,
            "text": booster.model_to_string(),
        }
    # To XGBoost, what a sparse matrix leaves out is a gap.
    missing = 0 if is_sparse else getattr(model, "missing", None)
    gap = {} if missing is None or np.isnan(missing) else {"missing": float(missing)}
    text = booster.save_raw("json").decode()
    return {"kind": "xgboost", "columns": booster.num_features(), "classes": classes, "text": text, **gap}
