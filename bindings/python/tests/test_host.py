"""The library must not end the process that has loaded it, whatever that process is denied."""
import os
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="These are Linux's limits and Linux's loader.")

STUDY = """
import sddf
rows = sddf.sample().query("year == 2009").head(60)
def studied(_):
    return sddf.study(rows, cost="cost", outputs=["major_therapeutic", "minor_therapeutic"]).report("report.html")
studied(0)
"""


def run(script, folder, limit="unlimited", **environment):
    command = ["bash", "-c", f'ulimit -v {limit} && exec "$0" -c "$1"', sys.executable, script]
    done = subprocess.run(
        command, cwd=folder, env=os.environ | environment, capture_output=True, text=True, timeout=600
    )
    assert done.returncode == 0, done.stderr
    assert (folder / "report.html").stat().st_size > 10_000


@pytest.mark.parametrize("taken", [1, 2 * 10**9])
def test_a_study_and_a_forked_one_run_in_4_gb_of_address_space(tmp_path, taken):
    hold = f"import mmap; held = mmap.mmap(-1, {taken})"
    fork = "import multiprocessing; multiprocessing.get_context('fork').Pool(1).map_async(studied, [0]).get(300)"
    run(f"{hold}{STUDY}{fork if taken == 1 else ''}", tmp_path, limit=4_000_000)


def test_a_study_runs_where_libssl_cannot_be_loaded(tmp_path):
    for name in ["libssl.so", "libssl.so.3", "libssl.so.1.1"]:
        (tmp_path / name).touch()
    run(STUDY, tmp_path, LD_LIBRARY_PATH=str(tmp_path))
