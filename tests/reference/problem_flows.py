"""The mixed problems with tubes, beds, networks and distributions of residence times."""
import tempfile

import cantera
import numpy as np
from cantera import ck2yaml
from scipy import integrate, optimize, special, stats

from problem_tools import FLAT, FOLDER, R, TUBE, arrhenius, danckwerts, ode, peak, root, sphere, write_data


def pellet_bed_in_a_loop():
    # Every second-order sphere is a stretch of the one solution of u'' + 2 u' / x = u^2 with u(0) = 1.
    profile = ode(lambda x, u: [u[1], u[0]**2 - 2 * u[1] / x], [1, 1e-8 / 3], 3.9, 1e-8).sol

    def effectiveness(C):
        modulus = 1.5e-3 * np.sqrt(0.02 / 0.6 * C / 2e-9)
        x = root(lambda x: x * np.sqrt(profile(x)[0]) - modulus, 1e-8, 3.9)
        return 3 * profile(x)[1] / (x * profile(x)[0]**2)

    def outlet(inlet):
        return ode(lambda _, C: -0.02 * effectiveness(C[0]) * C**2, [inlet], 40).y[0, -1]

    inlet = root(lambda inlet: 1 + 0.8 * outlet(inlet) - inlet, 1, 5)
    left = outlet(inlet)
    return [{"overall": 1 - 0.2 * left, "per pass": 1 - left / inlet, "effectiveness": effectiveness(left)}]


def ageing_bed_with_a_ramp():
    """The liquid stays for two minutes, and so sees the bed as it was one minute before it leaves."""
    path = ode(lambda t, a: -arrhenius(0.02, 120e3, 400, 400 + 0.1 * t) * a**2, [1], 2000).sol
    life = root(lambda t: 6 * arrhenius(0.5, 60e3, 400, 400 + 0.1 * t) * path(t)[0] - np.log(5), 1, 2000) + 1 / 1440
    return [{"life": (life, TUBE), "activity": (path(life)[0], TUBE)}]


def dispersion_sized_in_a_sweep():
    speed = 2e-3 / 60 / (np.pi * 0.05**2)
    return [
        {"length": root(lambda L: danckwerts(0.25 / 60 * L / speed, speed * L / D) - 0.05, 0.1, 100)}
        for D in (1e-4, 30e-4, 0.1)
    ]


def laminar_tube_best_time():
    def intermediate(tau):
        return 1.5 * 2 * (special.expn(3, 0.1 * tau / 2) - special.expn(3, 0.3 * tau / 2))
    tau, most = peak(intermediate, 1, 30)
    return [{"most": most, "time": (tau, FLAT)}]


def maximum_mixedness_fitted():
    times = stats.gamma(3.4, scale=10 / 3.4)

    def conversion(fed):
        def slope(left, C):
            return 0.2 * C**2 + (C - fed) * times.pdf(left) / times.sf(left)
        return 1 - ode(slope, [fed], 0, 300).y[0, -1] / fed

    write_data("maximum-mixedness-fitted", "CA0 (mol/L),X", [(fed, conversion(fed)) for fed in (0.5, 1, 2, 4)])
    return [{"tanks": (3.4, 1e-5), "conversion": conversion(1)}]


def mechanism_in_a_network():
    """Cantera gives the rates and the enthalpies."""
    with tempfile.TemporaryDirectory() as folder:
        ck2yaml.convert(str(FOLDER / "../../../examples/hydrogen-ignition.inp"), out_name=f"{folder}/gas.yaml", quiet=True)
        gas = cantera.Solution(f"{folder}/gas.yaml")
    weights = gas.molecular_weights

    def stream(T, composition):
        gas.TPX = T, cantera.one_atm, composition
        return 1e-3 * gas.X, 1e-3 * gas.enthalpy_mole

    def rates(flows, enthalpy):
        gas.TPX = gas.T, cantera.one_atm, np.maximum(flows, 0)
        for _ in range(8):
            gas.TP = gas.T + (enthalpy / (flows @ weights) - gas.enthalpy_mass) / gas.cp_mass, cantera.one_atm
        return gas.net_production_rates

    fuel, fuel_enthalpy = stream(1100, "H2: 0.2, O2: 0.08, N2: 0.72")
    air, air_enthalpy = stream(600, "O2: 0.21, N2: 0.79")
    burnt = ode(lambda _, F: fuel - F + 5e-4 * rates(F, fuel_enthalpy), fuel, 60).y[:, -1]
    rates(burnt, fuel_enthalpy)
    zone = gas.T
    outlet = ode(lambda _, F: rates(F, fuel_enthalpy + air_enthalpy), burnt + air, 2e-4).y[:, -1]
    rates(outlet, fuel_enthalpy + air_enthalpy)
    return [{"zone": zone, "outlet": gas.T, "OH": gas["OH"].X[0]}]


