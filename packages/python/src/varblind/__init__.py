"""Which few variables decide your clusters, or your classifier?

    result = varblind.select(X, model, target=0.95)
    print(result)

Options are those of the command line, in snake_case.
"""

from typing import TYPE_CHECKING, Any

from ._engine import VarblindError, VarblindNote, VarblindWarning
from ._results import Model, Result, load_model, score, select

if TYPE_CHECKING:
    from ._selector import BlindingSelector

__all__ = [
    "BlindingSelector",
    "Model",
    "Result",
    "VarblindError",
    "VarblindNote",
    "VarblindWarning",
    "load_model",
    "score",
    "select",
]


def __getattr__(name: str) -> Any:
    # Only the selector needs scikit-learn.
    if name != "BlindingSelector":
        raise AttributeError(f"module 'varblind' has no attribute {name!r}")
    from ._selector import BlindingSelector

    return BlindingSelector
