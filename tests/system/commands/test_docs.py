# SPDX-License-Identifier: GPL-2.0
"""The examples with a prompt run, on the display that the overlays set up, and print the same."""

import re

import pytest

import kernel
from tool import bare, native, on_a_pi

PAGES = {page.name: blocks for page in [kernel.TOP / "README.md",
                                        *sorted(kernel.TOP.glob("Documentation/*.md"))]
         if (blocks := re.findall(r"^```console\n(.*?)^```", page.read_text(), re.M | re.S))}
assert "README.md" in PAGES


@pytest.mark.parametrize("page", PAGES)
def test_examples(wire, page):
    lcd = wire(rom="a00", refresh=10_000)
    for block in PAGES[page]:
        lines = block.splitlines()
        output = kernel.shell("\n".join(line[2:] for line in lines if line.startswith("$ ")),
                              TERMINFO=str(kernel.BUILD / "terminfo"))
        assert [line.rstrip() for line in output.rstrip().splitlines()] == [
            line for line in lines if not line.startswith("$ ")]
    assert any(lcd.text()) and not lcd.text()[0].startswith("Linux")


def test_the_way_by_hand_for_a_backpack_where_i2c_is_off(wire):
    page = (kernel.TOP / "Documentation/attaching.md").read_text()
    switch_on, scan, test = re.findall(r"^sudo (raspi.*|.* scan|.* test)$", page, re.M)
    bare(wire)
    with on_a_pi():
        native.fails(1, f"I2C is switched off: run 'sudo {switch_on}'", "scan")
        # What that command does.
        lcd = bare(wire)
        assert test in kernel.shell(scan)
        assert "\ndtoverlay=hd44780-pcf8574" in kernel.shell(test + " --delay 1")
    assert lcd.text()[0] == "\xe0 \xe4 \xb1"
