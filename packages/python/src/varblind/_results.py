"""`select` and `score`, and what they give."""

import html
import json
import os
from collections.abc import Container, Iterable
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._data import is_anndata, is_path, levels_of, name_of, option_of, table_of, tidied
from ._engine import Json, Payload, VarblindError, call
from ._live import LiveModel

Path = str | os.PathLike[str]


class Model:
    """A rule with a subset of the variables, which puts new rows into groups."""

    def __init__(self, saved: str | None) -> None:
        self._saved = saved
        self._unsaved: Json = {}
        self._live: LiveModel | None = None
        self._labels: dict[str, Any] = {}

    def predict(self, data: Any, **options: Any) -> NDArray[Any]:
        """Each row's group, or None where it gets none. The rows need only the subset's columns."""
        saved, payload, live = self._saved or self._saveable(), Payload(), self._live
        names = [feature["name"] for feature in json.loads(saved)["features"]]
        body: Json = {"data": table_of(tidied(data), payload, names), "options": option_of(options, payload)}
        model = {"model": live.outline()} if live else {}
        body |= {"type": "apply", "saved": saved}
        groups = call(body | model, payload, live.predict if live else None)
        labels = {"": None, **self._labels, **(live.labels if live else {})}
        return np.asarray(pd.Series([labels.get(group, group) for group in groups], dtype=object).infer_objects())

    def save(self, path: Path) -> None:
        """Writes the model as JSON, for `load_model` and for the command line."""
        call({"type": "save", "saved": self._saveable(), "path": os.fspath(path)})

    def export(self, path: Path, **options: Any) -> None:
        """Writes a workbook (.xlsx), a query (.sql) or a table of weights (.csv)."""
        given = option_of(options, Payload())
        call({"type": "export", "saved": self._saveable(), "path": os.fspath(path), "options": given})

    def _saveable(self) -> str:
        if self._unsaved or self._saved is None:
            raise VarblindError(**self._unsaved)
        return self._saved


class Result(Model):
    """`json` has everything. The rest is of the first target or size, and of its best subset."""

    def __init__(self, found: Json, live: LiveModel | None, labels: dict[str, Any], columns: Iterable[Any]) -> None:
        super().__init__(found.get("saved"))
        self._found, self._unsaved, self._live, self._labels = found, found.get("unsaved", {}), live, labels
        self.json: Json = json.loads(found["result"])
        first: Json = next(iter(self.json["selections"][0]["solutions"]), {})
        own_names = {str(column): column for column in columns}
        self.variables: list[Any] = [own_names.get(name, name) for name in first.get("variables", [])]
        self.efficiency: float = first.get("efficiency", float("nan"))

    def __repr__(self) -> str:
        return str(self._found["text"]).rstrip()

    def to_frame(self) -> pd.DataFrame:
        """One row for each subset that answers a target or a size."""
        return pd.DataFrame(self._found["rows"])

    def save_report(self, path: Path) -> None:
        """Writes the report, as one HTML file."""
        call({"type": "report", "result": self._found["result"], "path": os.fspath(path)})

    def _repr_html_(self) -> str:
        page = html.escape(call({"type": "report", "result": self._found["result"]}))
        return f'<iframe title="varblind" sandbox srcdoc="{page}" style="width:100%;height:45em;border:0"></iframe>'


def select(X: Any, model: Any = None, **options: Any) -> Result:
    """Finds the fewest variables under which the rows keep their groups.

    `X` is a DataFrame, an array, a sparse matrix, an AnnData or a path. `model` is a fitted model with `predict`, or a
    function from rows to labels; without one, varblind fits its own. Options are those of the command line, in
    snake_case, such as `target=0.95`, `size=4`, `label="segment"` or `for_new_rows=True`.
    """
    return analyse("select", X, model, options)


def score(X: Any, model: Any = None, *, keep: Iterable[Any], **options: Any) -> Result:
    """The same result as `select` gives, for the one subset in `keep`."""
    return analyse("score", X, model, {**options, "keep": keep})


def load_model(path: Path) -> Model:
    """Reads what `save` or the command line's `--save` wrote."""
    return Model(call({"type": "load", "path": os.fspath(path)}))


def analyse(command: str, given: Any, model: Any, options: Json, quiet_codes: Container[str] = ()) -> Result:
    data, payload = tidied(given), Payload()
    live = None if model is None else LiveModel(model, given)
    known = live.columns if live else []
    if isinstance(options.get("costs"), pd.Series):
        options = {**options, "costs": options["costs"].to_dict()}
    body: Json = {"type": command, "data": table_of(data, payload, known)}
    body["options"] = option_of(options, payload, known)
    if live:
        body["model"] = live.described(payload)
    found = call(body, payload, live.predict if live else None, stacklevel=4, quiet_codes=quiet_codes)
    return Result(found, live, labels_of(data, options.get("label"), model), getattr(data, "columns", ()))


def labels_of(data: Any, label: Any, model: Any) -> dict[str, Any]:
    """The classes by their names, so that `predict` gives them as they were given."""
    if isinstance(label, (str, int)):
        frame = data.obs if is_anndata(data) else data
        label = None if is_path(data) or not isinstance(frame, pd.DataFrame) else frame.get(label)
    classes = [*getattr(model, "classes_", ()), *([] if label is None else levels_of(pd.Series(label))[1])]
    by_name = {name_of(one): one for one in classes if name_of(one).strip()}
    # The engine takes the spaces off a list's labels.
    return {name.strip(): one for name, one in by_name.items()} | by_name
