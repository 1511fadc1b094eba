# SPDX-License-Identifier: GPL-2.0
"""Each attribute, on the glass."""

import os
import re
from errno import EACCES, EINVAL, ERANGE

import pytest

import kernel
import uapi
from glass import DARK
from uapi import call, fails

HEART = "00 0a 1f 1f 0e 04 00 00"
TALL = "01 02 03 04 05 06 07 08 09 0a 0b"


def attributes(lcd):
    return {path.name: lcd.get(path.name) for path in lcd.sysfs.iterdir()
            if path.is_file() and path.name not in ("dev", "uevent")}


def test_after_probe(wire):
    assert attributes(wire("20x4", bus=8, node={"label": "front"})) == {
        "columns": "20", "rows": "4", "bus_width": "8", "label": "front", "display": "1",
        "cursor": "0", "blink": "0", "backlight": "1", "position": "0 0", "shift": "0",
        "font": "5x8", "direction": "ltr", "autoshift": "0", "wrap": "0", "scroll": "0",
        "charset": "raw", "refresh_interval_ms": "0", "status": "unverified", "recoveries": "0",
        "backlight_timeout_ms": "0",
    } | {f"glyph{n}": "" for n in range(8)}


def test_every_attribute_is_documented(wire):
    lcd = wire(backpack="st7032")
    page = (kernel.TOP / "Documentation/ABI/testing/sysfs-class-misc-lcd").read_text()
    documented = set(re.findall(r"^What:\s+/sys/class/misc/lcd<N>/(\S+)$", page, re.MULTILINE))
    assert (lcd.sysfs / "device/lights").is_dir()
    assert documented == {"device/lights/", *(re.sub(r"\d$", "<n>", name)
                                              for name in attributes(lcd))}


def test_display_and_backlight(lcd):
    lcd.write("text")
    lcd.set(display=0, backlight=0)
    assert lcd.text() == [DARK * 16] * 2 and not lcd.state().lit
    lcd.set(display=1, backlight=1)
    assert lcd.text() == ["text", ""] and lcd.state().lit


@pytest.mark.parametrize("cursor, blink", [(1, 0), (0, 1), (1, 1)])
def test_cursor_blink_and_position(lcd, cursor, blink):
    lcd.set(cursor=cursor, blink=blink, position="5 1")
    assert lcd.state().seen()[1:3] == ([[5, 1]], [(cursor, blink)])
    assert lcd.shows("x") == ["", "     x"]
    assert lcd.state().cursors == [[6, 1]]
    lcd.set(cursor=0, blink=0)
    assert lcd.state().cursors == []


@pytest.mark.parametrize("refresh", [0, 10_000])
@pytest.mark.parametrize("size", ["16x2", "16x1", "16x1s", "40x4"])
def test_shift(wire, size, refresh):
    lcd = wire(size, refresh=refresh)
    rows = lcd.fill()
    lcd.set(cursor=1, position="9 0")
    ring = 80 if size == "16x1" else 40
    for shift in 1, 9, -3, ring - 1, 1 - ring, 0:
        lcd.set(shift=shift)
        assert lcd.get("shift") == str(shift)
        assert lcd.text() == [(row.ljust(ring) * 3)[ring + shift:][:lcd.columns].rstrip()
                              for row in rows]
        column = (9 - shift) % ring
        assert lcd.state().cursors == ([[column, 0]] if column < lcd.columns else [])


@pytest.mark.parametrize("index", range(8))
def test_glyph(wire, index):
    lcd = wire("40x4")
    name = f"glyph{index}"
    lcd.write(f"{index:c}\n\n{index:c}")
    for text in HEART, HEART.replace(" ", "").upper():
        lcd.set(**{name: text})
        assert lcd.get(name) == HEART
        assert [lcd.state().frame.cell(0, row) for row in (0, 2)] == [bytes.fromhex(HEART)] * 2
    lcd.set(**{name: ""})
    assert lcd.get(name) == "" and lcd.text() == [""] * 4


def test_the_tall_font_has_four_glyphs(wire):
    lcd = wire("16x1")
    lcd.set(font="5x10", glyph0=TALL, glyph3="1f" * 11)
    lcd.write("\0\6")
    assert lcd.state().frame.look()[0][:2] == [bytes.fromhex(TALL), b"\x1f" * 11]
    assert (lcd.get("glyph0"), lcd.get("glyph4")) == (TALL, "")
    for bad in {"glyph4": TALL}, {"glyph0": HEART}:
        with fails(EINVAL):
            lcd.set(**bad)


def test_the_tall_font_takes_the_second_line(lcd):
    lcd.write("one\ntwo")
    lcd.set(font="5x10")
    assert lcd.state().frame.tall and lcd.text() == ["one", DARK * 16]
    lcd.set(font="5x8")
    assert not lcd.state().frame.tall and lcd.text() == ["one", "two"]


