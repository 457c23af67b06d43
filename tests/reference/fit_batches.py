"""Reference fits of batches and plain regressions. Give names as arguments to write only those."""
import numpy as np
from numpy import exp
from fitting import R, case, grid, ode, runs

TIMES = [1, 2, 4, 6, 9, 13, 18, 25]


def batch(parameters, reactions, fit, initial="{concentrations: {A: 1 M}}", reactor="{type: batch}", fluid="liquid"):
    return f"""
    fluid: {fluid}
    parameters: {{{parameters}}}
    reactions: [{reactions}]
    initial: {initial}
    reactor: {reactor}
    fit:
      {fit}"""


def fit(conditions="t: t", measured="C_A: CA", more=""):
    return f"conditions: {{{conditions}}}\n      measured: {{{measured}}}" + (more and f"\n      {more}")


def decay(p, t):
    return exp(-p[0] * t)


def series(p, t):
    return np.array([exp(-p[0] * t), p[0] / (p[1] - p[0]) * (exp(-p[0] * t) - exp(-p[1] * t))])


def power_law(p, t):
    return np.maximum(1 - (1 - p[1]) * p[0] * t, 0) ** (1 / (1 - p[1]))


FIRST = "{equation: A -> B, k: k}"
SERIES = "{equation: A -> B, k: k1}, {equation: B -> C, k: k2}"
POWER = "{equation: A -> B, rate: k * (C_A / (1 M))^n}"
K12 = {"k1": "0.3 1/min", "k2": "0.1 1/min"}
ONE, TWO = "t (min),CA (M)", "t (min),CA (M),CB (M)"

for label, guess in [("high", "1e7"), ("low", "1e-9")]:
    case(f"guess-far-too-{label}", batch(f"k: {guess} 1/min", FIRST, fit()), ONE, grid(TIMES), decay, {"k": "0.1 1/min"}, 0.01)
case("guesses-off-both-ways", batch("k1: 3e3 1/min, k2: 1e-6 1/min", SERIES, fit(measured="C_A: CA, C_B: CB")),
     TWO, grid(TIMES), series, K12, 0.01)
case("guess-of-zero", batch("k1: 0 1/min, k2: 0 1/min", SERIES, fit(measured="C_A: CA, C_B: CB")),
     TWO, grid(TIMES), series, K12, 0.01)
case("gaps-and-replicates", batch("k1: 1 1/min, k2: 1 1/min", SERIES, fit(measured="C_A: CA, C_B: CB")),
     TWO, grid([0] + TIMES[:5] * 2), series, K12, 0.01, gaps=[(0, 2), (1, 4), (1, 7)])
case("several-files", batch("k1: 1 1/min, k2: 1 1/min", SERIES, fit(measured="C_A: CA, C_B: CB")),
     TWO, grid(TIMES + TIMES[2:]), series, K12, 0.01, files=2)
SIGMAS = "C_A: {column: CA, sigma: 5 mmol/L}, C_B: {column: CB, sigma: 0.02 M}"
for label, more in [("relative", ""), ("absolute", "sigma-is: absolute")]:
    case(f"sigma-{label}", batch("k1: 1 1/min, k2: 1 1/min", SERIES, fit(measured=SIGMAS, more=more)),
         TWO, grid(TIMES), series, K12, [0.005, 0.02], sigma=[0.005, 0.02])
case("sigma-in-per-cent", batch("k: 1 1/min", FIRST, fit(measured="C_A: {column: CA, sigma: 3 %}")),
     ONE, grid(TIMES * 2), decay, {"k": "0.6 1/min"}, 0.03, share=0.03)
case("conversion-in-per-cent", batch("k: 1 1/min", FIRST, fit(measured="X_A: X")),
     "t (min),X (%)", grid(TIMES), lambda p, t: 100 * (1 - decay(p, t)), {"k": "0.1 1/min"}, 1)
case("logarithm-as-response", batch("k: 1 1/min", FIRST, fit(measured="ln(C_A / (1 M)): y")),
     "t (min),y", grid(TIMES), lambda p, t: -p[0] * t, {"k": "0.8 1/min"}, 0.05)
