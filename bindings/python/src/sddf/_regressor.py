"""A cost function for scikit-learn."""
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray
from sklearn.base import BaseEstimator, RegressorMixin
from sklearn.utils.validation import check_consistent_length, check_is_fitted, column_or_1d

from . import _fits

COST = "cost"
WEIGHT = "sample_weight"

# With any of these, the user has chosen the model.
OF_A_MODEL = ("estimator", "noise", "scale", "slope_bound", "shrinkage", "solver", "disposal")

# Rows are all data here, and each needs its prediction.
EVERY_ROW: dict[str, Any] = {"missing": "error", "keep_totals": True, "na": "none"}


class CostRegressor(RegressorMixin, BaseEstimator):  # type: ignore[misc]
    """Cost, y, as a convex and rising function of the outputs, X.

    It takes any option of `sddf.fit`, and a search may set any. By default it is the proportional estimator. With an
    option of CNLS-d it is that, along `input` unless another direction is given. In options y is called `cost`, and an
    array's columns `x0`, `x1` and so on. All columns of X are outputs, but for those that `context` names. After `fit`,
    `fit_` is the `sddf.Fit`.
    """

    def __init__(self, **options: Any) -> None:
        self._options = options

    def get_params(self, deep: bool = True) -> dict[str, Any]:
        return dict(self._options)

    def set_params(self, **options: Any) -> "CostRegressor":
        self._options = {**self._options, **options}
        return self

    def fit(self, X: ArrayLike, y: ArrayLike, sample_weight: ArrayLike | None = None) -> "CostRegressor":
        check_consistent_length(X, y, sample_weight)
        features = named(X)
        for reserved in (COST, WEIGHT):
            if reserved in features:
                raise ValueError(f"X has a column '{reserved}', which is the name of another argument. Rename it.")

        options: dict[str, Any] = {**self._options, **EVERY_ROW}
        if any(options.get(name) is not None for name in OF_A_MODEL):
            options.setdefault("direction", "input")
        rows = features.assign(**{COST: column_or_1d(y, warn=True)})
        if sample_weight is not None:
            rows[WEIGHT] = column_or_1d(sample_weight)
            options["weights"] = WEIGHT
        outputs = list(features.columns.difference(self._context(), sort=False))
        self.fit_ = _fits.fit(rows, inputs=COST, outputs=outputs, **options)
        self.n_features_in_ = features.shape[1]
        self._names = list(features.columns)
        if isinstance(X, pd.DataFrame):
            self.feature_names_in_ = np.array(self._names, dtype=object)
        return self

    def predict(self, X: ArrayLike) -> NDArray[np.float64]:
        """The frontier's cost of each row's outputs. Where it has none, that is NaN, with a warning."""
        check_is_fitted(self, "fit_")
        features = named(X)
        if features.shape[1] != self.n_features_in_:
            raise ValueError(f"X has {features.shape[1]} features, and the fit had {self.n_features_in_}.")
        if not (isinstance(X, pd.DataFrame) and hasattr(self, "feature_names_in_")):
            features.columns = pd.Index(self._names)
        predictions = self.fit_.predict(features, threads=self._options.get("threads"), **EVERY_ROW)
        return np.asarray(predictions["cost"], dtype=np.float64)

    def _context(self) -> list[str]:
        names = self._options.get("context")
        if isinstance(names, str):
            return [name.strip() for name in names.split(",")]
        return [] if names is None else list(names)


def named(X: ArrayLike) -> pd.DataFrame:
    if isinstance(X, pd.DataFrame):
        return X.rename(columns=str).reset_index(drop=True)
    values = np.asarray(X, dtype=np.float64)
    if values.ndim != 2:
        raise ValueError(f"X has {values.ndim} dimensions. It needs a row for each unit and a column for each output.")
    return pd.DataFrame(values).add_prefix("x")
