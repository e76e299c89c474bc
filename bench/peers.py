"""The peers of the benchmarks. Each command reads a JSON request on standard input and prints a JSON answer."""
import json
import sys
import time
from collections.abc import Callable

import numpy as np


def cvxopt_fit(points: list[float], direction: list[float]) -> dict[str, float]:
    """CNLS-d with all its constraints, as a sparse QP in the residuals and then each plane's slopes."""
    from cvxopt import matrix, solvers, spmatrix

    z = np.array(points).reshape(-1, len(direction))
    n, m = z.shape
    size = n * (1 + m)
    j, i = np.nonzero(1 - np.eye(n))
    pair, slope = np.arange(len(i)), np.arange(n * m)
    rows = np.concatenate([pair, pair, np.repeat(pair, m), len(i) + slope])
    columns = np.concatenate([i, j, (n + m * j[:, None] + np.arange(m)).ravel(), n + slope])
    values = np.concatenate([np.ones(len(i)), -np.ones(len(i)), (z[j] - z[i]).ravel(), -np.ones(n * m)])
    inequalities = spmatrix(values.tolist(), rows.tolist(), columns.tolist(), (len(i) + n * m, size))
    translation = spmatrix(list(direction) * n, (slope // m).tolist(), (n + slope).tolist(), (n, size))
    squares = spmatrix(2.0, range(n), range(n), (size, size))
    options = {"show_progress": False, "reltol": 1e-8, "feastol": 1e-8, "abstol": 1e-14}
    start = time.perf_counter()
    answer = solvers.qp(
        squares,
        matrix(0.0, (size, 1)),
        inequalities,
        matrix(0.0, (inequalities.size[0], 1)),
        translation,
        matrix(1.0, (n, 1)),
        options=options,
    )
    return {"seconds": time.perf_counter() - start, "objective": answer["primal objective"]}


def openblas_cholesky(size: int) -> dict[str, float]:
    from scipy.linalg.lapack import dpotrf

    def once() -> float:
        a = np.asfortranarray(np.ones((size, size)) + size * np.eye(size))
        start = time.perf_counter()
        dpotrf(a, lower=1, clean=0, overwrite_a=1)
        return time.perf_counter() - start

    return {"seconds": min(once() for _ in range(5))}


def statsmodels_bandwidths(cost: list[float], outputs: list[list[float]]) -> dict[str, float]:
    from statsmodels.nonparametric.kernel_regression import KernelReg

    start = time.perf_counter()
    model = KernelReg(np.array(cost), np.array(outputs).T, "c" * len(outputs), "ll", bw="cv_ls")
    seconds = time.perf_counter() - start
    return {"seconds": seconds, "objective": float(np.squeeze(model.cv_loo(model.bw, model.est["ll"])))}


def highs_dea(columns: list[list[float]]) -> dict[str, float]:
    """A cost function's input scores under variable returns. The time is from 100 rows spread through them all."""
    from scipy.optimize import linprog

    cost, *outputs = (np.array(column) / max(column) for column in columns)
    made = np.array(outputs)
    rows = np.linspace(0, len(cost) - 1, 100).astype(int)
    start = time.perf_counter()
    for row in rows:
        linprog(cost, -made, -made[:, row], np.ones((1, len(cost))), [1], method="highs")
    return {"seconds": (time.perf_counter() - start) * len(cost) / len(rows)}


if __name__ == "__main__":
    peers: list[Callable[..., dict[str, float]]] = [cvxopt_fit, openblas_cholesky, statsmodels_bandwidths, highs_dea]
    commands = {peer.__name__: peer for peer in peers}
    print(json.dumps(commands[sys.argv[1]](**json.load(sys.stdin))))
