"""Reference fits of flow reactors. Give names as arguments to write only those."""
import numpy as np
from numpy import exp, sqrt
from fitting import R, case, each, grid, ode, root

FEED = "{volumetric-flow: 1 L/min, concentrations: {A: 1 M}}"
FLOWS = grid([0.2, 0.35, 0.5, 1, 2, 3, 5])
BY_FLOW = "v (L/min),CA (M)"
K = {"k": "0.4 1/min"}


def flow(reactor, conditions="feed.volumetric-flow: v", measured="C_A: CA", parameters="k: 0.01 1/min",
         reactions="{equation: A -> B, k: k}", feed=FEED, fluid="liquid", key="reactor"):
    return f"""
    fluid: {fluid}
    parameters: {{{parameters}}}
    reactions: [{reactions}]
    feed: {feed}
    {key}: {reactor}
    fit:
      conditions: {{{conditions}}}
      measured: {{{measured}}}"""


case("tanks-in-series", flow("{type: cstr, volume: 1 L, series: 3}"), BY_FLOW, FLOWS, lambda p, v: (1 + p[0] / v) ** -3, K, 0.005)
case("tank-by-tau", flow("{type: cstr, volume: 1 L}", "tau: tau"), "tau (min),CA (M)", FLOWS,
     lambda p, tau: 1 / (1 + p[0] * tau), K, 0.005)
case("tank-volume", flow("{type: cstr, volume: 1 L}"), BY_FLOW, FLOWS, lambda p, v: 1 / (1 + 0.01 * p[0] / v),
     {"reactor.volume": "60 L"}, 0.005)


def inhibited(p, tau, high):
    roots = np.roots(np.polyadd(np.polymul([-1, 10], [p[1] ** 2, 2 * p[1], 1]), [-p[0] * tau, 0]))
    return (max if high else min)(roots[abs(roots.imag) < 1e-9].real)


case("several-steady-states",
     flow("{type: cstr, volume: 1 L}", "tau: tau", parameters="k: 0.8 1/min, KA: 1.2 1/M",
          reactions="{equation: A -> B, rate: k * C_A / (1 + KA * C_A)^2}", feed=FEED.replace("1 M", "10 M")),
     "tau (min),CA (M)", grid([10, 20, 30, 35.5, 35.6, 45, 60]), each(lambda p, tau: inhibited(p, tau, tau < 35.55)),
     {"k": "1 1/min", "KA": "1 1/M"}, 0.003)
for name, column, volume in [("V", "L", 1), ("tau", "min", 1), ("z", "m", np.pi * 0.25)]:
    size = "length: 5 m, diameter: 1 dm, tubes: 2" if name == "z" else "volume: 5 L"
    case(f"tube-by-{name.lower()}", flow(f"{{type: pfr, {size}}}", f"{name}: x"), f"x ({column}),CA (M)", FLOWS,
         lambda p, x: exp(-p[0] * x * (20 * volume if name == "z" else 1)), {"k": "0.04 1/min"} if name == "z" else K, 0.005)
case("tube-by-tau-and-flow", flow("{type: pfr, volume: 20 L}", "tau: x, feed.volumetric-flow: v"),
     "x (min),v (L/min),CA (M)", grid([1, 2, 4], [1, 3]), lambda p, x, v: exp(-p[0] * x), K, 0.005)
case("tube-by-temperature",
     flow("{type: pfr, volume: 2 L}", "T: T", parameters="k: 1 1/min, E: 20 kJ/mol",
          reactions="{equation: A -> B, k: 'arrhenius(k, E, 320 K)'}", feed=FEED.replace("{v", "{temperature: 300 K, v")),
     "T (degF),CA (M)", grid([70, 85, 100, 115, 130, 145]),
     lambda p, T: exp(-2 * p[0] * exp(-p[1] / R * (1.8 / (T + 459.67) - 1 / 320))), {**K, "E": "60 kJ/mol"}, 0.005)
