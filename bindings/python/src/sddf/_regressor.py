"""A cost function for scikit-learn."""
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray
from sklearn.base import BaseEstimator, RegressorMixin
from sklearn.utils.validation import check_array, check_consistent_length, check_is_fitted, column_or_1d

from . import _fits
from ._call import Watcher
from ._tables import as_frame

COST = "cost"
WEIGHT = "sample_weight"

# With any of these, the user has chosen the model.
OF_A_MODEL = ("estimator", "noise", "scale", "slope_bound", "shrinkage", "solver", "disposal")

# Rows are all data here, and each needs its prediction.
EVERY_ROW: dict[str, Any] = {"missing": "error", "keep_totals": True, "na": "none"}


@dataclass(kw_only=True, repr=False, eq=False)
class CostRegressor(RegressorMixin, BaseEstimator):  # type: ignore[misc]
    """Cost, y, as a convex and rising function of the outputs, X.

    Its parameters are the options of `sddf.fit`, and one that is None has its default there. So by default it is the
    proportional estimator. With an option of CNLS-d, or a cost of zero or less, it is CNLS-d. Its direction is then
    `input`, unless another is given.

    In options y is called `cost`, and an array's columns `x0`, `x1` and so on. All columns of X are outputs, but for
    those that `context`, `effects` or `prices` name. After `fit`, `fit_` is the `sddf.Fit`.
    """

    estimator: str | None = None
    direction: str | Mapping[str, float] | None = None
    noise: str | None = None
    scale: str | None = None
    slope_bound: float | None = None
    shrinkage: float | None = None
    tau: float | None = None
    returns: str | None = None
    disposal: str | None = None
    form: str | None = None
    context: str | Sequence[str] | None = None
    effects: str | Sequence[str] | None = None
    prices: str | Sequence[str] | None = None
    efficiency: str | None = None
    super: bool | None = None
    bootstrap: int | None = None
    level: float | None = None
    seed: int | None = None
    where: str | Sequence[str] | None = None
    unit: str | None = None
    currency: str | None = None
    solver: str | None = None
    time_limit: float | None = None
    threads: int | None = None
    progress: Watcher | None = None

    def fit(self, X: ArrayLike, y: ArrayLike, sample_weight: ArrayLike | None = None) -> "CostRegressor":
        """A row of weight zero is left out.

        Without `efficiency`, the default estimator fits equal rows as one, with all their weight.
        """
        if y is None:
            raise ValueError("CostRegressor requires y to be passed, but the target y is None.")
        features = named(X)
        for reserved in (COST, WEIGHT):
            if reserved in features:
                raise ValueError(f"X has a column '{reserved}', which is the name of another argument. Rename it.")
        outputs = list(features.columns.difference(self._other_columns(), sort=False))
        check_array(features[outputs], ensure_min_samples=2, estimator=self)
        costs = check_array(column_or_1d(y, warn=True), ensure_2d=False, dtype=np.float64, input_name="y")
        check_consistent_length(features, costs, sample_weight)
        takes_weights = self.estimator in (None, "proportional") and self.efficiency is None
        rows = weighted(features.assign(**{COST: costs}), sample_weight, merge=takes_weights)

        options = {name: value for name, value in self.get_params().items() if value is not None} | EVERY_ROW
        if any(name in options for name in OF_A_MODEL) or (rows[COST] <= 0).any():
            options.setdefault("direction", "input")
        if WEIGHT in rows:
            options["weights"] = WEIGHT
        self.fit_ = _fits.fit(rows, inputs=COST, outputs=outputs, **options)
        self.n_features_in_ = features.shape[1]
        self._names = list(features.columns)
        self._outputs = outputs
        if has_names(X):
            self.feature_names_in_ = np.array(self._names, dtype=object)
        elif hasattr(self, "feature_names_in_"):
            del self.feature_names_in_
        return self

    def predict(self, X: ArrayLike) -> NDArray[np.float64]:
        """The frontier's cost of each row's outputs. Where it has none, that is NaN, with a warning."""
        check_is_fitted(self, "fit_")
        features = named(X)
        if features.shape[1] != self.n_features_in_:
            raise ValueError(
                f"X has {features.shape[1]} features, but CostRegressor is expecting {self.n_features_in_} features "
                "as input."
            )
        if not (has_names(X) and hasattr(self, "feature_names_in_")):
            features.columns = pd.Index(self._names)
        if missing := [name for name in self._names if name not in features]:
            raise ValueError(f"X has no column '{missing[0]}', which it had in the fit.")
        check_array(features[self._outputs], estimator=self)
        predictions = self.fit_.predict(features, threads=self.threads, **EVERY_ROW)
        return np.asarray(predictions["cost"], dtype=np.float64)

    def _other_columns(self) -> list[str]:
        given = [names for names in (self.context, self.effects, self.prices) if names is not None]
        return [name.strip() for names in given for name in (names.split(",") if isinstance(names, str) else names)]


def has_names(X: ArrayLike) -> bool:
    return hasattr(X, "columns")


def named(X: Any) -> pd.DataFrame:
    if has_names(X):
        return as_frame(X).rename(columns=str).reset_index(drop=True)
    return pd.DataFrame(check_array(X, dtype=np.float64, input_name="X")).add_prefix("x")


def weighted(rows: pd.DataFrame, sample_weight: ArrayLike | None, merge: bool) -> pd.DataFrame:
    """The rows that are to be fitted, with a column of weights if they need one."""
    weights = np.ones(len(rows)) if sample_weight is None else np.asarray(sample_weight, dtype=np.float64)
    if weights.ndim != 1 or not (weights >= 0).all():
        raise ValueError("sample_weight needs one number for each row, and none may be negative.")
    if not weights.any():
        raise ValueError("Every sample weight is zero.")
    kept = rows.assign(**{WEIGHT: weights})[weights > 0]
    if merge:
        totals = kept.groupby(list(rows.columns), dropna=False, observed=True)[WEIGHT].transform("sum")
        kept = kept.assign(**{WEIGHT: totals}).drop_duplicates(list(rows.columns))
    return kept.drop(columns=WEIGHT) if (kept[WEIGHT] == 1).all() else kept
