"""Only the current releases, from conda-forge, have polars. They have no pyarrow."""
import pandas as pd
import pytest

import sddf

pl = pytest.importorskip("polars")

OUTPUTS = ["major_therapeutic", "minor_therapeutic"]


@pytest.fixture
def frame(panel):
    return pl.DataFrame({name: values.tolist() for name, values in panel.items()})


def test_a_fit_is_that_of_the_same_pandas_frame(panel, frame):
    options = {"inputs": "cost", "outputs": OUTPUTS, "id": "id", "by": "year"}
    expected = sddf.fit(panel.reset_index(drop=True), **options).observations
    pd.testing.assert_frame_equal(sddf.fit(frame, **options).observations, expected)


def test_nulls_long_ids_and_the_order_of_an_enum_are_kept():
    frame = pl.DataFrame(
        {
            "id": [2**60 + 1, 2**60 + 2, None, 2**60 + 1, 2**60 + 2],
            "season": pl.Series(["wet", "wet", "wet", "dry", "dry"], dtype=pl.Enum(["wet", "dry"])),
            "cost": [2.0, 3.0, None, 4.0, 9.0],
            "visits": [1, 2, None, 3, 4],
        }
    )
    fit = sddf.fit(frame, inputs="cost", outputs="visits", id="id", by="season", estimator="dea")
    assert list(fit.observations.period) == ["wet", "wet", "dry", "dry"]
    assert str(fit.observations.id[0]) == str(2**60 + 1)
    assert list(fit.excluded_rows.row) == [3]


def test_the_regressor_goes_by_the_names_of_the_columns(panel, frame):
    regressor = sddf.CostRegressor().fit(frame[OUTPUTS], frame["cost"])
    assert list(regressor.feature_names_in_) == OUTPUTS
    assert list(regressor.predict(frame[OUTPUTS[::-1]])) == list(regressor.predict(panel[OUTPUTS]))
    with pytest.raises(ValueError, match="no column 'minor_therapeutic'"):
        regressor.predict(frame[["major_therapeutic", "major_diagnostic"]])