case("packed-bed",
     flow("{type: packed-bed, catalyst: {mass: 20 kg}, pressure-drop: {alpha: a}}", "W: W", "X_A: X, P / start(P): y",
          "k: 1 L/(kg*min), a: 0.01 1/kg", "{equation: A -> B, rate: k * C_A}", fluid="gas"),
     "W (kg),X,y", grid([2, 5, 8, 12, 16, 20]),
     lambda p, W: [1 - exp(-p[0] * 2 / 3 / p[1] * (1 - (1 - p[1] * W) ** 1.5)), sqrt(1 - p[1] * W)],
     {"k": "0.1 L/(kg*min)", "a": "0.04 1/kg"}, 0.005)
case("recycle", flow("{type: pfr, volume: 3 L, recycle-ratio: 2}"), BY_FLOW, FLOWS,
     lambda p, v: 1 / (3 * exp(p[0] / v) - 2), K, 0.005)
case("network",
     flow("\n      S: {type: splitter, fractions: {by: f, on: rest}}\n      R1: {type: cstr, volume: 2 L, from: S.on}"
          "\n      R2: {type: pfr, volume: 1 L, from: [R1, S.by]}", measured="C_A: CA, R1.C_A: C1",
          parameters="k: 0.01 1/min, f: 0.5", key="network").replace(": \n", ":\n"),
     "v (L/min),CA (M),C1 (M)", FLOWS,
     lambda p, v: [(p[1] + (1 - p[1]) * (tank := 1 / (1 + 2 * p[0] / v / (1 - p[1])))) * exp(-p[0] / v), tank],
     {**K, "f": "0.25"}, 0.003)
case("equilibrium",
     flow("{type: equilibrium}", "feed.temperature: T", "X_A: X", "K1: 100, dH: -5 kJ/mol",
          "{equation: A <=> B, k: 1 1/s, K: 'vant_hoff(K1, dH, 300 K)'}"),
     "T (K),X", grid([290, 300, 320, 340, 360, 380]), lambda p, T: 1 / (1 + exp(p[1] / R * (1 / T - 1 / 300)) / p[0]),
     {"K1": "4", "dH": "-30 kJ/mol"}, 0.005)


def closed_vessel(p, v):
    q = sqrt(1 + 4 * p[0] * 3 / v / p[1])
    return 4 * q * exp(p[1] / 2) / ((1 + q) ** 2 * exp(q * p[1] / 2) - (1 - q) ** 2 * exp(-q * p[1] / 2))


case("dispersion", flow("{type: pfr, volume: 3 L, peclet: Pe}", parameters="k: 0.2 1/min, Pe: 10"), BY_FLOW, FLOWS,
     closed_vessel, {**K, "Pe": "4"}, 0.001)
case("segregated",
     flow("{type: segregated, rtd: {tanks: n, mean: m}}", "m: m", parameters="k: 0.2 1/min, n: 2, m: 1 min"),
     "m (min),CA (M)", grid([1, 2, 4, 8, 12, 20]), lambda p, m: (1 + p[0] * m / p[1]) ** -p[1], {**K, "n": "3.5"}, 0.001)


def sphere(p, diameter):
    phi = diameter / 2000 * sqrt(p[0] / (p[1] * 1e-6))
    return p[0] * 3 / phi**2 * (phi / np.tanh(phi) - 1)


case("pellet",
     flow("{type: pellet, catalyst: {particle-diameter: 1 mm, diffusivity: D}}", "reactor.catalyst.particle-diameter: d",
          "k * eta_1: rate", "k: 1 1/s, D: 1 mm^2/s", feed="{concentrations: {A: 1 M}}"),
     "d (mm),rate (1/s)", grid([0.2, 0.5, 1, 2, 4, 8]), sphere, {"k": "4 1/s", "D": "0.3 mm^2/s"}, 0.02)
case("surface-steps",
     flow("{type: cstr, volume: 1 L}", parameters="k: 0.01 M/min, KA: 10 1/M",
          reactions="{equation: A -> B, steps: [{equation: A + * <=> A*, K: KA}, {equation: A* -> B + *, k: k}]}"),
     BY_FLOW, FLOWS, each(lambda p, v: root(lambda c: v * (1 - c) - p[0] * p[1] * c / (1 + p[1] * c), 0, 1)),
     {"k": "0.8 M/min", "KA": "2 1/M"}, 0.002)


