"""The mixed problems with batches and stirred tanks."""
import numpy as np
from scipy import integrate, stats

from problem_tools import FLAT, R, arrhenius, chance, ode, peak, root, sampled, sphere, write_data


def semibatch_fit_then_design():
    def run(flow, k=0.37):
        def slopes(t, moles):
            rate = k * moles[0] * moles[1] / (1 + flow * t)
            return [-rate, 2 * flow - rate, rate]
        return ode(slopes, [1, 0, 0], 30).sol

    def most_B(flow):
        moles = run(flow)
        return peak(lambda t: moles(t)[1] / (1 + flow * t), 0, 30)[1]

    rows = [(t, 1000 * flow, run(flow)(t)[2] / (1 + flow * t)) for flow in (0.01, 0.03) for t in (5, 10, 20, 30)]
    write_data("semibatch-fit-then-design", "time (min),feed (mL/min),C (mol/L)", rows)
    flow = root(lambda flow: most_B(flow) - 0.1, 0.001, 0.05)
    return [{"k": 0.37, "feed": 1000 * flow, "conversion": 1 - run(flow)(30)[0]}]


def design_under_uncertainty():
    kV = 2 * 5 * (np.sqrt(10) - 1)
    volume = stats.lognorm(0.2, scale=kV / 0.3)
    return [{"volume": sampled(volume.mean(), volume.std(), 400), "within 80 gal": chance(volume.cdf(80), 400), "kV": kV}]


def sweep_of_a_start_up():
    def answers(UA):
        def slopes(_, state):
            C, T, jacket, _ = state
            rate = arrhenius(0.05, 14000 * 4.184, 303.15, T) * C
            Q = 60 * UA * (jacket - T)
            heating = (303.15 - T) / 10 + (20 * 4.184 * rate + Q / 200) / 3.15
            return [(2 - C) / 10 - rate, heating, (50 * (293.15 - jacket) - Q / 4.18) / 40, Q]
        path = ode(slopes, [1.5, 313.15, 293.15, 0], 60).sol
        when, highest = peak(lambda t: path(t)[1], 0, 60)
        return {"peak": highest, "when": (when, 1e-5), "heat": path(60)[3] / 1000}
    return [answers(UA) for UA in (0.5, 1, 2)]


def surface_steps_in_pellets():
    def rate(C):
        coverage = 2e-5 * C * R * 500
        return 0.4 * coverage / (1 + coverage)**2

    def particle(log_centre):
        return ode(lambda _, y: [y[1], 1500 * rate(y[0]) / 5e-7], [np.exp(log_centre), 0], 5e-4).y[:, -1]

    outside = 0.4e5 / (R * 500)
    gradient = particle(root(lambda centre: particle(centre)[0] - outside, -12, np.log(outside)))[1]
    mean_rate = 5e-7 * gradient / 5e-4 / 1500
    return [{"catalyst": 6 / mean_rate, "effectiveness": mean_rate / rate(outside)}]


def best_temperature_for_each_size():
    def answers(tau):
        def conversion(T):
            damkoehler = arrhenius(0.1, 48e3, 298.15, T) * tau
            return damkoehler / (1 + damkoehler * (1 + 1 / arrhenius(300, -75e3, 298.15, T)))
        T, best = peak(conversion, 278.15, 368.15)
        return {"conversion": best, "temperature": (T, FLAT)}
    return [answers(tau) for tau in (2, 8, 32)]


def fastest_safe_dosing():
    def run(dosing):
        def slopes(flow):
            def of(_, state):
                A, B, V, T = state
                rate = arrhenius(0.05, 70e3, 313.15, T) * A * B / V
                return [-rate, 5 * flow - rate, flow, (flow * (298.15 - T) + (100 * rate + 120 * (308.15 - T)) / 3.6) / V]
            return of
        full = 400 / dosing
        during = ode(slopes(dosing), [2000, 0, 1000, 313.15], full).sol
        after = ode(slopes(0), during(full), 360, full).sol
        return lambda t: during(t) if t < full else after(t)

    def hottest(dosing):
        path = run(dosing)
        return peak(lambda t: path(t)[3], 0, 360)[1]

    dosing = root(lambda dosing: hottest(dosing) - 323.15, 1.5, 40)
    return [{"dosing": (dosing, 1e-5), "conversion": 1 - run(dosing)(360)[0] / 2000}]


