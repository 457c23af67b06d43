"""Makes the data of a reference fit, fits them with SciPy, and writes both where the tests find them."""
import itertools
import pathlib
import sys
import zlib

import numpy as np
from scipy import integrate, optimize, stats

FOLDER = pathlib.Path(__file__).parent / "fits"
R = 8.31446261815324e-3  # kJ/(mol K)


def grid(*axes):
    return np.array(list(itertools.product(*axes)), float)


def ode(slopes, start, times, begin=0):
    """The states at some times, which may repeat, one row a state."""
    distinct, places = np.unique(np.append(times, begin), return_inverse=True)
    path = integrate.odeint(slopes, start, distinct, tfirst=True, rtol=1e-12, atol=1e-14, mxstep=100000)
    return path[places[:-1]].T


def each(model):
    """Makes a model of one row into one of columns."""
    return lambda p, *columns: np.array([model(p, *row) for row in zip(*columns)]).T


def runs(model):
    """The same for a model of one run: its times, and then one other condition."""
    def columns(p, times, other):
        return np.hstack([np.atleast_2d(model(p, times[other == value], value)) for value in dict.fromkeys(other)])
    return columns


def root(function, low, high):
    return optimize.brentq(function, low, high, xtol=1e-15, rtol=1e-14)


def minimum(residuals, start, low=-np.inf, high=np.inf, tolerance=1e-13):
    size = np.abs(start)
    fit = optimize.least_squares(
        lambda u: residuals(u * size), start / size, bounds=(low / size, high / size),
        jac="3-point", diff_step=1e-4, xtol=tolerance, ftol=tolerance, gtol=None)
    return fit.x * size, 2 * fit.cost, fit.jac / size


def profile_end(residuals, best, lean, target):
    """Where the sum of squares reaches the target, with the first parameter held and the others fitted again."""
    def excess(share):
        point = best + share * lean
        if len(best) == 1:
            return np.sum(residuals(point) ** 2) - target
        return minimum(lambda others: residuals(np.append(point[0], others)), point[1:], tolerance=1e-7)[1] - target
    return best[0] + lean[0] * optimize.brentq(excess, 0.6, 1.6, xtol=1e-4)


def lack_of_fit(rows, measured, sigmas, ssr, freedom):
    pure, pure_freedom = 0, 0
    for row, column in itertools.product(np.unique(rows, axis=0), range(len(measured))):
        here = (rows == row).all(axis=1) & ~np.isnan(measured[column])
        if here.sum() > 1:
            values, weights = measured[column, here], sigmas[column, here] ** -2.0
            pure += np.sum(weights * (values - np.average(values, weights=weights)) ** 2)
            pure_freedom += here.sum() - 1
    rest = freedom - pure_freedom
    return stats.f.sf((ssr - pure) / rest / (pure / pure_freedom), rest, pure_freedom) if pure_freedom else None


def expectations(residuals, truth, units, absolute, bounds):
    low, high = np.array(bounds or (-np.inf, np.inf))
    best, ssr, jacobian = minimum(residuals, np.clip(list(truth.values()), 1.01 * low, high), low, high)
    count, size = jacobian.shape
    variance = 1 if absolute else ssr / (count - size)
    inverse = np.linalg.pinv(jacobian * best)
    covariance = variance * inverse @ inverse.T * np.outer(best, best)
    errors = np.sqrt(np.diag(covariance))
    lines = [f"estimate {name} {b:.9g} {e:.6g} {unit}" for name, b, e, unit in zip(truth, best, errors, units)]
    if not bounds:
        reach = stats.norm.ppf(0.975) if absolute else stats.t.ppf(0.975, count - size)
        ends = [profile_end(residuals, best, side * reach * covariance[0] / errors[0], ssr + reach**2 * variance)
                for side in (-1, 1)]
        lines.append(f"profile {ends[0]:.8g} {ends[1]:.8g}")
    k = size + (not absolute)
    aicc = (ssr if absolute else count * np.log(ssr / count)) + 2 * k + 2 * k * (k + 1) / (count - k - 1)
    return lines + [f"ssr {ssr:.9g}", f"aicc {aicc:.8g}"], ssr, count - size


def case(name, text, header, rows, model, truth, noise, sigma=None, share=None, gaps=(), bounds=None, files=1):
    """Truth maps each estimate to 'number unit'. Noise and sigma are in the columns' units, one for all or for each."""
    if sys.argv[1:] and name not in sys.argv[1:]:
        return
    units = [value.partition(" ")[2] for value in truth.values()]
    truth = {key: float(value.split()[0]) for key, value in truth.items()}
    exact = np.atleast_2d(model(list(truth.values()), *rows.T))
    scatter = np.reshape(noise, (-1, 1)) * np.random.default_rng(zlib.crc32(name.encode())).normal(size=exact.shape)
    measured = np.vectorize(lambda value: float(f"{value:.6g}"))(exact + scatter * (exact if share else 1))
    for gap in gaps:
        measured[gap] = np.nan
    sigmas = share * np.abs(measured) if share else np.reshape(sigma or 1, (-1, 1)) * np.ones(exact.shape)

    def residuals(p):
        return ((measured - np.atleast_2d(model(p, *rows.T))) / sigmas)[~np.isnan(measured)]

    lines, ssr, freedom = expectations(residuals, truth, units, "sigma-is: absolute" in text, bounds)
    if (probability := lack_of_fit(rows, measured, sigmas, ssr, freedom)) is not None:
        lines.append(f"lack-of-fit {probability:.6g}")

    FOLDER.mkdir(exist_ok=True)
    tables = [f"{name}.csv"] if files == 1 else [f"{name}-{k + 1}.csv" for k in range(files)]
    for table, part in zip(tables, np.array_split(np.hstack([rows, measured.T]), files)):
        cells = [",".join("" if np.isnan(value) else f"{value:.9g}" for value in row) for row in part]
        (FOLDER / table).write_text("\n".join([header, *cells, ""]))
    body = "\n".join(line[4:] for line in text.strip("\n").rstrip().split("\n"))
    estimate = "" if "estimate:" in text else f"  estimate: [{', '.join(truth)}]\n"
    head = "".join(f"# SciPy: {line.strip()}\n" for line in lines)
    (FOLDER / f"{name}.yaml").write_text(f"{head}{body}\n{estimate}  data: [{', '.join(tables)}]\n")
