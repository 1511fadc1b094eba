# SPDX-License-Identifier: GPL-2.0
"""The example that shows the host name, address, temperature and time."""

import os
import signal
import socket
import subprocess
import time
from pathlib import Path

import pytest

import kernel

SCRIPT = kernel.TOP / "tools/examples/status.sh"
SENSOR = Path("/sys/class/thermal/thermal_zone0/temp")
ADDRESS = ["192.0.2.123/32", "dev", "lo", "scope", "global"]


@pytest.fixture
def start():
    """Starts the script at 12:34, on a machine that has neither an address nor a sensor yet."""
    started = []

    def start():
        time.clock_settime(time.CLOCK_REALTIME, (time.time() // 86400 + 1) * 86400 + 754 * 60)
        started.append(subprocess.Popen(SCRIPT, env={"PATH": os.environ["PATH"], "TZ": "UTC"},
                                        start_new_session=True))
        time.sleep(1)
        return started[-1]

    socket.sethostname("raspberrypi")
    kernel.run("mount", "-t", "tmpfs", "tmpfs", "/sys/class")
    yield start
    for process in started:
        if process.poll() is None:
            os.killpg(process.pid, signal.SIGTERM)
        process.wait()
    kernel.run("umount", "/sys/class")
    kernel.run("ip", "address", "flush", "dev", "lo", "scope", "global")


def come_up():
    kernel.run("ip", "address", "add", *ADDRESS)
    SENSOR.parent.mkdir(parents=True)
    SENSOR.write_text("47712\n")


@pytest.fixture
def panel(wire, request):
    return wire(getattr(request, "param", "40x2"), rom="a00")


@pytest.mark.parametrize("panel, pages", [
    ("8x2", [["raspberr", "ypi"], ["192.0.2.", "123 48°C"], ["12:34", ""]]),
    ("16x1", [["raspberrypi"], ["192.0.2.123 48°C"], ["12:34"]]),
    ("16x2", [["raspberrypi", "192.0.2.123 48°C"], ["12:34", ""]]),
    ("20x4", [["raspberrypi", "192.0.2.123 48°C", "12:34", ""]])], indirect=["panel"])
def test_it_fits_any_size(panel, start, pages):
    come_up()
    start()
    for page in [*pages, pages[0]]:
        assert panel.state().frame.reading(page) == page
        time.sleep(3)


def test_it_follows_the_machine_from_boot(panel, start):
    process = start()
    assert panel.text() == ["raspberrypi offline 12:34", ""]
    come_up()
    time.sleep(3)
    assert panel.text() == ["raspberrypi 192.0.2.123 48\xdfC 12:34", ""]
    panel.unbind()
    assert process.wait(10) == 1
