"""The peers of the benchmarks. Each command reads a JSON request on standard input and prints a JSON answer."""
import json
import sys
import time
from collections.abc import Callable
from itertools import combinations_with_replacement

import clarabel
import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.linalg.lapack import dpotrf
from scipy.optimize import linprog
from statsmodels.api import OLS
from statsmodels.nonparametric.kernel_regression import KernelReg

Floats = NDArray[np.float64]
Pairs = NDArray[np.bool_]

# Those of sddf's certificate: the relative gap, and the worst violation.
TOLERANCE = 1e-8

# Constraint generation starts each plane with its nearest points, and adds its worst few in each round.
NEIGHBOURS = 10
ADDED = 5


def solve_pairs(z: Floats, direction: list[float], pairs: Pairs) -> tuple[float, Floats]:
    """CNLS-d under some constraints, by Clarabel. Returns the objective, and how far each point is past each plane."""
    n, m = z.shape
    size = n * (1 + m)
    j, i = np.nonzero(pairs)
    pair, slope = np.arange(len(i)), np.arange(n * m)
    rows = np.concatenate([pair, pair, np.repeat(pair, m), len(i) + slope])
    columns = np.concatenate([i, j, (n + m * j[:, None] + np.arange(m)).ravel(), n + slope])
    values = np.concatenate([np.ones(len(i)), -np.ones(len(i)), (z[j] - z[i]).ravel(), -np.ones(n * m)])
    inequalities = sparse.csc_matrix((values, (rows, columns)), shape=(len(i) + n * m, size))
    translation = sparse.csc_matrix((direction * n, (slope // m, n + slope)), shape=(n, size))
    settings = clarabel.DefaultSettings()
    settings.verbose = False
    settings.max_threads = 1
    settings.tol_gap_rel = settings.tol_gap_abs = settings.tol_feas = TOLERANCE
    answer = clarabel.DefaultSolver(
        sparse.diags(np.repeat([2.0, 0.0], [n, n * m]), format="csc"),
        np.zeros(size),
        sparse.vstack([translation, inequalities], format="csc"),
        np.repeat([1.0, 0.0], [n, inequalities.shape[0]]),
        [clarabel.ZeroConeT(n), clarabel.NonnegativeConeT(inequalities.shape[0])],
        settings,
    ).solve()
    errors, slopes = np.array(answer.x[:n]), np.array(answer.x[n:]).reshape(n, m)
    return answer.obj_val, errors - (errors - (slopes * z).sum(axis=1))[:, None] - slopes @ z.T


def clarabel_all(points: list[float], direction: list[float]) -> dict[str, float]:
    z = np.array(points).reshape(-1, len(direction))
    start = time.perf_counter()
    objective, _ = solve_pairs(z, direction, ~np.eye(len(z), dtype=bool))
    return {"seconds": time.perf_counter() - start, "objective": objective}


def clarabel_generated(points: list[float], direction: list[float]) -> dict[str, float]:
    z = np.array(points).reshape(-1, len(direction))
    start = time.perf_counter()
    planes = np.arange(len(z))[:, None]
    pairs = np.zeros((len(z), len(z)), dtype=bool)
    pairs[planes, np.linalg.norm(z[:, None] - z, axis=2).argsort(axis=1)[:, :NEIGHBOURS]] = True
    np.fill_diagonal(pairs, False)
    while True:
        objective, violations = solve_pairs(z, direction, pairs)
        violations[pairs] = 0
        if violations.max() <= TOLERANCE:
            return {"seconds": time.perf_counter() - start, "objective": objective}
        worst = violations.argsort(axis=1)[:, -ADDED:]
        pairs[planes, worst] |= violations[planes, worst] > TOLERANCE


def statsmodels_translog(cost: list[float], outputs: list[list[float]], folds: list[int]) -> dict[str, float]:
    """A translog for each fold and one for all rows. The error is the mean of the folds' held-out log MSEs."""
    start = time.perf_counter()
    logs, response, fold_of = np.log(outputs), np.log(cost), np.array(folds)
    products = [first * second for first, second in combinations_with_replacement(logs, 2)]
    terms = np.column_stack([np.ones(len(cost)), *logs, *products])
    errors = []
    for fold in set(folds):
        held = fold_of == fold
        predicted = OLS(response[~held], terms[~held]).fit().predict(terms[held])
        errors.append(np.mean((response[held] - predicted) ** 2))
    OLS(response, terms).fit()
    return {"seconds": time.perf_counter() - start, "objective": float(np.mean(errors))}


def openblas_cholesky(size: int) -> dict[str, float]:
    def once() -> float:
        a = np.asfortranarray(np.ones((size, size)) + size * np.eye(size))
        start = time.perf_counter()
        dpotrf(a, lower=1, clean=0, overwrite_a=1)
        return time.perf_counter() - start

    return {"seconds": min(once() for _ in range(5))}


def statsmodels_bandwidths(cost: list[float], outputs: list[list[float]]) -> dict[str, float]:
    start = time.perf_counter()
    model = KernelReg(np.array(cost), np.array(outputs).T, "c" * len(outputs), "ll", bw="cv_ls")
    seconds = time.perf_counter() - start
    return {"seconds": seconds, "objective": float(np.squeeze(model.cv_loo(model.bw, model.est["ll"])))}


def highs_dea(columns: list[list[float]]) -> dict[str, float]:
    """A cost function's input scores under variable returns. The time is from 100 rows spread through them all."""
    cost, *outputs = (np.array(column) / max(column) for column in columns)
    made = np.array(outputs)
    rows = np.linspace(0, len(cost) - 1, 100).astype(int)
    start = time.perf_counter()
    for row in rows:
        linprog(cost, -made, -made[:, row], np.ones((1, len(cost))), [1], method="highs")
    return {"seconds": (time.perf_counter() - start) * len(cost) / len(rows)}


if __name__ == "__main__":
    peers: list[Callable[..., dict[str, float]]] = [
        clarabel_all,
        clarabel_generated,
        statsmodels_translog,
        statsmodels_bandwidths,
        openblas_cholesky,
        highs_dea,
    ]
    commands = {peer.__name__: peer for peer in peers}
    print(json.dumps(commands[sys.argv[1]](**json.load(sys.stdin))))
