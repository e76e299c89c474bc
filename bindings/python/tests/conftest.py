"""The tests run against the installed package. Those that compare it with the command find that on the path."""
import os
import shutil
import subprocess

import pytest

import sddf


@pytest.fixture(scope="session")
def whole_sample():
    return sddf.sample()


@pytest.fixture
def panel(whole_sample):
    """Forty synthetic hospitals in each of two years, under an index that is not their place."""
    rows = whole_sample[whole_sample.year < 2009].groupby("year").head(40)
    return rows.assign(weight=1 + rows.index % 3).set_axis([f"r{at}" for at in rows.index])


@pytest.fixture
def command(tmp_path, monkeypatch):
    """Runs `sddf COMMAND data.csv`, with options as Python takes them, into the folder out."""
    program = shutil.which("sddf")
    if program is None:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("The sddf command is not on the path.")
    monkeypatch.chdir(tmp_path)

    def run(words, data=None, **options):
        arguments = [program, *words.split(), "--out", "out"]
        if data is not None:
            data.to_csv("data.csv", index=False)
            arguments.append("data.csv")
        for key, value in options.items():
            arguments.append("--" + key.replace("_", "-"))
            if value is not True:
                arguments.append(",".join(map(str, value)) if isinstance(value, list) else str(value))
        return subprocess.run(arguments, capture_output=True, text=True)

    return run
