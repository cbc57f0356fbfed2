"""Asks the user's model for labels, with rows in the form in which it knows them."""

import re
import warnings
from typing import Any

import numpy as np
import pandas as pd

from ._data import holds_numbers, is_anndata, is_path, is_sparse, levels_of, name_of, tidied
from ._describe import coded_columns, describe, is_a, where_gaps_go
from ._engine import Doubles, Json, Payload, VarblindError

# A call to a forest of scikit-learn costs as much as some 5,000 rows do.
BATCH = 8000


def columns_of(model: Any) -> list[str]:
    """The names that the model was fitted with. Some libraries make names up for an array."""
    for attribute in ("feature_names_in_", "feature_name_", "feature_names_", "feature_names", "feature_name"):
        held = getattr(model, attribute, None)
        if held is not None:
            names = [str(name) for name in (held() if callable(held) else held)]
            return [] if all(re.fullmatch(f"(Column_)?{at}", name) for at, name in enumerate(names)) else names
    return []


def labels_from(model: Any, rows: Any) -> Any:
    if not is_a(model, "Booster"):
        return getattr(model, "predict", model)(rows)
    if hasattr(model, "inplace_predict"):
        scores = model.inplace_predict(rows, iteration_range=(0, int(model.attr("best_iteration") or -1) + 1))
    else:
        scores = model.predict(rows)
    is_probability = scores.ndim == 1 and ((scores >= 0) & (scores <= 1)).all()
    return scores.argmax(1) if scores.ndim == 2 else (scores > 0.5).astype(int) if is_probability else scores


def gaps_taken(model: Any, frame: Any, columns: list[str], first_gaps: dict[str, int]) -> list[str]:
    """The columns with gaps, if an estimator answers for such rows, as it does behind a OneHotEncoder that saw some."""
    read = {name: row for name, row in first_gaps.items() if not columns or name in columns}
    if not read or not is_a(model, "BaseEstimator"):
        return []
    rows = frame.iloc[sorted(set(read.values()))]
    own_labels = {str(label): label for label in frame.columns}
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            model.predict(rows[[own_labels[name] for name in columns if name in own_labels]] if columns else rows)
    except (ValueError, TypeError):
        return []
    return list(read)


class LiveModel:
    """It holds none of the data, and pickles if the model does."""

    def __init__(self, model: Any, data: Any) -> None:
        if not callable(getattr(model, "predict", model)):
            remedy = "Give a fitted model or a function. For clusters that cannot place a new row, give "
            remedy += '`label=` their labels, and `against="labels"`.'
            raise VarblindError(f"This {type(model).__name__} has no predict. {remedy}", "bad-option")
        self.model = model
        self.columns = columns_of(model)
        self.labels: dict[str, Any] = {}
        is_table = is_path(data) or isinstance(tidied(data), pd.DataFrame)
        is_given_table = is_table and not isinstance(data, np.ndarray)
        self.takes_frames = bool(self.columns) or (is_given_table and not hasattr(model, "n_features_in_"))
        data = tidied(data)
        matrix = data.X if is_anndata(data) else data
        self.takes_sparse = is_sparse(matrix)
        self.dtype = np.float32 if not is_table and matrix.dtype == np.float32 else np.float64
        first_gaps: dict[str, int] = {}
        # An encoder tells None from NaN.
        self.gaps: dict[str, Any] = {}
        # For each column's name: its own label, its dtype, and its values by their names.
        self.kinds: dict[str, tuple[Any, Any, dict[str, Any]]] = {}
        for label, column in data.items() if isinstance(data, pd.DataFrame) else ():
            values = [] if holds_numbers(column) else levels_of(column)[1]
            self.kinds[str(label)] = (label, column.dtype, {name_of(value): value for value in values})
            if column.hasnans:
                first_gaps[str(label)] = row = column.isna().argmax()
                if column.dtype == object:
                    self.gaps[str(label)] = column.iloc[row]
        self.handles_gaps = where_gaps_go(model)
        if self.handles_gaps is not True and first_gaps:
            taken = gaps_taken(model, data, self.columns, first_gaps)
            self.handles_gaps = sorted({*(self.handles_gaps or ()), *taken}) or False

    def outline(self) -> Json:
        name = getattr(self.model, "__name__", type(self.model).__name__).strip("<>")
        columns = {"columns": self.columns, "coded": coded_columns(self.model, self.columns)} if self.columns else {}
        return {"name": name, "batch": BATCH, "handlesGaps": self.handles_gaps, **columns}

    def described(self, payload: Payload) -> Json:
        described = describe(self.model, payload, self.takes_sparse and not self.takes_frames)
        if "description" in described:
            orders = {name: getattr(dtype, "categories", ()) for name, (_, dtype, _) in self.kinds.items()}
            described["description"]["levels"] = {name: list(map(name_of, order)) for name, order in orders.items()}
        return self.outline() | described

    def predict(self, question: Json, doubles: Doubles, payload: Payload) -> Json:
        labels = labels_from(self.model, self.rows_of(question, doubles))
        codes, levels = levels_of(np.asarray(labels, dtype=object if isinstance(labels, list) else None).ravel())
        names = [name_of(level) for level in levels]
        self.labels.update(zip(names, levels, strict=True))
        return {"values": payload.add(codes), "levels": names}

    def rows_of(self, question: Json, doubles: Doubles) -> Any:
        columns, by_column = question["columns"], doubles.reshape(-1, question["rows"])
        if self.takes_frames or any("levels" in column for column in columns):
            frame = pd.DataFrame(dict(map(self.series_of, columns, by_column)))
            return frame if self.takes_frames else frame.to_numpy()
        is_single = self.kinds and all(self.kinds.get(one["name"], [0, 0])[1] == np.float32 for one in columns)
        matrix = np.ascontiguousarray(by_column.T, dtype=np.float32 if is_single else self.dtype)
        if not self.takes_sparse:
            return matrix
        from scipy.sparse import csr_matrix

        return csr_matrix(matrix)

    def series_of(self, column: Json, values: Doubles) -> tuple[Any, Any]:
        """Whole numbers come as floats, since a blinded one need not be whole."""
        label, dtype, originals = self.kinds.get(column["name"], (column["name"], np.dtype(self.dtype), {}))
        if "levels" not in column:
            return label, values.astype(np.float32) if dtype == np.float32 else values
        levels = [originals.get(name, plain_value(name) if not originals else name) for name in column["levels"]]
        cells = np.array([*levels, self.gaps.get(column["name"], np.nan)], dtype=object)
        series = pd.Series(cells[np.nan_to_num(values, nan=-1).astype(int)], dtype=object)
        holds_gaps = not (isinstance(dtype, np.dtype) and dtype.kind in "biu")
        is_own = column["name"] in self.kinds and (holds_gaps or not series.hasnans)
        return label, series.astype(dtype) if is_own else series.infer_objects()


def plain_value(name: str) -> Any:
    """A level of a column of numbers, or of a file."""
    if name.lower() in ("true", "false"):
        return name.lower() == "true"
    if not re.fullmatch(r"-?(0|[1-9]\d*)(\.\d+)?", name):
        return name
    return float(name) if "." in name else int(name)