def test_direction(lcd):
    lcd.set(direction="rtl", position="4 0")
    assert lcd.shows("abcdefg\n12x\b3") == ["edcba", " " * 13 + "321"]
    lcd.set(direction="ltr")
    assert lcd.shows("\r<") == ["edcba", "<" + " " * 12 + "321"]


@pytest.mark.parametrize("direction, column, row, shift", [
    ("ltr", 16, "0123456789abcdef", "24"), ("rtl", 39, "fedcba9876543210", "-24")])
def test_autoshift_makes_a_ticker(lcd, direction, column, row, shift):
    lcd.set(autoshift=1, direction=direction, position=f"{column} 0")
    assert lcd.shows("x" * 48 + "0123456789abcdef") == [row, ""]
    assert lcd.get("shift") == shift


@pytest.mark.parametrize("name, value, code", [
    *((name, value, code) for name in ("display", "cursor", "blink", "backlight", "autoshift",
                                       "wrap", "scroll")
      for value, code in (("2", ERANGE), ("-1", ERANGE), ("flash", EINVAL))),
    ("cursor", "", EINVAL), ("cursor", "1 1", EINVAL), ("cursor", "1\0 1", EINVAL),
    ("cursor", "1" * 100, EINVAL), ("position", "1", EINVAL), ("position", "1,,1", EINVAL),
    ("position", "1,1,", EINVAL), ("position", "on on", EINVAL), ("cursor", "1,", EINVAL),
    ("cursor", "10", ERANGE), ("shift", "off", EINVAL), ("glyph0", "10," * 8, EINVAL),
    ("position", "16 0", ERANGE), ("position", "0 2", ERANGE), ("position", "-1 0", ERANGE),
    ("shift", "40", ERANGE), ("shift", "-40", ERANGE), ("shift", "99999999999", ERANGE),
    ("font", "5x7", EINVAL), ("direction", "up", EINVAL), ("charset", "utf8", EINVAL),
    ("backlight_timeout_ms", "86400001", ERANGE), ("backlight_timeout_ms", "-1", ERANGE),
    ("refresh_interval_ms", "86400001", ERANGE), ("glyph0", "1f" * 7, EINVAL),
    ("glyph0", "1f" * 9, EINVAL), ("glyph0", "1f" * 7 + "1", EINVAL), ("glyph0", "zz" * 8, EINVAL),
    ("glyph0", "1f" * 7 + "20", ERANGE),
    *((name, "1", EACCES) for name in ("columns", "rows", "bus_width", "status", "recoveries")),
])
def test_a_bad_value_changes_nothing(lcd, name, value, code):
    lcd.write("\0text")
    lcd.set(glyph0=HEART)
    before = attributes(lcd), lcd.state().calls
    with fails(code):
        lcd.set(**{name: value})
    lcd.sync()
    assert (attributes(lcd), lcd.state().calls) == before


@pytest.mark.parametrize("escape, name, text, fields", [
    ("\033[Ld", "display", "0", {"display": 0}),
    ("\033[LC", "cursor", "1", {"cursor": 1}),
    ("\033[?25h", "cursor", "1", {"cursor": 1}),
    ("\033[LB", "blink", "1", {"blink": 1}),
    ("\033[L-", "backlight", "0", {"backlight": 0}),
    ("\033[Lx7;", "position", "7 0", {"column": 7, "row": 0}),
    ("\033[LR\033[LR", "shift", "-2", {"shift": -2}),
    ("\033[LF", "font", "5x10", {"font": 1}),
    ("\033[?7h", "wrap", "1", {"wrap": 1}),
    (None, "scroll", "1", {"scroll": 1}),
    (None, "direction", "rtl", {"direction": 1}),
    (None, "autoshift", "1", {"autoshift": 1}),
    (None, "charset", "0b", {"charset": 3}),
    (None, "refresh_interval_ms", "5000", {"refresh_interval_ms": 5000}),
])
def test_a_setting_reads_back_the_same_everywhere(wire, escape, name, text, fields):
    ways = [lambda lcd, file: lcd.set(**{name: text}),
            lambda lcd, file: call(file, uapi.SET_STATE, uapi.state(**fields))]
    if escape:
        ways.append(lambda lcd, file: file.write(escape.encode()))

    results = []
    for way in ways:
        lcd = wire("16x1")
        lcd.write("\033[LBtext\033[Lb")
        with lcd.open(os.O_RDWR | os.O_SYNC) as file:
            way(lcd, file)
            state = call(file, uapi.GET_STATE, uapi.State())
        assert lcd.get(name) == text
        assert {field: getattr(state, field) for field in fields} == fields
        results.append((bytes(state), lcd.state().seen()))
    assert results == results[:1] * len(ways)
