"""The fit of pinene.yaml with SciPy, warm and in process: the median CPU time of a fit with its standard errors."""
import os
import time

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
from scipy.integrate import odeint
from scipy.optimize import least_squares

table = np.loadtxt(os.path.join(os.environ["RETORT_PUBLIC_DATA"], "classic/pinene.csv"), delimiter=",", skiprows=1)
times, measured = np.append(0, table[:, 0]), table[:, 1:]


def slopes(y, _, k1, k2, k3, k4, k5):
    pinene, _, alloocimene, _, dimer = y
    exchange = k4 * alloocimene - k5 * dimer
    return [-(k1 + k2) * pinene, k1 * pinene, k2 * pinene - k3 * alloocimene - exchange, k3 * alloocimene, exchange]


def residuals(logarithms):
    return (odeint(slopes, [100, 0, 0, 0, 0], times, args=tuple(np.exp(logarithms)))[1:] - measured).ravel()


def fit():
    best = least_squares(residuals, np.log(np.full(5, 1e-4)))
    variance = 2 * best.cost / (measured.size - 5)
    return np.exp(best.x), np.exp(best.x) * np.sqrt(variance * np.diag(np.linalg.inv(best.jac.T @ best.jac))), 2 * best.cost


def milliseconds():
    start = time.process_time()
    fit()
    return 1000 * (time.process_time() - start)


print("k, its errors and ssr:", *fit())
print(f"SciPy: {np.median([milliseconds() for _ in range(31)]):.1f} ms")
