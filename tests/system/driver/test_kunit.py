# SPDX-License-Identifier: GPL-2.0
"""Runs the KUnit suites, and reports each of their cases."""

import re

import pytest

import kernel

CASES = [case for source in sorted(kernel.TOP.glob("drivers/**/*-test.c"))
         for case in re.findall(r"KUNIT_CASE\((\w+)\)", source.read_text())]
assert CASES


@pytest.fixture(scope="module")
def report():
    log = kernel.Log()
    kernel.unload_driver()
    kernel.run("insmod", kernel.BUILD / "uml/unit/hd44780_gpio.ko")
    return log.warnings(), "\n".join(text for _, text in log.records)


@pytest.mark.parametrize("case", CASES)
def test_kunit(report, case):
    assert re.search(rf"^ *ok \d+ {case}$", report[1], re.MULTILINE), report[1]


def test_kunit_warns_of_nothing(report):
    assert report[0] == []
