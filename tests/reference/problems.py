"""Answers the cases in problems/ from equations that are written out here, and writes problems/answers.csv."""
import csv
import pathlib

import problem_flows
import problem_vessels

FOLDER = pathlib.Path(__file__).parent / "problems"


def rows(problem):
    """A problem gives a dict for each solution. An answer is a value, or a value with its relative tolerance."""
    for number, answers in enumerate(problem(), start=1):
        for label, answer in answers.items():
            value, tolerance = answer if isinstance(answer, tuple) else (answer, 2e-6)
            yield problem.__name__.replace("_", "-"), number, label, f"{value:.10g}", f"{tolerance:.2g}"


with open(FOLDER / "answers.csv", "w", newline="") as file:
    table = csv.writer(file, lineterminator="\n")
    table.writerow(["problem", "solution", "label", "value", "tolerance"])
    for problem in problem_vessels.PROBLEMS + problem_flows.PROBLEMS:
        table.writerows(rows(problem))
