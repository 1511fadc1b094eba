# SPDX-License-Identifier: GPL-2.0
"""Binding, unbinding and power."""

import os
import random
import re
import select
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from errno import EIO, ENODEV
from pathlib import Path

import pytest

import kernel
import uapi
from board import LED, VCC, eventually
from glass import DARK
from uapi import call, fails

SUPPLY = f"""supply: supply {{ compatible = "regulator-fixed"; regulator-name = "lcd";
    gpio = <&pins {VCC} 0>; enable-active-high; }};"""
DIMMER = """mains: mains { compatible = "regulator-fixed"; regulator-name = "mains"; };
    dimmer: dimmer { compatible = "pwm-backlight"; pwms = <&pins 0 1000000 0>;
    brightness-levels = <0 25 50 100>; default-brightness-level = <2>;
    power-supply = <&mains>; };"""
SWITCHED = {"sim": {"switched": True}, "extra": SUPPLY, "node": {"power-supply": b"<&supply>"}}
FUSED = {"sim": {"fused": True}, "node": {"power-supply": b"<&pins>"}}
DIMMED = {"extra": DIMMER, "node": {"backlight": b"<&dimmer>", "backlight-gpios": None}}


def test_open_files_get_enodev(wire):
    lcd = wire(reads=True)
    file = lcd.open(os.O_RDWR)
    lcd.unbind()
    assert not os.path.exists("/dev/lcd")
    # A new display under the same name is not the one that this file has.
    lcd.bind()
    for use in (lambda: file.write(b"x"), lambda: file.read(1), lambda: os.fsync(file),
                lambda: call(file, uapi.CLEAR), lambda: call(file, uapi.GET_INFO, uapi.Info()),
                lambda: call(file, uapi.GET_MEMORY, uapi.Memory()), file.close):
        with fails(ENODEV):
            use()
    assert lcd.shows("new") == ["new", ""]


def test_unbinding_wakes_those_who_wait(wire):
    lcd = wire("20x4", backpack="usual")
    with lcd.open(os.O_RDONLY) as reader, ThreadPoolExecutor() as threads:
        writer = lcd.open()
        writer.write("\n".join(lcd.pattern()).encode())
        reader.read(999)
        poller = select.poll()
        poller.register(reader, select.POLLIN)
        polling, flushing = threads.submit(poller.poll), threads.submit(writer.close)
        time.sleep(0.02)
        assert not polling.done() and not flushing.done()

        lcd.unbind()
        assert polling.result() == [(reader.fileno(), select.POLLERR | select.POLLHUP)]
        assert flushing.exception().errno == ENODEV


def test_a_wait_for_the_glass_can_be_killed(wire):
    lcd = wire(oled=True, wait=False)
    echo = subprocess.Popen(["dd", "if=/dev/zero", "count=1", "of=/dev/lcd"])
    time.sleep(0.1)
    assert echo.poll() is None
    echo.kill()
    assert echo.wait(0.1) == -9 and lcd.state().instructions == 0


def test_200_rounds_of_binding_under_writers(wire):
    lcd = wire(reads=True, refresh=20)
    rng = random.Random(3)
    running = True

    def keep_using(use):
        done = 0
        while running:
            try:
                use()
                done += 1
            except OSError as error:
                assert error.errno == ENODEV or isinstance(error, FileNotFoundError)
            time.sleep(0.015)
        return done

    def look():
        with lcd.open(os.O_RDONLY) as file:
            call(file, uapi.GET_MEMORY, uapi.Memory())

    def set_cursor():
        with open(os.open("/sys/class/misc/lcd/cursor", os.O_WRONLY), "wb", buffering=0) as file:
            file.write(b"1")

    uses = [lambda: lcd.write("\fone\033[L*"), lambda: lcd.write("two\n", "\033[LI"), look,
            set_cursor]
    with ThreadPoolExecutor(len(uses)) as threads:
        users = [threads.submit(keep_using, use) for use in uses]
        try:
            for _ in range(200):
                time.sleep(rng.random() * 0.12)
                lcd.unbind()
                lcd.bind()
        finally:
            running = False
    assert all(user.result() > 20 for user in users)
    assert lcd.fill() == lcd.text()


@pytest.mark.parametrize("supplier, driver, options", [
    ("supply", "reg-fixed-voltage", SWITCHED), ("dimmer", "pwm-backlight", DIMMED),
    ("pins", "lcd-sim", {"node": {}})])
