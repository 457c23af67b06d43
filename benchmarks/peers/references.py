"""The right answer at every point of a sweep: a Chebyshev series through a few very tight solutions."""
import numpy as np
from numpy.polynomial import Chebyshev
from scipy.integrate import solve_ivp

from with_scipy import cooled_tube, robertson, robertson_jacobian

AGREEMENT = 2e-8


def stiff(k1):
    """By Radau, which no peer uses."""
    return solve_ivp(robertson, (0, 1e5), (1, 0, 0), "Radau", args=(k1,), jac=robertson_jacobian, rtol=1e-11, atol=1e-17).y[0, -1]


def tube(temperature):
    """By DOP853, which no peer uses."""
    return solve_ivp(cooled_tube, (0, 200), (2, 0, temperature), "DOP853", rtol=1e-13, atol=1e-15).y[1, -1]


def interpolant(solve, low, high):
    """The nodes are doubled until the series predicts the new ones. Answers are positive, and fitted in logarithms."""

    def nodes(intervals):
        return low + (high - low) * (1 - np.cos(np.linspace(0, np.pi, intervals + 1))) / 2

    x = nodes(8)
    y = np.log([solve(value) for value in x])
    while len(x) < 2000:
        fresh = nodes(2 * (len(x) - 1))[1::2]
        found = np.log([solve(value) for value in fresh])
        miss = np.max(np.abs(Chebyshev.fit(x, y, len(x) - 1)(fresh) - found))
        x, y = np.append(x, fresh), np.append(y, found)
        if miss < AGREEMENT:
            series = Chebyshev.fit(x, y, len(x) - 1)
            return lambda inputs: np.exp(series(inputs))
    raise ArithmeticError("The reference does not converge.")