def uncertain_wash_out():
    def time(flow):
        return root(lambda t: np.exp(-0.02 * t) * stats.gamma(3).sf(t * flow / 50) - 0.01, 1, 200)

    mean, square = (integrate.quad(lambda flow: time(flow)**power, 5, 15)[0] / 10 for power in (1, 2))
    share = (15 - root(lambda flow: time(flow) - 40, 5, 15)) / 10
    return [{"time": sampled(mean, np.sqrt(square - mean**2), 2000), "within 40 min": chance(share, 2000)}]


def chemostat_with_cell_recycle():
    def cells(flow):
        growth = 0.5 * (flow / 0.8) / 10
        return flow * (50 - 2 * growth / (0.5 - growth)) / 2
    flow, most = peak(cells, 0.5, 7.6)
    return [{"cells": most, "flow": (flow, FLAT)}]


def fed_batch_with_growing_feed():
    def answers(growth):
        def slopes(t, state):
            S, cells, V = state
            flow = 0.005 * np.exp(growth * t)
            rate = 0.4 * cells * (S / V) / (1 + S / V + (S / V)**2 / 100)
            return [2000 * flow - 2 * rate, rate, flow]
        end = np.log(1 + 100 * growth) / growth
        path = ode(slopes, [10, 20, 1], end).sol
        return {"time": end, "cells": path(end)[1], "most substrate": peak(lambda t: path(t)[0] / path(t)[2], 0, end)[1]}
    return [answers(growth) for growth in (0.1, 0.25, 0.4)]


def slurry_batch():
    k = 0.02 / 60 * 1400
    inside = sphere(1e-4 * np.sqrt(k / 4e-10))
    overall = 1 / (1 / inside + k * 1e-4 / (3 * 2e-5))
    return [{"catalyst": np.log(100) * 2 / (overall * 0.02 * 60), "effectiveness": overall}]


def fit_of_ageing_then_life():
    def run(flow):
        def slopes(t, C):
            return (flow * (1 - C) - 5 * 3.2 * np.exp(-0.04 * t) * C) / 0.2
        return ode(slopes, [flow / (flow + 16)], 200).sol

    write_data("fit-of-ageing-then-life", "time (h),CA (mol/L)", [(t, run(2)(t)[0]) for t in (0, 5, 10, 20, 40, 80)])
    paths = [run(flow) for flow in (1, 4)]
    return [{"life": root(lambda t: path(t)[0] - 0.5, 1, 200), "kd": 0.04} for path in paths]


def filling_a_gas_vessel():
    """Follows the internal energy, with enthalpies counted from 0 K."""
    nitrogen = 1e5 * 0.05 / (R * 400)

    def temperature(A, B, U):
        return (U + 50e3 * B) / (A * (40 - R) + B * (80 - R) + nitrogen * (29 - R))

    def slopes(_, state):
        T = temperature(*state)
        rate = arrhenius(0.02, 40e3, 400, T) * state[0]**2 / 50
        return [0.01 - 2 * rate, rate, 0.01 * 40 * 350 + 2 * (400 - T)]

    def excess(_, state):
        return (state[0] + state[1] + nitrogen) * R * temperature(*state) / 0.05 - 5e5

    path = ode(slopes, [0, 0, nitrogen * (29 - R) * 400], 1e5, stop=excess)
    return [{"time": path.t[-1], "temperature": temperature(*path.y[:, -1]), "dimer": path.y[1, -1]}]


PROBLEMS = [
    semibatch_fit_then_design, design_under_uncertainty, sweep_of_a_start_up, surface_steps_in_pellets,
    best_temperature_for_each_size, fastest_safe_dosing, uncertain_wash_out, chemostat_with_cell_recycle,
    fed_batch_with_growing_feed, slurry_batch, fit_of_ageing_then_life, filling_a_gas_vessel,
]