def counter_current(p, v):
    """An exchanger in which nothing reacts: 4 kJ/(L K) against a coolant of 8 kJ/(min K)."""
    decay = exp(-0.06 * p[0] * 2 * (1 / (4 * v) - 1 / 8))
    return 350 - 50 * (1 - decay) / (1 - v / 2 * decay)


case("counter-current",
     flow("\n      type: pfr\n      volume: 2 L\n      heat: {Ua: Ua, coolant: "
          "{temperature: 300 K, mass-flow: 2 kg/min, cp: 4 kJ/(kg*K), direction: counter-current}}",
          measured="T: T", parameters="Ua: 5 W/(L*K)", reactions="{equation: A -> B, k: 1 1/min, heat-of-reaction: 0 J/mol}",
          feed=FEED.replace("{v", "{temperature: 350 K, v"), fluid="{phase: liquid, heat-capacity: 4 kJ/(L*K)}")
     .replace(": \n", ":\n"), "v (L/min),T (K)", grid([0.5, 1, 1.5, 3, 5]), counter_current, {"Ua": "40 W/(L*K)"}, 0.2)

TIMES = grid([0.5, 1, 2, 3, 4.5, 5.5, 7, 9])
EMPTY = "\n    initial: {concentrations: {A: 0 M}}"


def tank(k, start, feed, t):
    level = feed / (1 + 2 * k)
    return level + (start - level) * exp(-(0.5 + k) * t)


def in_time(reactor, **others):
    return flow(reactor, "t: t", **others)


def changed(trigger):
    return f"\n    changes: [{{{trigger}, set: {{feed.concentrations.A: 2 M}}}}]"


TANK = "{type: cstr, volume: 2 L}"
case("tank-with-a-change", in_time(TANK + EMPTY + changed("at: 4 min")), "t (min),CA (M)", TIMES,
     lambda p, t: np.where(t < 4, tank(p[0], 0, 1, t), tank(p[0], tank(p[0], 0, 1, 4), 2, t - 4)), K, 0.005)
case("tank-from-steady", in_time(TANK + "\n    initial: steady" + changed("at: 1.5 min")), "t (min),CA (M)", TIMES,
     lambda p, t: tank(p[0], 1 / (1 + 2 * p[0]), 2, np.maximum(t - 1.5, 0)), K, 0.005)
case("time-of-a-change", in_time(TANK + EMPTY + changed("at: when"), parameters="k: 0.2 1/min, when: 3.3 min"),
     "t (min),CA (M)", TIMES,
     lambda p, t: np.where(t < p[1], tank(p[0], 0, 1, t), tank(p[0], tank(p[0], 0, 1, p[1]), 2, t - p[1])),
     {**K, "when": "3.8 min"}, 0.003)


def triggered(p, t):
    when = -np.log(1 - 0.4 * (1 + 2 * p[0])) / (0.5 + p[0])
    return np.where(t < when, tank(p[0], 0, 1, t), tank(p[0], 0.4, 2, t - when))


case("tank-with-a-trigger", in_time(TANK + EMPTY + changed("when: C_A > 0.4 M")), "t (min),CA (M)", TIMES, triggered, K, 0.005)
case("transient-tube", in_time("{type: pfr, volume: 2.5 L}\n    initial: {concentrations: {A: 1 M}}", parameters="k: 0.2 1/min"),
     "t (min),CA (M)", TIMES, lambda p, t: exp(-p[0] * np.minimum(t, 2.5)), K, 0.005)
case("ageing-catalyst",
     in_time("{type: cstr, volume: 2 L, catalyst: {mass: 1 kg, deactivation: kd * activity}}" + EMPTY,
             parameters="k: 1 L/(kg*min), kd: 0.01 1/min", reactions="{equation: A -> B, rate: k * C_A}"),
     "t (min),CA (M)", TIMES, lambda p, t: ode(lambda t, c: (1 - c - p[0] * exp(-p[1] * t) * c) / 2, [0], t),
     {"k": "3 L/(kg*min)", "kd": "0.2 1/min"}, 0.003)
