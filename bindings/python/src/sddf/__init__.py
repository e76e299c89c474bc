"""Production and cost functions when every variable is noisy.

Each function takes a table and the keys of a job file as options. `sddf COMMAND --help` and the manual list them.
"""
from importlib import metadata
from typing import TYPE_CHECKING

from ._call import ConvergenceWarning, SddfWarning
from ._fits import Fit, Model, fit, load
from ._results import Result, directions, productivity, sample, simulate
from ._studies import Study, merge, study

if TYPE_CHECKING:
    from ._regressor import CostRegressor as CostRegressor  # noqa: F401

__version__ = metadata.version("sddf")
__all__ = [
    "ConvergenceWarning",
    "Fit",
    "Model",
    "Result",
    "SddfWarning",
    "Study",
    "directions",
    "fit",
    "load",
    "merge",
    "productivity",
    "sample",
    "simulate",
    "study",
]


def __getattr__(name: str) -> type:
    """scikit-learn is optional, and slow to import."""
    if name != "CostRegressor":
        raise AttributeError(f"module 'sddf' has no attribute '{name}'")
    from . import _regressor

    return _regressor.CostRegressor
