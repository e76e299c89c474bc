import decimal
import pickle

import numpy as np
import pandas as pd
import pytest

import sddf

# The hull passes through all but the third row, whose cost at 3 visits could be 6.
ROWS = {"cost": [2, 3, 8, 9], "visits": [1, 2, 3, 4]}
DEA = {"inputs": "cost", "outputs": "visits", "estimator": "dea", "direction": "own-input"}
EFFICIENCIES = pytest.approx([1, 1, 0.75, 1])


@pytest.mark.parametrize("dtype", ["int8", "uint64", "float32", "Int64", "Float64", "category", "string", object, str])
def test_any_type_of_column(dtype):
    assert list(sddf.fit(pd.DataFrame(ROWS).astype(dtype), **DEA).observations.efficiency) == EFFICIENCIES


def test_arrays_dicts_and_decimals():
    records = pd.DataFrame(ROWS).to_records(index=False)
    decimals = dict(ROWS, cost=[decimal.Decimal(cost) for cost in ROWS["cost"]])
    for data in (ROWS, records, decimals):
        assert list(sddf.fit(data, **DEA).observations.efficiency) == EFFICIENCIES
    array = np.array(list(ROWS.values())).T
    assert list(sddf.fit(array, **dict(DEA, inputs=0, outputs=np.arange(1, 2))).observations.efficiency) == EFFICIENCIES


@pytest.mark.parametrize("dtype", ["float64", "Int64", "category", "string", object])
def test_rows_with_gaps_are_left_out_and_the_rest_keep_their_index(dtype):
    data = pd.DataFrame({"cost": [None, 2, 3, None, 8, 9, 5], "visits": [None, 1, 2, 7, 3, 4, None]}, list("abcdefg"))
    with pytest.warns(sddf.SddfWarning, match="3 of 7 rows were left out") as caught:
        fit = sddf.fit(data.astype(dtype), **DEA)
    assert fit.observations.efficiency.to_dict() == pytest.approx({"b": 1, "c": 1, "e": 0.75, "f": 1})
    assert fit.excluded_rows.reason.to_dict() == {
        "a": "missing cost, visits",
        "d": "missing cost",
        "g": "missing visits",
    }
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    "ids", [[7, 8, 9, 10], [2**62 + at for at in range(4)], ["007", "# 8", "=1+1", "Łódź 北京"]], ids=str
)
def test_ids_come_back_whole(ids):
    fit = sddf.fit(dict(ROWS, name=ids), id="name", **DEA)
    expected = [str(each) for each in ids] if ids[0] == 2**62 else ids
    assert list(fit.observations.id) == expected
    assert list(fit.peers.loc[2].peer_id) == [expected[1], expected[3]]


def test_a_panel_in_the_index(panel):
    data = panel.set_index(["id", "year"])
    fit = sddf.fit(data, inputs="cost", outputs="major_therapeutic", by="year")
    assert fit.observations.index.equals(data.index)
    assert list(fit.observations.period) == list(panel.year)


def test_dates_as_periods(panel):
    data = panel.assign(day=pd.to_datetime(panel.year.astype(str)))
    fit = sddf.fit(data, inputs="cost", outputs="major_therapeutic", by="day")
    assert [each["period"] for each in fit.summary["periods"]] == ["2007-01-01", "2008-01-01"]


def test_columns_that_are_not_used_may_hold_anything():
    odd = dict(ROWS, lists=[[1], [], None, {}], when=pd.to_timedelta([1, 2, 3, 4]), text=["\0", "\ud800", "", 1j])
    assert list(sddf.fit(odd, **DEA).observations.efficiency) == EFFICIENCIES


def test_a_name_with_a_comma_stays_one_in_a_list():
    data = pd.DataFrame(ROWS).rename(columns={"visits": "visits, all"})
    assert "fitted_visits, all" in sddf.fit(data, **dict(DEA, outputs=["visits, all"])).observations


@pytest.mark.parametrize(
    "data, options, message",
    [
        (dict(ROWS, cost=[2, np.inf, 8, 9]), {}, "data: row 2, column 'cost': 'Infinity' is not a number."),
        (dict(ROWS, cost=[2, 3, "many", 9]), {}, "data: row 3, column 'cost': 'many' is not a number."),
        (dict(ROWS, cost=[2, 3, 8, None]), {"missing": "error"}, "data: row 4, column 'cost': the value is missing"),
        (pd.DataFrame(ROWS).iloc[:0], {}, "no rows"),
        (pd.DataFrame(ROWS)[["cost", "cost", "visits"]], {}, "could be column 1 or 2"),
        (ROWS, {"retruns": "constant"}, "unknown key 'retruns'. Did you mean 'returns'?"),
        (ROWS, {"store_data": "file.csv"}, "no file is read here"),
        (ROWS, {"sheet": "first"}, "only for files"),
        (ROWS, {"solver": "or-tools"}, "needs the sddf command"),
        (ROWS, {"threads": 0}, "at least 1"),
        (ROWS, {"id": print}, "id must be text"),
    ],
)
def test_bad_input(data, options, message):
    with pytest.raises(ValueError) as refusal:
        sddf.fit(data, **DEA, **options)
    assert message in str(refusal.value)


