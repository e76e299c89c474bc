import json
from pathlib import Path

import pandas as pd
import pytest

import sddf

COST = {"inputs": "cost", "outputs": ["major_therapeutic", "minor_therapeutic"]}
STUDY = {"cost": "cost", "outputs": COST["outputs"], "id": "id"}
FITS = [
    {},
    {"estimator": "linear-ddf", "weights": "weight"},
    {"estimator": "dea", "direction": "own-input", "id": "id"},
    {"estimator": "dea", "direction": "own-output", "returns": "constant", "super": True},
    {"estimator": "dea", "direction": "own", "bads": "minor_diagnostic", "disposal": "weak"},
    {"estimator": "fdh", "direction": "own-output"},
    {"estimator": "quantile", "tau": [0.25, 0.9]},
    {"estimator": "expectile", "tau": 0.9, "by": "year"},
    {"noise": "proportional", "direction": "input", "effects": "year", "efficiency": "moments"},
    {"direction": "normal", "slope_bound": 0.5, "shrinkage": 0.1, "context": "weight", "deflator": "year"},
    {"estimator": "proportional", "id": "id"},
    {"estimator": "translog", "effects": "year"},
    {"estimator": "sfa", "form": "cobb-douglas", "id": "id", "persistent": True},
    {"estimator": "sbm", "returns": "increasing", "super": True},
    {"estimator": "dea", "bootstrap": 50, "context": "year", "prices": "weight"},
]


def assert_like_file(table, name):
    written = pd.read_csv(f"out/{name.replace('_', '-')}.csv", dtype=str, keep_default_na=False)
    assert (list(table), len(table)) == (list(written), len(written))
    for column, values in table.items():
        if pd.api.types.is_float_dtype(values):
            expected = [float(text or "nan") for text in written[column]]
            assert list(values) == pytest.approx(expected, rel=1e-9, abs=0, nan_ok=True), column
        else:
            texts = ["" if pd.isna(value) else str(value).lower() for value in values]
            assert texts == [text.lower() for text in written[column]], column


def assert_like_folder(result, done):
    assert done.returncode == 0, done.stderr
    names = {file.stem.replace("-", "_") for file in Path("out").glob("*.csv")}
    assert names == set(result.tables) - {"observed"}
    for name in names:
        assert_like_file(result.tables[name], name)
    assert result.warnings == [line[9:] for line in done.stderr.splitlines() if line.startswith("warning: ")]

    result.report("mine")
    for file in ["report.html", "tables.tex", *(f"charts/{chart.name}" for chart in Path("out/charts").glob("*"))]:
        assert Path("mine", file).read_bytes() == Path("out", file).read_bytes(), file


@pytest.mark.parametrize("options", FITS, ids=str)
def test_a_fit(command, panel, options):
    fit = sddf.fit(panel, **COST, **options)
    assert_like_folder(fit, command("fit", panel, **COST, **options))
    assert fit.summary["status"] == "optimal"
    assert fit.summary.keys() == json.loads(Path("out/summary.json").read_text()).keys()


@pytest.mark.parametrize("options", [FITS[0], FITS[2], FITS[8], FITS[9]], ids=str)
def test_each_opens_the_others_model(command, panel, options):
    command("fit", panel.iloc[::2], **COST, **options)
    theirs = sddf.load("out").predict(panel)
    sddf.fit(panel.iloc[::2], **COST, **options).save("saved.json")
    assert command("predict saved.json", panel).returncode == 0
    assert_like_file(theirs, "predictions")


def test_a_study_with_every_estimator(command, panel):
    options = dict(STUDY, by="year", bootstrap=20, efficiency="moments", significance=19, slope_bound=[0.5, 1])
    assert_like_folder(sddf.study(panel, **options), command("study", panel, **options))


