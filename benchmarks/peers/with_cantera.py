"""Cantera: the time in ms at which methane and air reach 2000 K. MECHANISM names the workload's gri30.yaml."""
import os

import cantera

import sweep

IGNITED = 2000
gas = cantera.Solution(os.environ["MECHANISM"], transport_model=None)


def ignition(start, rtol, atol):
    """It stops at the crossing, where the steps are so short that a straight line between two of them finds it."""
    gas.TPX = start, cantera.one_atm, "CH4: 0.09506, O2: 0.19011, N2: 0.71483"
    reactor = cantera.IdealGasConstPressureReactor(gas, clone=False)
    network = cantera.ReactorNet([reactor])
    network.rtol, network.atol = rtol, atol
    time, temperature = 0, start
    while temperature < IGNITED:
        if time > 0.1:
            return float("nan")
        time_before, temperature_before = time, temperature
        time, temperature = network.step(), reactor.T
    return 1000 * (time - (time - time_before) * (temperature - IGNITED) / (temperature - temperature_before))


sweep.run({"ignition-sweep": ignition})