case("rate-as-response", batch("k: 1 1/min", FIRST, fit(measured="-r_A: r")),
     "t (min),r (M/min)", grid(TIMES), lambda p, t: p[0] * decay(p, t), {"k": "0.1 1/min"}, 0.001)
case("active-bound",
     batch("k1: 1 1/min, k2: 0.5 1/min", SERIES,
           fit(measured="C_A: CA, C_B: CB", more="estimate: {k1: , k2: [0.12 1/min, 1 1/min]}")),
     TWO, grid(TIMES), series, K12, 0.01, bounds=([0, 0.12], [9, 1]))
for label, order, k in [("half", 0.5, 0.12), ("low", 0.2, 0.08), ("high", 2.3, 0.4)]:
    case(f"order-{label}", batch("k: 0.05 M/min, n: 1", POWER, fit()),
         ONE, grid(TIMES + [11, 21]), power_law, {"k": f"{k} M/min", "n": f"{order}"}, 0.005)
case("zero-order-runs-out", batch("k: 0.02 M/min", "{equation: A -> B, rate: k}", fit()),
     ONE, grid(TIMES), lambda p, t: np.maximum(1 - p[0] * t, 0), {"k": "0.09 M/min"}, 0.01)
case("initial-value", batch("k: 1 1/min", FIRST, fit()), ONE, grid(TIMES), lambda p, t: p[1] * decay(p, t),
     {"k": "0.1 1/min", "initial.concentrations.A": "2.5 M"}, 0.02)
case("initial-trace-of-product", batch("k: 1 1/min", FIRST, fit(measured="C_B: CB"), "{concentrations: {A: 1 M, B: 0 M}}"),
     "t (min),CB (M)", grid(TIMES), lambda p, t: p[1] + 1 - decay(p, t),
     {"k": "0.1 1/min", "initial.concentrations.B": "0.2 M"}, 0.005)
case("unstated-conditions",
     batch("k0: 1e3 1/min, E: 80 kJ/mol", "{equation: A -> B, k: 'arrhenius(k0, E)'}", fit("initial.temperature: T, t: t")),
     "T (degC),t (min),CA (M)", grid([20, 35, 50], TIMES[:6]),
     lambda p, T, t: exp(-p[1] * exp(-p[0] / R / (T + 273.15)) * t), {"E": "50 kJ/mol", "k0": "3e7 1/min"}, 0.001)
case("stiff", batch("k1: 0.1 1/s, k3: 1e3 1/(M*s)",
                    "{equation: A -> B, k: k1}, {equation: 2 B -> B + C, k: 3e7 1/(M*s)}, {equation: B + C -> A + C, k: k3}",
                    fit()),
     "t (s),CA (M)", grid([0.4, 1, 4, 10, 40, 100, 400, 4000]),
     lambda p, t: ode(lambda _, y: [-p[0] * y[0] + p[1] * y[1] * y[2], p[0] * y[0] - p[1] * y[1] * y[2] - 3e7 * y[1] ** 2,
                                    3e7 * y[1] ** 2], [1, 0, 0], t)[0], {"k1": "0.04 1/s", "k3": "1e4 1/(M*s)"}, 0.002)
case("gas-batch", batch("k: 1 1/min", "{equation: A -> 2 B, k: k}", fit(measured="P: {column: P, sigma: 0.01 barg}"),
                        "{temperature: 400 K, pressure: 2 bar, mole-fractions: {A: 1}}", fluid="gas"),
     "t (min),P (barg)", grid(TIMES), lambda p, t: 2 * (2 - decay(p, t)) - 1.01325, {"k": "0.1 1/min"}, 0.01, sigma=0.01)
case("time-as-response", batch("k: 1 1/(M*min)", "{equation: A -> B, rate: k * C_A^2}",
                               fit("initial.concentrations.A: CA0", "t: half")).replace("fit:", "until: X_A = 0.5\n    fit:"),
     "CA0 (M),half (min)", grid([0.5, 1, 2, 3, 4]), lambda p, c: 1 / p[0] / c, {"k": "0.1 1/(M*min)"}, 0.1)