def recycle_tube_after_a_step():
    """Each trip round the loop sends one more, smaller step to the tank."""
    def outlet(t):
        trips = np.arange(1, 6)
        since = np.maximum(t - 1 - 2 * trips, 0)
        return np.sum((0.5 * np.exp(-0.1))**trips * (1 - np.exp(-(1 / 3 + 0.05) * since))) / 1.15
    return [{"outlet": (outlet(10), TUBE), "half": (root(lambda t: outlet(t) - 0.4, 3, 10), TUBE)}]


def least_counter_current_coolant():
    def tube(coolant):
        def slopes(_, state):
            C, T, beside = state
            rate = arrhenius(0.1, 50e3, 320, T) * C
            return [-rate / 10, (80 * rate + 10 * (beside - T)) / 40, 10 * (beside - T) / (4.2 * coolant)]

        volumes = np.linspace(0, 100, 200)
        guess = np.outer([1, 325, 320], np.ones(200))
        return integrate.solve_bvp(
            slopes, lambda a, b: [a[0] - 2, a[1] - 320, b[2] - 310], volumes, guess, tol=1e-9, max_nodes=100000).sol

    def hottest(coolant):
        path = tube(coolant)
        return peak(lambda V: path(V)[1], 0, 100)[1]

    coolant = root(lambda coolant: hottest(coolant) - 335, 15, 100)
    return [{"coolant": (coolant, 1e-5), "conversion": (1 - tube(coolant)(100)[0] / 2, 1e-5)}]


def particle_size_against_pressure_drop():
    foot, pound, psi = 0.3048, 0.45359237, 6894.757293168
    T, fed, area = (600 + 459.67) / 1.8, 0.6 * 1000 * pound / 3600, np.pi * 0.0381**2 / 4
    k, flux = 0.08 * 100, fed * 0.056 / area

    def outlet(diameter):
        def slopes(_, state):
            X, squared = state
            P = np.sqrt(max(squared, 1))
            flow = fed * (1 + X) * R * T / P
            rate = 0.55 * sphere(diameter / 2 * np.sqrt(k / 4e-7)) * k * (1 - X) / flow
            return [area * rate, -2 * P * flow / area * 0.55 / (0.45**3 * diameter) * (150 * 0.55 * 25e-6 / diameter + 1.75 * flux)]
        return ode(slopes, [0, (30 * psi + 101325)**2], 10 * foot).y[:, -1]

    diameter, most = peak(lambda diameter: outlet(diameter)[0], 1.5e-3, 10e-3)
    return [{"conversion": most, "diameter": (1000 * diameter, FLAT), "pressure": (np.sqrt(outlet(diameter)[1]) / psi, 10 * FLAT)}]


def two_equilibrium_stages():
    def stage(inlet, before):
        def temperature(extent):
            return inlet + 40e3 * (extent - before) / (100 * 35)

        def gap(extent):
            return extent * (30 + extent) - arrhenius(12, -40e3, 673.15, temperature(extent)) * (15 - extent) * (35 - extent)

        extent = root(gap, before, 15)
        return extent, temperature(extent)

    first, hot = stage(623.15, 0)
    return [
        {"first": first / 15, "overall": stage(cooled, first)[0] / 15, "cooling": 100 * 35 * (cooled - hot) / 3600}
        for cooled in (473.15, 523.15)
    ]


def falling_temperature_profile():
    tau = np.pi * 0.04**2 * 5 * 100

    def conversion(ends):
        def slope(share, X):
            T = ends[0] + (ends[1] - ends[0]) * share
            return tau * arrhenius(0.1, 48e3, 298.15, T) * (1 - X - X / arrhenius(300, -75e3, 298.15, T))
        return ode(slope, [0], 1).y[0, -1]

    best = optimize.minimize(
        lambda ends: -conversion(ends), [360, 330], method="Nelder-Mead", bounds=[(300, 380)] * 2,
        options={"xatol": 1e-6, "fatol": 1e-13})
    return [{"conversion": -best.fun, "inlet": (best.x[0], FLAT), "outlet": (best.x[1], FLAT)}]


def pulse_through_a_dispersed_tube():
    """The moments of the outlet are the derivatives of the transfer function at the rate constant."""
    def transfer(s):
        return danckwerts(5 * s, 8) / (1 + 2 * s)
    delay = -np.log(transfer(0.10001) / transfer(0.09999)) / 2e-5
    return [{"left": (10 * transfer(0.1), TUBE), "mean time": (0.5 + delay, TUBE)}]


PROBLEMS = [
    pellet_bed_in_a_loop, ageing_bed_with_a_ramp, dispersion_sized_in_a_sweep, laminar_tube_best_time,
    maximum_mixedness_fitted, mechanism_in_a_network, recycle_tube_after_a_step, least_counter_current_coolant,
    particle_size_against_pressure_drop, two_equilibrium_stages, falling_temperature_profile,
    pulse_through_a_dispersed_tube,
]
