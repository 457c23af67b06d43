"""What the answers to the mixed problems share."""
import pathlib

import numpy as np
from scipy import integrate, optimize

FOLDER = pathlib.Path(__file__).parent / "problems"
R = 8.31446261815324

FLAT = 1e-4  # the place of a flat optimum
TUBE = 3e-4  # a transient tube


def arrhenius(k, energy, reference, T):
    return k * np.exp(-energy / R * (1 / T - 1 / reference))


def ode(slopes, start, end, begin=0, stop=None):
    """The path, with path.sol(t). It ends early where stop(t, y) passes zero."""
    if stop:
        stop.terminal = True
    return integrate.solve_ivp(
        slopes, (begin, end), start, method="LSODA", rtol=1e-12, atol=1e-14, dense_output=True, events=stop)


def root(function, low, high):
    return optimize.brentq(function, low, high, xtol=1e-14, rtol=1e-13)


def peak(function, low, high):
    """The place and the height of the highest peak."""
    grid = np.linspace(low, high, 60)
    best = np.argmax([function(x) for x in grid])
    bracket = grid[max(best - 1, 0)], grid[min(best + 1, len(grid) - 1)]
    found = optimize.minimize_scalar(lambda x: -function(x), bounds=bracket, options={"xatol": 1e-10 * (high - low)})
    return max((found.x, -found.fun), (high, function(high)), key=lambda point: point[1])


def sampled(mean, deviation, samples):
    """A mean that is found by sampling may be four standard errors out."""
    return mean, 4 * deviation / np.sqrt(samples) / mean


def chance(share, samples):
    return sampled(share, np.sqrt(share * (1 - share)), samples)


def sphere(modulus):
    return 3 * (modulus / np.tanh(modulus) - 1) / modulus**2


def danckwerts(damkoehler, peclet):
    """The share of a first-order reactant that leaves a closed tube with dispersion."""
    q = np.sqrt(1 + 4 * damkoehler / peclet)
    return 4 * q * np.exp(peclet * (1 - q) / 2) / ((1 + q)**2 - (1 - q)**2 * np.exp(-q * peclet))


def write_data(name, header, rows):
    lines = [header] + [",".join(f"{cell:.10g}" for cell in row) for row in rows]
    (FOLDER / f"{name}.csv").write_text("\n".join(lines) + "\n")
