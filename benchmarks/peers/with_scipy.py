"""SciPy's odeint (LSODA), which keeps its step loop out of Python and so beats solve_ivp. Units are as in sweep.hpp."""
from math import exp

from scipy.integrate import odeint

import sweep


def robertson(_, c, k1):
    a, b, c = c.tolist()
    r1, r2, r3 = k1 * a, 1e4 * b * c, 3e7 * b * b
    return r2 - r1, r1 - r2 - r3, r3


def robertson_jacobian(_, c, k1):
    _, b, c = c.tolist()
    return (-k1, 1e4 * c, 1e4 * b), (k1, -1e4 * c - 6e7 * b, -1e4 * b), (0, 6e7 * b, 0)


def cooled_tube(_, y):
    a, b, temperature = y.tolist()
    coldness = (1 / temperature - 1 / 320) / 8.31446261815324
    r1, r2 = 0.01 * exp(-60e3 * coldness) * a, 0.001 * exp(-80e3 * coldness) * b
    return -r1, r1 - r2, (80e3 * r1 + 60e3 * r2 + 100 * (320 - temperature)) / 4000


def stiff(k1, rtol, atol):
    path = odeint(robertson, (1, 0, 0), (0, 1e5), (k1,), robertson_jacobian, rtol=rtol, atol=atol, mxstep=100000, tfirst=True)
    return path[1, 0]


def tube(temperature, rtol, atol):
    return odeint(cooled_tube, (2, 0, temperature), (0, 200), rtol=rtol, atol=atol, tfirst=True)[1, 1]


if __name__ == "__main__":
    sweep.run({"stiff-sweep": stiff, "cooled-tube-sweep": tube})
