# SPDX-License-Identifier: GPL-2.0
"""lcdctl print --wrap."""

import itertools
import signal
import textwrap
import time

import pytest

import kernel
import tool
from tool import WIRING

# None of this depends on the version of libgpiod.
lcdctl = tool.Tool(kernel.BUILD / "tools/lcdctl")

FORECAST = "Rain in the morning, clearing from the west later"


@pytest.fixture
def lcd(wire):
    return wire(rom="a00")


def test_case_33_a_page_at_a_time(lcd):
    with lcdctl.start("print", "--wrap", FORECAST) as pager:
        time.sleep(0.2)
        assert lcd.text() == ["Rain in the", "morning,"]
        time.sleep(2.7)
        assert lcd.text() == ["Rain in the", "morning,"]
        time.sleep(0.4)
        assert pager.poll() == 0
    assert lcd.text() == ["clearing from", "the west later"]


def test_where_it_breaks(wire):
    lcd = wire("20x4", rom="a00")
    for text, rows in {
        "12345678 12345678": ["12345678", "12345678"], "a  b     cdefg  ": ["a  b", "cdefg"],
        "Donaudampfschiff ja": ["Donaudam", "pfschiff", "ja"], "a north-west": ["a north-", "west"],
        "low at -5": ["low at", "-5"], "max 21\u00a0km/h": ["max", "21 km/h"],
        "one\n\n  two\tthree": ["one", "", "  two", "three"], "     indent": ["indent"],
        "ääää ööö üü": ["\xe1" * 4 + " " + "\xef" * 3, "\xf5" * 2],
        "a\u0308" * 9: ["\xe1" * 8, "\xe1"], "アアアアアアアガ": ["\xb1" * 7, "\xb6\xde"],
        "\033[2J %s": [" %s"], "a\nb\nc\nd\n\n\n": list("abcd"), "": [],
    }.items():
        lcdctl("print", "--wrap", "--width", "8", text)
        assert lcd.text() == (rows + [""] * 4)[:4], text


def test_it_keeps_to_its_field(wire):
    lcd = wire("20x4", rom="a00")
    lcd.write("\n".join(["." * 20] * 4))
    lcdctl("print", "--wrap", "--row=1", "--col=2", "--width=7", "--align=right", "one two three")
    assert lcd.text() == ["." * 20] + [f"..{row:>7}" + "." * 11 for row in ("one two", "three", "")]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_no_word_of_a_long_line_is_lost(wire, encoding):
    lcd = wire("40x4", rom="a02")
    text = " ".join(f"{'é' * 15}{number}" for number in range(140))
    pages = []
    with lcdctl.start("print", "--wrap", "--delay", "1000") as pager:
        pager.stdin.write(text.encode(encoding))
        pager.stdin.close()
        time.sleep(0.5)
        while not pages or pager.poll() is None:
            pages.append(lcd.text())
            time.sleep(0.5)
    pages.append(lcd.text())
    wanted = textwrap.wrap(text, 40)
    whole = [(wanted[top:top + 4] + [""] * 4)[:4] for top in range(0, len(wanted), 4)]
    assert [page for page, _ in itertools.groupby(page for page in pages if page in whole)] == whole


def test_it_follows_slow_input_and_ends_on_a_signal(lcd):
    with lcdctl.start("print", "--wrap", "--delay", "60000") as pager:
        pager.tell("first\n")
        assert lcd.text() == ["first", ""]
        pager.tell(FORECAST + "\n")
        pager.stop(signal.SIGINT)
    assert lcd.text() == ["first", "Rain in the"]
    lcdctl.fails(2, "--delay only with --wrap", "print", "--delay", "5", "x")


def test_in_direct_mode(wire):
    lcd = wire(node=False)
    lcdctl("--chip", lcd.folder.name, *WIRING, "print", "--wrap", "--delay", "50", FORECAST)
    assert lcd.text() == ["clearing from", "the west later"]
