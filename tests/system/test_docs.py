# SPDX-License-Identifier: GPL-2.0
"""The examples with a prompt run, on the display that the overlays set up, and print the same."""

import re

import pytest

import kernel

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
