# SPDX-License-Identifier: GPL-2.0
"""backlight_timeout_ms: the light goes dark when nothing changes."""

import os
import re
import time
from pathlib import Path

import pytest

import kernel
import uapi
from uapi import call

HEART = "000a1f1f0e040000"


def lit_for(lcd):
    """In whole seconds, from now."""
    seconds = 0
    time.sleep(0.5)
    while lcd.state().lit and seconds < 20:
        time.sleep(1)
        seconds += 1
    return seconds


@pytest.fixture
def dark(wire):
    lcd = wire(rom="a00", refresh=700, node={"hit,backlight-timeout-ms": 6000})
    lcd.write(f"\fone\0\033[LG0{HEART};")
    assert lit_for(lcd) == 6
    return lcd


@pytest.mark.parametrize("options", [{}, {"backpack": "usual", "own": True},
                                     {"backpack": "piplate", "own": True}], ids=str)
def test_case_52_a_player_goes_dark_after_it_stops(wire, options):
    lcd = wire(refresh=1000, **options)
    kernel.shell("lcdctl set backlight_timeout_ms 3000")
    for second in range(8):
        lcd.write(f"\f0:0{second}")
        time.sleep(1)
        assert lcd.state().lit
    assert lit_for(lcd) == 2 and lcd.get("backlight") == "1" and lcd.text()[0] == "0:07"
    lcd.set(backlight_timeout_ms=0)
    assert lit_for(lcd) == 20


@pytest.mark.parametrize("text", ["x", "\033[LC", "\033[LL", "\033[Ld", "\033[L*", "\033[L-",
                                  "\033[LG0" + "1f" * 8 + ";"], ids=repr)
def test_a_change_lights_it(dark, text):
    dark.write(text)
    if text == "\033[L-":
        dark.set(backlight=1)
    assert lit_for(dark) == 6


@pytest.mark.parametrize("text", ["\fone\0", "\033[2;2H", "\033[L+", "\033[LI",
                                  "\033[Lx30y1;hidden", f"\033[LG1{HEART};"], ids=repr)
def test_what_cannot_be_seen_does_not(dark, text):
    dark.write(text)
    for _ in range(30):
        assert not dark.state().lit
        time.sleep(0.1)


def test_off_is_at_once_and_a_clock_is_lit_on_request(dark):
    dark.write("12:00\033[L-")
    dark.write("\f12:01")
    assert not dark.state().lit
    dark.write("\033[L*")
    dark.write("\f12:02")
    assert lit_for(dark) == 6 and dark.get("backlight") == "0"
    dark.write("\033[L+")
    dark.write("\033[L-")
    assert not dark.state().lit


@pytest.mark.parametrize("backlight, timeout, seconds", [(1, 2000, 2), (0, 2000, 2), (0, 0, 0)])
def test_a_key_lights_it(wire, backlight, timeout, seconds):
    lcd = wire(backpack="piplate", own=True)
    lcd.set(backlight=backlight, backlight_timeout_ms=timeout)
    [event] = lcd.device.glob("input/*/event*")
    with open(f"/dev/input/{event.name}", "rb"):
        time.sleep(3)
        lcd.command("keys 4")
        assert lit_for(lcd) == seconds


def test_it_is_in_the_state_of_the_ioctl(lcd):
    with lcd.open() as file:
        call(file, uapi.SET_STATE, uapi.State(mask=0x4000, reserved=(0, 2000)))
        os.fsync(file)
        assert call(file, uapi.GET_STATE, uapi.State()).reserved[1] == 2000
    assert lit_for(lcd) == 2 and lcd.get("backlight_timeout_ms") == "2000"


def test_an_idle_display_wakes_nothing(dark):
    def switches():
        [status] = [text for path in Path("/proc").glob("[0-9]*/status")
                    if (text := path.read_text()).startswith("Name:\tlcd/")]
        return re.findall(r"ctxt_switches:\s*(\d+)", status)

    dark.set(refresh_interval_ms=0)
    time.sleep(1)
    before = switches()
    time.sleep(100)
    assert switches() == before


def test_after_a_sleep_it_is_lit_anew(dark):
    kernel.suspend()
    assert lit_for(dark) == 6