def test_costs_of_outputs_alone():
    predictions = sddf.fit(ROWS, **DEA).predict(pd.DataFrame({"visits": [1.5, 3, 5]}, index=list("abc")))
    assert predictions.cost.to_dict() == pytest.approx({"a": 2.5, "b": 6, "c": np.nan}, nan_ok=True)
    assert list(predictions.mc_visits[:2]) == pytest.approx([1, 3])
    assert list(predictions.flag) == ["", "", "impossible"]
    assert "distance" not in predictions


def test_several_fits_must_be_told_apart(panel):
    fit = sddf.fit(panel, inputs="cost", outputs="major_therapeutic", by="year")
    with pytest.raises(ValueError, match="2 fits"):
        fit.predict(panel)
    first = panel[panel.year == 2007]
    assert list(fit.models[0].predict(first).distance) == pytest.approx(list(fit.observations.residual[:40]), abs=1e-7)


def test_a_file_that_is_no_model_is_named(tmp_path):
    (tmp_path / "model.json").write_text("[1]")
    with pytest.raises(ValueError, match="model.json: "):
        sddf.load(tmp_path)


def test_a_result_pickles_and_shows_text_as_text(tmp_path):
    data = pd.DataFrame(ROWS).rename(columns={"cost": "<b>"})
    fit = pickle.loads(pickle.dumps(sddf.fit(data, **dict(DEA, inputs="<b>"))))
    assert "&lt;b&gt;" in fit._repr_html_() and "<b>" not in fit._repr_html_()
    assert "3 of 4 units" in fit.report(tmp_path / "page.html").read_text()
    assert [file.name for file in tmp_path.iterdir()] == ["page.html"]


def test_plots(panel):
    pytest.importorskip("matplotlib").use("agg")
    line = sddf.fit(ROWS, **DEA).plot().lines[0]
    assert line.get_xydata() == pytest.approx(np.array([[1, 2], [2, 3], [3, 6], [4, 9]]))

    fit = sddf.fit(panel, inputs="cost", outputs=["major_therapeutic", "minor_therapeutic"], deflator="weight")
    points = np.asarray(fit.plot().collections[0].get_offsets())
    assert points.T == pytest.approx(np.array([fit.observations.fitted_cost, panel.cost / panel.weight]))


@pytest.mark.parametrize("stages", [["before", "after"], [7, 3]], ids=str)
def test_an_ordered_category_keeps_its_order(stages):
    stage = pd.Categorical(np.repeat(stages, 2), stages, ordered=True)
    data = pd.DataFrame({"firm": ["a", "b"] * 2, "stage": stage, "cost": [2, 3] * 2, "visits": [1, 2, 2, 4]})
    periods = sddf.productivity(data, id="firm", by="stage", inputs="cost", outputs="visits").periods
    assert [periods["from"][0], periods["to"][0]] == stages
    assert periods.productivity[0] == pytest.approx(2)


def test_a_wide_frame_has_a_line_for_each_row_and_period():
    data = pd.DataFrame({"cost1": [2, 3], "visits1": [1, 2], "cost2": [2, 4], "visits2": [2, 5]}, index=["a", "b"])
    fit = sddf.fit(data, inputs="cost", outputs="visits", by="year", wide=True, estimator="dea")
    assert list(fit.observations.index) == ["a", "b", "a", "b"]
    assert list(fit.observed.observed_visits) == [1, 2, 2, 5]


def test_a_users_file_in_a_folder_is_replaced_only_if_that_is_asked_for(panel, tmp_path):
    options = dict(inputs="cost", outputs="major_therapeutic")
    fit = sddf.fit(panel, **options)
    (tmp_path / "model.json").write_text("mine")
    for write in (fit.save, fit.report):
        with pytest.raises(ValueError, match="model.json.*overwrite"):
            write(tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["model.json"]

    sddf.fit(panel, by="year", **options).report(tmp_path, overwrite=True)
    fit.report(tmp_path)
    fit.save(tmp_path)
    assert (tmp_path / "report.html").exists() and not (tmp_path / "models").exists()
