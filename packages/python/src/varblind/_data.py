"""Python's data and options, as the engine takes them."""

import base64
import math
import os
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ._engine import Json, Payload, VarblindError

CELLS_IN_A_BLOCK = 1 << 19
NUMBERS = ("integer", "floating", "mixed-integer-float", "decimal")


def name_of(value: Any) -> str:
    """A label or a level as the engine knows it. 1 and 1.0 are the same."""
    return str(int(value)) if isinstance(value, (float, np.floating)) and float(value).is_integer() else str(value)


def is_path(data: Any) -> bool:
    return isinstance(data, (str, os.PathLike))


def is_anndata(data: Any) -> bool:
    return hasattr(data, "var_names") and hasattr(data, "obs")


def is_sparse(data: Any) -> bool:
    return hasattr(data, "tocsc")


def tidied(data: Any) -> Any:
    """A path, a DataFrame, an AnnData, or a matrix of numbers."""
    if is_path(data) or isinstance(data, pd.DataFrame) or is_sparse(data):
        return data
    if is_anndata(data):
        return data.to_memory() if data.isbacked else data
    if hasattr(data, "to_pandas"):
        return data.to_pandas()
    if isinstance(data, list) and data and isinstance(data[0], Mapping):
        return pd.DataFrame(data)
    matrix = np.asarray(data)
    if matrix.ndim != 2:
        forms = "a DataFrame, an array of rows and columns, a sparse matrix, an AnnData or a path"
        raise VarblindError(f"The data must be {forms}, not this {type(data).__name__}.", "bad-data")
    if matrix.dtype.kind in "biuf":
        return matrix
    return pd.DataFrame(np.asarray(data, dtype=object), columns=names_of(matrix)).infer_objects()


def names_of(data: Any, known: Sequence[str] = ()) -> list[str]:
    """A matrix takes the `known` names if they are as many as its columns."""
    if isinstance(data, pd.DataFrame) or is_anndata(data):
        return [str(name) for name in (data.var_names if is_anndata(data) else data.columns)]
    return list(known) if len(known) == data.shape[1] else [f"V{at + 1}" for at in range(data.shape[1])]


def levels_of(column: Any) -> tuple[Any, list[Any]]:
    """Each cell's position among the distinct values, or NaN; and those values."""
    codes, levels = pd.factorize(column)
    return np.where(codes < 0, np.nan, codes), list(levels)


def holds_numbers(column: Any) -> bool:
    return bool(column.dtype.kind in "biuf" or (column.dtype == object and pd.api.types.infer_dtype(column) in NUMBERS))


def column_of(name: str, column: Any, payload: Payload) -> Json:
    if not holds_numbers(column):
        codes, levels = levels_of(column)
        return {"name": name, "values": payload.add(codes), "levels": [name_of(level) for level in levels]}
    payload.sources.append(one.to_numpy(dtype=float, na_value=np.nan) for one in [column])
    truth = {"levels": ["False", "True"], "isTruth": True} if column.dtype.kind == "b" else {}
    return {"name": name, "values": payload.reserve(len(column)), **truth}


def blocks_of(matrix: Any) -> Iterator[Any]:
    """A few columns at a time, each turned into a row."""
    matrix = matrix.tocsc() if is_sparse(matrix) else matrix
    step = math.ceil(CELLS_IN_A_BLOCK / max(1, matrix.shape[0]))
    for start in range(0, matrix.shape[1], step):
        block = matrix[:, start : start + step]
        yield (block.toarray() if is_sparse(block) else np.ascontiguousarray(block)).T


def table_of(data: Any, payload: Payload, known: Sequence[str] = ()) -> Json | str:
    if is_path(data):
        return os.fsdecode(data)
    names, rows = names_of(data, known), data.shape[0]
    if isinstance(data, pd.DataFrame):
        columns = [column_of(name, column, payload) for name, (_, column) in zip(names, data.items(), strict=True)]
        return {"$table": {"rows": rows, "columns": columns}}
    payload.sources.append(blocks_of(data.X if is_anndata(data) else data))
    columns = [{"name": name, "values": payload.reserve(rows)} for name in names]
    for name, column in data.obs.items() if is_anndata(data) else ():
        columns.append({**column_of(str(name), column, payload), "isAnnotation": True})
    return {"$table": {"rows": rows, "columns": columns, "origin": "anndata" if is_anndata(data) else "matrix"}}


def option_of(value: Any, payload: Payload, known: Sequence[str] = ()) -> Any:
    if isinstance(value, np.generic):
        value = value.item()
    if value is None or value is pd.NA or value is pd.NaT or (isinstance(value, float) and math.isnan(value)):
        return None
    if isinstance(value, (str, int)) or (isinstance(value, float) and math.isfinite(value)):
        return value
    if isinstance(value, bytes):
        return {"$bytes": base64.b64encode(value).decode()}
    if isinstance(value, Mapping):
        return {str(key): option_of(item, payload, known) for key, item in value.items()}
    if is_path(value) or len(getattr(value, "shape", ())) == 2:
        return table_of(tidied(value), payload, known)
    if hasattr(value, "__iter__"):
        return [option_of(item, payload, known) for item in value]
    return str(value)
