# SPDX-License-Identifier: GPL-2.0
"""Every test fails on a timing violation, a kernel warning or a hang."""

import contextlib
import functools
import os
import signal
from pathlib import Path

import pytest

import kernel
import overlays
from board import SIM, Lcd, eventually

pytest.register_assert_rewrite("tool")
import tool  # noqa: E402

VIRTUAL_SECONDS_PER_TEST = 2 * 24 * 3600


@pytest.fixture(autouse=True)
def log():
    log = kernel.Log()
    signal.signal(signal.SIGALRM, lambda *_: pytest.fail("the test hangs"))
    signal.alarm(VIRTUAL_SECONDS_PER_TEST)
    yield log
    signal.alarm(0)
    kernel.charge_syscalls(0)
    warnings = log.warnings()
    os.close(log.fd)
    assert not warnings, "\n".join(warnings)


@pytest.fixture
def wire(log):
    """Wires up displays; takes the arguments of Lcd."""
    wired = []

    def wire(*arguments, **options):
        wired.append(Lcd(*arguments, **options))
        return wired[-1]

    yield wire

    breaches = []
    for lcd in reversed(wired):
        if lcd.driver:
            lcd.unbind()
        if lcd.folder.exists():
            breaches += lcd.violations().items()
        lcd.overlay.remove()
    assert not breaches


@pytest.fixture
def lcd(wire):
    return wire()


@pytest.fixture
def fallible(wire):
    """Wires a backpack whose NAKs reach the driver: on GPIO lines, if this kernel allows."""
    return functools.partial(wire, backpack="usual", own=kernel.pcf857x_hides_errors())


@pytest.fixture
def load_line():
    """For as long as its block lasts, a line of config.txt describes a bare board."""
    @contextlib.contextmanager
    def load_line(lcd, line):
        name, *words = line.split(",")
        if name == "gpio":
            phandle = Path("/sys/firmware/devicetree/base", lcd.folder.name, "phandle").read_bytes()
            blob = overlays.with_parameters(name, words, int.from_bytes(phandle, "big"))
        else:
            blob = overlays.with_parameters(name, [*words, f"i2c-path=/{lcd.folder.name}"])
        with open(SIM / "overlay", "wb", buffering=0) as file:
            file.write(blob)
            assert eventually(lambda: os.path.exists("/dev/lcd"), 1)
            yield

    return load_line


@pytest.fixture
def mainline(wire):
    kernel.load_mainline()
    yield
    kernel.unload_mainline()


@pytest.fixture(params=tool.BUILDS)
def lcdctl(request):
    return tool.Tool(tool.BUILDS[request.param])


@pytest.fixture
def pi():
    with tool.on_a_pi():
        yield