case("peak-as-response", batch("k1: 1 1/min, k2: 0.1 1/min", SERIES, fit("initial.concentrations.A: CA0", "max(C_B): peak"))
     .replace("fit:", "time: 60 min\n    fit:"), "CA0 (M),peak (M)", grid([0.5, 1, 2, 3, 4]),
     lambda p, c: c * (p[0] / 0.1) ** (0.1 / (0.1 - p[0])), {"k1": "0.3 1/min"}, 0.01)
case("lag", batch("k: 1 1/min, lag: 1.5 min", "{equation: A -> B, rate: 'if(t > lag, k, 0) * C_A'}", fit()),
     ONE, grid(TIMES), lambda p, t: decay(p, np.maximum(t - p[1], 0)), {"k": "0.2 1/min", "lag": "3 min"}, 0.005)
case("switch-at-a-concentration", batch("k: 0.2 1/min", "{equation: A -> B, rate: 'if(C_A > 0.5 M, k, k / 4) * C_A'}", fit()),
     ONE, grid(TIMES), lambda p, t: np.maximum(decay(p, t), 0.5 * exp(-(p[0] * t - np.log(2)) / 4) * (p[0] * t > np.log(2))),
     {"k": "0.14 1/min"}, 0.005)


def jacketed(p, t):
    def slopes(_, y):
        rate = 0.1 * exp(-50 / R * (1 / y[1] - 1 / 300)) * y[0]
        return [-rate, (-p[1] * rate - 0.06 * p[0] * (y[1] - 300)) / 4]
    return ode(slopes, [1, 300], t)[1]


for label, response, offset in [("celsius", "T", 273.15), ("rise", "T - start(T)", 300)]:
    case(f"jacket-{label}",
         batch("UA: 1 W/K, dH: -30 kJ/mol",
               "{equation: A -> B, k: 'arrhenius(0.1 1/min, 50 kJ/mol, 300 K)', heat-of-reaction: dH}",
               fit(measured=f"{response}: {{column: T, sigma: 0.1 degC}}"), "{temperature: 300 K, concentrations: {A: 1 M}}",
               "{type: batch, volume: 1 L, heat: {UA: UA, coolant: {temperature: 300 K}}}",
               "{phase: liquid, heat-capacity: 4 kJ/(L*K)}"),
         "t (min),T (degC)", grid(TIMES), lambda p, t: jacketed(p, t) - offset,
         {"UA": "10 W/K", "dH": "-80 kJ/mol"}, 0.1, sigma=0.1)
case("semibatch", batch("k: 1e-3 1/(M*min)", "{equation: A + B -> C, k: k}", fit("t: t, feed.volumetric-flow: v"),
                        reactor="{type: semibatch, volume: 1 L}\n    feed: {concentrations: {B: 2 M}}"),
     "t (min),v (L/min),CA (M)", grid([0.02, 0.05], TIMES)[:, ::-1],
     runs(lambda p, t, v: ode(lambda t, n: np.array([0, 2 * v]) - p[0] * n[0] * n[1] / (1 + v * t), [1, 0], t)[0] / (1 + v * t)),
     {"k": "0.4 1/(M*min)"}, 0.005)


def regression(parameters, fit):
    return f"""
    parameters: {{{parameters}}}
    fit:
      {fit}"""


case("regression-arrhenius", regression("A: 1 1/s, E: 10 kJ/mol", fit("T: T", "'arrhenius(A, E)': {column: k, sigma: 1 %}")),
     "T (degC),k (1/s)", grid([20, 30, 40, 50, 60, 80]), lambda p, T: p[1] * exp(-p[0] / R / (T + 273.15)),
     {"E": "75 kJ/mol", "A": "1e9 1/s"}, 0.01, share=0.01)
case("regression-saturation", regression("Vm: 1e-5 M/s, Km: 1e4 M", fit("S: S", "Vm * S / (Km + S): v")),
     "S (M),v (M/s)", grid([0.1, 0.2, 0.5, 1, 2, 5] * 2), lambda p, s: p[1] * s / (p[0] + s),
     {"Km": "0.7 M", "Vm": "3 M/s"}, 0.08)
case("regression-negative-offset", regression("b: 1 M, k: 1 1/min", fit(measured="b + (1 M) * exp(-k * t): CA")),
     ONE, grid(TIMES), lambda p, t: p[0] + exp(-p[1] * t), {"b": "-0.1 M", "k": "0.2 1/min"}, 0.005)
