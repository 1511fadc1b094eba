# SPDX-License-Identifier: GPL-2.0
"""lcdctl show names the stand-ins that are on the glass."""

import random
import re

from glass import art
from tool import HEART, native as lcdctl

RUSSIAN = "бгджилпф"


def notes():
    return [line for line in lcdctl("show").splitlines() if line.startswith("row ")]


def test_stand_ins_are_named_below_the_frame(wire):
    lcd = wire("8x2", rom="a00")
    lcd.write("“ế” ╔╔\nא é\u202f─")
    assert lcdctl("show").splitlines() == [
        "┌────────┐", "│“ế” ╔╔  │", "│א é\u202f─   │", "└────────┘",
        'row 0 shows “ as ", ế as ê, ” as ", ╔ as ┌', "row 1 shows א as ?"]
    shown = ['"ê" ┌┌', "? é -"]
    assert lcd.state().frame.reading(shown) == shown


def test_only_what_the_shift_leaves_on_show(wire):
    lcd = wire("16x1s", rom="a00")
    lcd.write("אbcdefghijk“")
    lcd.set(shift=1)
    assert notes() == ['row 0 shows “ as "'] and lcd.text() == ['bcdefghijk"']


def test_each_controller_has_its_own_slots(wire):
    lcd = wire("40x4", bus=8, rom="a00")
    lcd.write(f"{RUSSIAN}\né▏\né▏")
    assert notes() == ["row 1 shows é as e, ▏ as a blank"]
    assert lcd.state().frame.reading(["", "e", "é▏", ""])[1:3] == ["e", "é▏"]


def test_the_tall_font_has_four_slots(wire):
    lcd = wire("16x1", rom="a00")
    lcd.set(font="5x10")
    lcd.write("бгджé")
    assert notes() == ["row 0 shows é as e"]
    assert lcd.state().frame.reading(["бгджe"]) == ["бгджe"]


def test_glyphs_keep_their_slots_while_on_show_or_under_raw(wire):
    lcd = wire(rom="a00")
    lcd.set(**{f"glyph{index}": HEART.hex() for index in range(8)})
    lcd.write("é")
    assert notes() == [] and lcd.state().frame.cell(0, 0) == art()["é"]
    assert lcd.shows("\0\1\2\3\4\5\6\7")[0][0] == "e" and notes() == ["row 0 shows é as e"]

    lcd.set(charset="raw")
    lcd.write(b"\f\n\\~\xdf")
    lcdctl("print", "é")
    assert notes() == ["row 0 shows é as e"] and lcd.text() == ["e", "\\~\xdf"]


def test_one_screen_after_two_pasts(wire):
    lcd = wire(rom="a00")
    glasses = []
    for past in "", "ç":
        lcd.write("\f" + "♪♫♭♯€₽₹₴")
        lcd.write("\f" + past)
        lcd.write("\rбгджилпéç")
        glasses.append(lcd.state().frame.reading(["бгджилпéç", ""])[0])
        assert notes() == ["row 0 may show é as e, ç as c (too few slots)"]
    assert glasses == ["бгджилпéc", "бгджилпeç"]


def test_whatever_came_before_the_glass_has_what_show_says(wire):
    lcd = wire(rom="a00")
    rng = random.Random(1)
    for _ in range(25):
        text = "".join(rng.sample(RUSSIAN[:6] + "éêếçñ€▲╔┌═✔“א", 16))
        lcd.write("\r" + text)
        forms = {char: [char] for char in text}
        for line in notes():
            for char, *others in re.findall(r"(\S) as (\S)(?: or (\S))?", line):
                forms[char] = [*filter(None, others), *char * ("may show" in line)]
        frame = lcd.state().frame
        for column, char in enumerate(text):
            assert any(frame.reading([form * 16, ""])[0][column] == form
                       for form in forms[char]), (text, char)
