"""What the Python peers share: the command line WORKLOAD FROM TO POINTS RTOL ATOL FILE.csv, and the loop over a sweep."""
import sys

import numpy as np


def run(solvers):
    """`solvers` has a function of the input and the two tolerances for each workload."""
    workload, low, high, points, rtol, atol, path = sys.argv[1:]
    inputs = np.linspace(float(low), float(high), int(points)).tolist()
    rows = [(x, solvers[workload](x, float(rtol), float(atol))) for x in inputs]
    np.savetxt(path, rows, fmt="%.12g", delimiter=",", header="input,answer", comments="")
