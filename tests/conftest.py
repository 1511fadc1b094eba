# SPDX-License-Identifier: GPL-2.0
"""Leaves a line for each test in $OUT, from which tests/run adds up all machines."""

import os


def pytest_runtest_logreport(report):
    if "OUT" in os.environ and (report.when == "call" or not report.passed):
        with open(os.path.join(os.environ["OUT"], "results"), "a") as results:
            print("passed" if report.passed else "failed", report.nodeid, file=results)
