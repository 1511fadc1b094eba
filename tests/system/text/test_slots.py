# SPDX-License-Identifier: GPL-2.0
"""Who gets a glyph slot when there are too few."""

import random

import pytest

import uapi
from glass import art, blanked

GLYPHS = [bytes([index + 1, 0x1f] * 4) for index in range(8)]


def define_all(lcd):
    lcd.set(**{f"glyph{index}": rows.hex() for index, rows in enumerate(GLYPHS)})


def reading(lcd, *rows):
    return lcd.state().frame.reading(rows) == list(rows)


@pytest.mark.parametrize("pieces", [["áéíóúàèì ж~"], ["áéíóúàèì", " ж", "~"]])
def test_case_28_rank_beats_order_and_tenure(wire, pieces):
    lcd = wire(rom="a00")
    for piece in pieces:
        lcd.write(piece)
    row = lcd.state().frame.reading(["áéíóúàèì ж~", ""])[0]
    assert row[8:] == " ж~"
    assert sum(shown == letter for shown, letter in zip(row, "áéíóúàèì")) == 6
    assert all(shown in pair for shown, pair in zip(row, zip("áéíóúàèì", "aeiouaei")))


def test_each_rank_gives_way_to_the_next(wire):
    lcd = wire(rom="a00")
    lcd.write("éł€æ→▂▃▄▅▆\n\\жя♪²")
    assert reading(lcd, "el€æ→▂__##", "\\жя♪²")


def test_figures_and_signs_without_a_slot(wire):
    lcd = wire(rom="a00")
    define_all(lcd)
    assert lcd.shows("\0\1\2\3\4\5\6\7\n¹²³⁴⁻₂℃㎡✔✘♪")[1] == "1234-2Cm2+x?"


def test_a_letter_without_a_slot_takes_the_shape_of_its_plain_form(wire):
    lcd = wire(rom="a00")
    lcd.write("ижбгдлпяйѝ\nӂ")
    assert reading(lcd, "ижбгдлпяии", "ж")


def test_a_crowded_screen_keeps_its_look(wire):
    lcd = wire(rom="a00")
    lcd.write("     бгджилпя\nфцéè")
    lcd.record()
    for text in "ю", "э", "à", "ю", " ":
        lcd.write("\033[H" + text)
    assert blanked(lcd.history()[0]) <= {(0, 0)}
    assert reading(lcd, "     бгджилпя", "fcee")


def test_case_29_a_glyph_that_is_not_on_show_lends_its_slot(wire):
    lcd = wire(rom="a00")
    define_all(lcd)
    lcd.write("\0\\")
    assert lcd.state().frame.look()[0][:2] == [GLYPHS[0], art()["\\"]]
    assert [bytes.fromhex(lcd.get(f"glyph{index}")) for index in range(8)] == GLYPHS

    lcd.write("\n\1\2\3\4\5\6\7")
    look = lcd.state().frame.look()
    assert look[0][:2] == [GLYPHS[0], ord("/")] and look[1][:7] == GLYPHS[1:]


def test_free_slots_go_first_and_a_loan_is_paid_back(wire):
    lcd = wire(rom="a00")
    define_all(lcd)
    lcd.set(glyph2="")
    lcd.write("é")
    assert lcd.state().frame.cells[0][0] == 2
    lcd.write("è")
    assert reading(lcd, "éè", "")
    lcd.write("\b")
    assert lcd.state().frame.cgram == b"".join([*GLYPHS[:2], art()["é"], *GLYPHS[3:]])


def test_a_glyph_is_lent_in_the_controller_that_does_not_show_it(wire):
    lcd = wire("40x4", rom="a00")
    define_all(lcd)
    lcd.write("\0\1\2\3\4\5\6\7é\n\né")
    look = lcd.state().frame.look()
    assert look[0][:9] == [*GLYPHS, ord("e")] and look[2][0] == art()["é"]


def test_raw_lends_nothing(wire):
    lcd = wire()
    define_all(lcd)
    with lcd.open() as file:
        uapi.call(file, uapi.SET_TEXT, uapi.Text(flags=1, text="é".encode()))
    assert lcd.text() == ["e", ""] and lcd.state().frame.cgram == b"".join(GLYPHS)


def test_an_animation_does_not_disturb_a_borrower(wire):
    lcd = wire(rom="a00")
    define_all(lcd)
    lcd.write("\0é")
    lcd.record()
    for index in [*range(8), *range(8), *reversed(range(8))]:
        lcd.write(f"\r{chr(index)}")
    frames = lcd.history()[0]
    assert {frame.cell(1, 0) for frame in frames} == {art()["é"]}
    assert {frame.cell(0, 0) for frame in frames} == set(GLYPHS)


def test_lending_flashes_no_wrong_shape(wire):
    rng = random.Random(29)
    lcd = wire(rom="a00")
    define_all(lcd)
    plain = dict(zip("éàç\\ж~x", b"eac/x-x"))
    for _ in range(60):
        text = rng.choices(rng.sample([*map(chr, range(8)), *plain], 10), k=14)
        lcd.record()
        lcd.write("\r" + "".join(text))
        frames = lcd.history()[0]
        for column, char in enumerate(text):
            before, after = frames[0].cell(column, 0), frames[-1].cell(column, 0)
            assert after in ([plain[char], art().get(char)] if char in plain
                             else [GLYPHS[ord(char)]])
            for cell in {frame.cell(column, 0) for frame in frames} - {before, after, 32}:
                # A slot that changes under its only cell does so a row at a time.
                assert all(row in pair for row, pair in zip(cell, zip(before, after)))