def test_a_study_predicts_its_own_units_and_is_saved(panel):
    study = sddf.study(panel, **STUDY, by="year", compare="proportional", slope_bound=1, significance=0)
    for model, (year, units) in zip(study.models, study.units.groupby("period"), strict=True):
        predicted = model.predict(panel[panel.year == int(year)])
        assert list(predicted.cost) == pytest.approx(list(units.expected_cost), rel=1e-9)
    assert sddf.load(study.save("saved.json")).predict(panel).equals(study.predict(panel))
    assert study.predict(panel).equals(study.models[-1].predict(panel))


def test_a_panels_study_corrects_and_forecasts():
    hospitals = sddf.sample().groupby("year").head(200)
    quick = dict(directions="input", compare="proportional", slope_bound="none", significance=0, bootstrap=0)
    columns = dict(cost="cost", outputs=["major_therapeutic", "minor_therapeutic"], id="id", by="year")
    study = sddf.study(hospitals, **columns, **quick, output_noise={"major_therapeutic": 0.1})
    assert list(study.noise.sd[study.noise.column == "major_therapeutic"]) == [0.1]
    assert list(study.panel.quantity) == ["persistence", "short_run_share"]

    latest = study.predict(hospitals[hospitals.year == 2009])
    assert list(latest.cost) == pytest.approx(list(study.units.expected_cost[latest.index]), rel=1e-9)
    assert ((latest.forecast_low < latest.forecast) & (latest.forecast < latest.forecast_high)).all()


def test_a_production_study_answers_what_ifs_and_mergers(command, panel):
    options = dict(inputs=COST["outputs"], outputs="cost", directions="median", compare="proportional", significance=0)
    study = sddf.study(panel, **options)
    assert_like_folder(study, command("study", panel, **options))
    assert list(study.predict(panel[COST["outputs"]]).output) == pytest.approx(list(study.units.expected_output))

    mergers = sddf.merge(study, panel, [[1, 2], [3, 4, 5]])
    assert list(mergers.units) == ["1,2", "3,4,5"]
    by_id = study.merge(panel.head(2), list(panel.id.head(2)), id="id")
    assert by_id.saving[0] == mergers.saving[0]


def test_a_simulation_of_panels():
    scores = sddf.simulate([], panels=[dict(name="small", producers=40, output_noise=[0, 0.4])], replications=1).panels
    assert list(scores.case.unique()) == ["noise=0", "noise=0.4"]


def test_directions(command, panel):
    options = dict(STUDY, count=20, slope_bound=1)
    assert_like_folder(sddf.directions(panel, **options), command("directions", panel, **options))


@pytest.mark.parametrize("technology", ["dea", "cnls-d"])
def test_productivity(command, panel, technology):
    options = dict(COST, id="id", by="year", technology=technology)
    assert_like_folder(sddf.productivity(panel, **options), command("productivity", panel, **options))


def test_the_papers_simulations(command):
    mine = sddf.simulate(["exp1", "groups"], replications=2, observations=20)
    assert_like_folder(mine, command("simulate exp1,groups", replications=2, observations=20))


def test_a_sweep(command):
    sweep = [{"name": "mine", "technology": "line", "noise_level": [0.1, 0.3], "directions": [0, "pi/4"]}]
    Path("job.yaml").write_text(json.dumps({"kind": "simulate", "replications": 5, "experiments": sweep}))
    assert_like_folder(sddf.simulate(sweep, replications=5), command("run job.yaml"))


@pytest.mark.parametrize(
    "options",
    [
        {"outputs": "major_therapuetic"},
        {"estimator": "dae"},
        {"tau": 0.5},
        {"estimator": "fdh", "context": "weight"},
        {"shrinkage": float("nan")},
        {"direction": "cost=-1"},
    ],
    ids=str,
)
def test_a_refusal(command, panel, options):
    with pytest.raises(ValueError) as refusal:
        sddf.fit(panel, **{**COST, **options})
    errors = command("fit", panel, **{**COST, **options}).stderr
    assert f"error: {refusal.value}\n" == errors.replace("data.csv", "data")


def test_the_package_has_the_version_of_the_command(command):
    assert command("--version").stdout.split("+")[0].strip() == sddf.__version__
