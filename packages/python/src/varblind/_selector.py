"""varblind as a step of a scikit-learn pipeline."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from sklearn.base import BaseEstimator, MetaEstimatorMixin, clone
from sklearn.feature_selection import SelectorMixin
from sklearn.utils.validation import check_is_fitted

from ._data import names_of, tidied
from ._engine import Json
from ._results import analyse

# These are about the result's own figures and ties. A selector hands on neither, and would repeat them in every fold.
QUIET_CODES = ("may-not-hold", "more-solutions")


class BlindingSelector(SelectorMixin, MetaEstimatorMixin, BaseEstimator):  # type: ignore[misc]
    """Fits a clone of the estimator, and keeps the fewest columns that decide its answers.

    Give a `target`, which is 0.95 by default, or a `size`. Further options are those of `select`, and a grid search can
    vary any of them. After `fit`, `estimator_` is the fitted clone and `result_` the whole result.
    """

    def __init__(self, estimator: Any, target: float | None = None, size: int | None = None, **options: Any) -> None:
        self.estimator = estimator
        self.target = target
        self.size = size
        self._options = options

    def get_params(self, deep: bool = True) -> dict[str, Any]:
        return {**super().get_params(deep), **self._options}

    def set_params(self, **params: Any) -> "BlindingSelector":
        own = {name: value for name, value in params.items() if name.split("__")[0] in self._get_param_names()}
        self._options = self._options | {name: value for name, value in params.items() if name not in own}
        super().set_params(**own)
        return self

    def fit(self, X: Any, y: Any = None) -> "BlindingSelector":
        self.estimator_ = clone(self.estimator).fit(X, y)
        goal: Json = {"size": self.size} if self.size is not None else {"target": self.target or 0.95}
        labels = {"label": y} if self._options.get("against") == "labels" else {}
        options = {"target": self.target, **goal, **labels, **self._options}
        result = analyse("select", X, self.estimator_, options, QUIET_CODES)
        # A grid search must end at an interrupt, and not go on with half an answer.
        if result.json.get("stopped") == "aborted":
            raise KeyboardInterrupt
        names = names_of(tidied(X))
        first: Json = next(iter(result.json["selections"][0]["solutions"]), {})
        self.result_ = result
        self.support_ = np.isin(names, first.get("columns", first.get("variables", [])))
        self.n_features_in_ = len(names)
        if isinstance(X, pd.DataFrame) and all(isinstance(name, str) for name in X.columns):
            self.feature_names_in_ = np.asarray(names, dtype=object)
        return self

    def _get_support_mask(self) -> NDArray[np.bool_]:
        check_is_fitted(self, "support_")
        return self.support_

    # Gaps pass through. scikit-learn asks for that in one way before version 1.6, and in another since.
    def _more_tags(self) -> dict[str, bool]:
        return {"allow_nan": True}

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.allow_nan = tags.input_tags.sparse = True
        return tags
