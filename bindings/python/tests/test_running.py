import multiprocessing
import platform
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import sddf
from sddf import _library

COST = {"inputs": "cost", "outputs": ["major_therapeutic", "minor_therapeutic"]}


def objective(data):
    return sddf.fit(data, **COST).summary["objective"]


def studied(data):
    study = sddf.study(data, cost="cost", outputs=COST["outputs"], slope_bound=1, compare="linear", significance=0)
    return list(study.scores.cost_mse)


def test_a_fit_that_did_not_converge_warns(whole_sample):
    with pytest.warns(sddf.ConvergenceWarning, match="time-limit"):
        fit = sddf.fit(whole_sample, **COST, estimator="quantile", tau=0.5, time_limit=1e-6)
    assert not fit.converged
    assert repr(fit).startswith("The fit did not converge")


def test_ctrl_c_stops_a_fit_of_many_minutes(panel):
    # A shell starts its background jobs with this signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    values = np.random.default_rng(1).random((30_000, 5))
    threads = threading.active_count()
    with pytest.raises(KeyboardInterrupt):
        sddf.fit(values, inputs=0, outputs=[1, 2, 3, 4], progress=lambda _: signal.raise_signal(signal.SIGINT))
    assert threading.active_count() == threads
    assert objective(panel) > 0


def test_progress_rises_on_the_callers_thread_and_an_error_in_it_stops_the_work():
    seen = []

    def watch(share):
        seen.append((share, threading.get_ident()))
        if share > seen[0][0]:
            raise LookupError("enough")

    with pytest.raises(LookupError):
        sddf.simulate("exp1", replications=10_000_000, progress=watch)
    assert 0 <= seen[0][0] < seen[-1][0] < 1
    assert {thread for _, thread in seen} == {threading.get_ident()}


def test_calls_from_many_threads(panel):
    parts = [panel.iloc[start:] for start in range(16)]
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(objective, parts)) == [objective(part) for part in parts]


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux forks by default.")
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_forked_process_after_the_library_has_run(panel):
    expected = studied(panel)
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map_async(studied, [panel] * 4).get(timeout=120) == [expected] * 4


@pytest.mark.skipif(sys.platform != "linux" or platform.machine() != "x86_64", reason="It reads Linux's flags.")
def test_the_build_is_the_widest_that_the_processor_has():
    flags = set(Path("/proc/cpuinfo").read_text().split())
    suffix = "-avx512" if {"avx512f", "avx512bw", "avx512vl"} <= flags else "-avx2" if "avx2" in flags else ""
    assert _library.best_file().name == f"libsddf{suffix}.so"


def test_the_plain_build_finds_the_same_optimum(panel, monkeypatch):
    expected = objective(panel)
    monkeypatch.setattr(_library, "best_build", lambda: _library.open_build(_library.FOLDER / _library.PLAIN_BUILD))
    assert objective(panel) == pytest.approx(expected, rel=1e-7)
