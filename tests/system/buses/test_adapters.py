# SPDX-License-Identifier: GPL-2.0
"""USB bridges' habits, and the kernel's own multiplexer."""

import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from board import CH341, CP2112, I2C, MCP2221, PLATFORM, store
from tool import CONFIGFS, bare, native

BOARDS = {"usual": [], "aip31068": ["--controller", "aip31068"]}


def both_ways(lcd, *words):
    """Direct mode, and then the driver: new text after a Clear, a start and a pass."""
    native(*words, "print", input="\n".join(lcd.pattern()))
    time.sleep(0.02)
    assert lcd.text() == lcd.pattern()
    native("attach", *words)
    try:
        lcd.set(refresh_interval_ms=100)
        for seed, before in enumerate(["\f", "\033[LI", ""] * 2):
            lcd.write(before)
            rows = lcd.fill(seed)
            time.sleep(0.02 + seed / 20)
            assert lcd.text() == rows
        assert lcd.get("recoveries") == "0"
    finally:
        native("detach")
        time.sleep(0.02)


def wiring(lcd, board):
    return ["--i2c", str(lcd.adapter), "--size", "20x4", *BOARDS[board]]


@pytest.mark.parametrize("board", BOARDS)
@pytest.mark.parametrize("options", [
    {"sim": CP2112}, {"sim": MCP2221},
    *({"sim": CP2112 | {"secret-length": length}, "hz": 100_000} for length in (61, 5))],
    ids=["CP2112", "MCP2221", "61", "5"])
def test_case_43_a_limit_that_is_not_declared(wire, board, options):
    lcd = bare(wire, board, "20x4", khz=190, **options)
    both_ways(lcd, *wiring(lcd, board))


def test_an_unknown_adapter_gets_short_transfers(wire):
    lcd = wire("20x4", backpack="usual", own=True)
    assert lcd.fill() == lcd.text() and lcd.state().longest_ns <= 34 * 90_000


@pytest.mark.parametrize("board", BOARDS)
@pytest.mark.parametrize("latency", [0, 1_000_000])
@pytest.mark.parametrize("hz", [100_000, 250_000, 400_000])
def test_an_adapter_that_returns_early(wire, board, latency, hz):
    lcd = bare(wire, board, "20x4", khz=190, sim=CH341 | {"bus-hz": hz, "latency-ns": latency})
    both_ways(lcd, *wiring(lcd, board))


@pytest.mark.parametrize("board", BOARDS)
def test_one_that_states_its_speed_is_caught_at_it(wire, board):
    lcd = bare(wire, board, "20x4", khz=190, hz=100_000, sim={"returns-early": True})
    both_ways(lcd, *wiring(lcd, board))


@pytest.fixture(params=["node", "no node"])
def muxed(request, wire, log):
    """A backpack on the first channel of a PCA9546."""
    node = 'mux@70 { compatible = "nxp,pca9546"; reg = <0x70>; };' * (request.param == "node")
    lcd = wire("20x4", backpack="usual", node=False, children=node, hz=100_000, khz=190,
               sim={"mux": True})
    if not node:
        store(I2C / f"devices/i2c-{lcd.adapter}/new_device", "pca9546 0x70")
    log.take("supply vdd not found")
    lcd.mux = I2C / f"devices/{lcd.adapter}-0070"
    lcd.wiring = ["--i2c", (lcd.mux / "channel-0").resolve().name, "--size", "20x4"]
    return lcd


def test_behind_a_multiplexer_the_speed_is_the_roots(muxed):
    def bytes_of(action):
        before = muxed.state()
        action()
        return muxed.state().targets[0x27].written - before.targets[0x27].written

    def print_rows(rows):
        native(*muxed.wiring, "print", input="\n".join(rows))

    assert "0x27" in native("scan", *muxed.wiring[:2])
    # At an unknown speed, each cell would take a fifth byte.
    assert bytes_of(lambda: print_rows(muxed.pattern())) - bytes_of(lambda: print_rows([])) < 350
    native("attach", *muxed.wiring)
    muxed.fill()
    assert bytes_of(lambda: muxed.fill(1)) == 320 and muxed.text() == muxed.pattern(1)
    native("detach")


@pytest.mark.parametrize("what", ["adapter", "multiplexer"])
@pytest.mark.parametrize("lead", [None, -0.002, 0.002], ids=["alone", "after detach", "before"])
def test_a_removal_above_a_display_ends(muxed, what, lead):
    native("attach", *muxed.wiring)
    [folder] = CONFIGFS.glob("*/")
    device = muxed.mux if what == "multiplexer" else PLATFORM / "devices" / muxed.folder.name

    def after(seconds, action, *arguments):
        time.sleep(seconds)
        action(*arguments)

    threads = ThreadPoolExecutor()
    tasks = [threads.submit(after, 0.01, store, device / "driver/unbind", device.name)]
    if lead:
        tasks.append(threads.submit(after, 0.01 + lead, folder.rmdir))
    try:
        for task in tasks:
            task.result(timeout=10)
        assert not Path("/dev/lcd").exists()
    finally:
        if folder.exists():
            folder.rmdir()
