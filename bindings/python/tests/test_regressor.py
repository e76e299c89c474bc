import pickle

import numpy as np
import pytest
from sklearn.base import clone, is_regressor
from sklearn.exceptions import NotFittedError
from sklearn.linear_model import LinearRegression
from sklearn.model_selection import GridSearchCV, cross_val_score
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import MinMaxScaler
from sklearn.utils.estimator_checks import parametrize_with_checks

import sddf

X = np.random.default_rng(1).uniform(1, 2, (90, 2))
CURVED = 10 + np.exp(2 * X).sum(axis=1)


def test_it_learns_a_curve_that_a_line_cannot():
    line = cross_val_score(LinearRegression(), X, CURVED)
    assert cross_val_score(sddf.CostRegressor(estimator="cnls-d"), X, CURVED).min() > 0.99 > line.max()
    assert (cross_val_score(sddf.CostRegressor(), X, CURVED) > line).all()
    assert is_regressor(sddf.CostRegressor())


def test_a_search_sets_any_option_in_other_processes():
    grid = {"costregressor__shrinkage": np.array([100, 0]), "costregressor__estimator": ["cnls-d"]}
    search = GridSearchCV(make_pipeline(MinMaxScaler(), sddf.CostRegressor()), grid, cv=3, n_jobs=2).fit(X, CURVED)
    assert search.best_params_["costregressor__shrinkage"] == 0
    assert np.isfinite(search.cv_results_["mean_test_score"]).all()


def test_clones_and_pickles():
    fitted = sddf.CostRegressor(noise="proportional").fit(X, CURVED)
    assert list(pickle.loads(pickle.dumps(fitted)).predict(X)) == list(fitted.predict(X))
    assert repr(clone(fitted)) == "CostRegressor(noise='proportional')"
    with pytest.raises(NotFittedError):
        clone(fitted).predict(X)


def test_it_is_the_fit_along_cost_with_named_columns_weights_and_context(panel):
    features = panel[["major_therapeutic", "year", "minor_therapeutic"]]
    regressor = sddf.CostRegressor(context="year").fit(features, panel.cost, sample_weight=panel.weight)
    outputs = ["major_therapeutic", "minor_therapeutic"]
    fit = sddf.fit(panel, inputs="cost", outputs=outputs, context="year", weights="weight")
    expected = pytest.approx(list(fit.observations.fitted_cost), rel=1e-6)
    assert list(regressor.predict(features.iloc[:, ::-1])) == expected
    assert list(regressor.predict(features.to_numpy())) == expected


def test_bad_features_are_refused():
    fitted = sddf.CostRegressor().fit(X, CURVED)
    with pytest.raises(ValueError, match="NaN"):
        fitted.predict([[1, 1], [1, np.nan]])
    with pytest.raises(ValueError, match="3 features"):
        fitted.predict([[1, 1, 1]])


@parametrize_with_checks([sddf.CostRegressor()])
def test_it_meets_the_checks_of_scikit_learn(estimator, check):
    check(estimator)


def test_options_are_attributes_and_an_unknown_one_is_refused():
    regressor = sddf.CostRegressor(estimator="cnls-d")
    assert (regressor.estimator, regressor.shrinkage) == ("cnls-d", None)
    regressor.estimator = "linear"
    assert regressor.fit(X, CURVED).fit_.summary["estimator"] == "linear"
    with pytest.raises(ValueError, match="shrinkge"):
        regressor.set_params(shrinkge=1)


def test_a_row_of_weight_zero_is_left_out():
    spoilt = np.concatenate([CURVED[:-1], [1e6]])
    fitted = sddf.CostRegressor().fit(X, spoilt, sample_weight=[1] * 89 + [0])
    assert list(fitted.predict(X)) == list(sddf.CostRegressor().fit(X[:-1], CURVED[:-1]).predict(X))


def test_an_estimator_that_takes_no_weights_fits_equal_rows():
    regressor = sddf.CostRegressor(estimator="dea").fit([[1], [2], [2], [3], [4]], [2, 3, 3, 8, 9])
    assert regressor.predict([[2], [3]]) == pytest.approx([3, 6])


def test_efficiency_takes_no_weights_and_so_scores_each_of_equal_rows():
    rows = [0, *range(len(X))]
    fit = sddf.CostRegressor(efficiency="moments").fit(X[rows], CURVED[rows]).fit_
    assert len(fit.observations.efficiency) == len(rows)