def test_the_probe_waits_for_its_suppliers(wire, supplier, driver, options):
    # Without this property, the driver core would do the waiting.
    node = options["node"] | {"post-init-providers": f"<&{supplier}>".encode()}
    lcd = wire(**options | {"node": node})
    supplier = lcd.folder.name if supplier == "pins" else supplier
    folder = Path("/sys/bus/platform/drivers", driver)

    kernel.unload_driver()
    (folder / "unbind").write_text(supplier)
    kernel.load_driver()
    assert lcd.driver is None
    assert re.search(lcd.name + ".*hd44780-gpio: .* not available",
                     Path("/sys/kernel/debug/devices_deferred").read_text())

    (folder / "bind").write_text(supplier)
    assert eventually(lambda: lcd.driver, 1)
    assert lcd.shows("at last") == ["at last", ""]


def test_a_failure_at_any_step_of_the_probe_unwinds(wire, log):
    lcd = wire(**SWITCHED)
    lcd.unbind()
    for name, value in ("ignore-gfp-wait", "N"), ("verbose", "0"):
        Path("/sys/kernel/debug/failslab", name).write_text(value)

    failures = 0
    with open("/proc/thread-self/fail-nth", "r+b", buffering=0) as nth, \
            open("/sys/bus/platform/drivers/hd44780-gpio/bind", "wb", buffering=0) as bind:
        for step in range(1, 1000):
            nth.write(b"%d" % step)
            try:
                bind.write(lcd.name.encode())
            except OSError:
                failures += 1
            unused = int(os.pread(nth.fileno(), 9, 0))
            nth.write(b"0")

            if lcd.driver:
                assert lcd.shows("up") == ["up", ""] and lcd.path == "/dev/lcd"
                lcd.unbind()
            assert not lcd.state().powered and not list(lcd.device.glob("misc/*"))
            if unused:
                break
    assert unused and failures > 20
    assert not log.take("WARNING|BUG")
    log.take(".")


def test_the_supply_is_on_for_as_long_as_the_driver_is_bound(wire):
    lcd = wire(**SWITCHED)
    assert lcd.fill() == lcd.text()
    lcd.unbind()
    state = lcd.state()
    assert not state.powered and not state.level & state.driven


def test_a_supply_that_does_not_come_on_fails_the_probe(wire, log):
    lcd = wire(**FUSED)
    lcd.unbind()
    lcd.command("fuse 0")
    with fails(EIO):
        lcd.bind()
    assert len(log.take("power-supply: cannot enable it")) == 1
    log.take("probe with driver hd44780-gpio failed")
    state = lcd.state()
    assert not state.level & state.driven and not os.path.exists("/dev/lcd")

    lcd.command("fuse 1")
    lcd.bind()
    assert lcd.fill() == lcd.text()


def test_a_backlight_device_dims(wire):
    lcd = wire(**DIMMED)
    assert lcd.state().brightness == 50
    Path("/sys/class/backlight/dimmer/brightness").write_text("1")
    assert lcd.state().brightness == 25
    lcd.write("\033[L-")
    assert lcd.state().brightness == 0
    lcd.set(backlight=1)
    assert lcd.state().brightness == 25
    lcd.unbind()
    assert lcd.state().brightness == 0


@pytest.mark.parametrize("options, cut", [
    ({}, False), ({}, True), ({"backpack": "usual"}, True), ({"reads": True, "bus": 8}, True),
    ({"oled": True}, True), (SWITCHED, False), ({"inverted": range(LED + 1)}, True),
], ids=["kept", "cut", "backpack", "reads", "oled", "supply", "inverted"])
def test_suspend_and_resume(wire, options, cut):
    lcd = wire(rom="a00", **options)
    lcd.write("\0żółw\nsecond\033[LG0000a1f1f0e040000;\033[LB\033[LR")
    before = lcd.state().seen()
    if cut:
        lcd.command("sleep-cuts-power")

    lcd.record()
    kernel.suspend()
    assert eventually(lambda: lcd.state().seen() == before, 1)
    assert lcd.history()[0][1].text() == [DARK * 16] * 2


def test_a_supply_that_does_not_come_back_leaves_no_one_waiting(wire, log):
    lcd = wire(refresh=20, **FUSED)
    file = lcd.open()
    lcd.command("fuse 0")
    kernel.suspend()
    assert len(log.take("power-supply: cannot enable it")) == 1
    log.take("returns -5|failed to resume")
    for use in lambda: file.write(b"x"), file.close, lcd.open, lambda: lcd.set(cursor=1):
        with fails(ENODEV):
            use()

    # The next resume must not start the worker of a display that has been given up.
    lcd.command("fuse 1")
    kernel.suspend()
    time.sleep(0.1)
    state = lcd.state()
    assert not state.powered and not state.level & state.driven

    lcd.unbind()
    lcd.bind()
    assert lcd.fill() == lcd.text()
