# SPDX-License-Identifier: GPL-2.0
"""Any text, as it was typed."""

import random
import unicodedata

import pytest

import kernel
from glass import art, rom

ROMS = ["a00", "a02", "0b", "cyrillic"]
FULL = "0123456789abcdef"


@pytest.fixture
def lcd(wire):
    return wire(rom="a00")


def assert_reads(lcd, *rows, rom_name="a00"):
    rows = [*rows, *[""] * (lcd.rows - len(rows))]
    assert lcd.state().frame.reading(rows, rom_name) == [row.rstrip(" ") for row in rows]


def test_the_headline(lcd):
    kernel.shell('echo "21°C Köln ŻÓŁW" > /dev/lcd')
    look = lcd.state().frame.look()[0]
    assert look[:10] == list(b"21\xdfC K\xefln ")
    assert look[12] == bytes([0b01000, 0b01000, 0b01010, 0b01100, 0b11000, 0b01000, 0b01111, 0])
    assert_reads(lcd, "21°C Köln ŻÓŁW")


@pytest.mark.parametrize("pieces", [["21°C"], [b"21\xdfC"], [b"21\xc2", b"\xb0C"]])
def test_case_16_a_degree_sign(lcd, pieces):
    assert lcd.shows(*pieces) == ["21\xdfC", ""]
    assert lcd.read().split() == ["21°C"]


def test_case_16_a_write_that_ends_on_a_lead_byte(lcd):
    with lcd.open() as file:
        file.write(b"21\xdf")
        lcd.sync()
        assert lcd.text() == ["21\xdf", ""]
        file.write(b"C \xc5")
        lcd.sync()
        assert lcd.text() == ["21\xdfC \xc5", ""]
        file.write(b"\xbc!")
    assert_reads(lcd, "21°C ż!")


@pytest.mark.parametrize("text", ["C:\\~", "blåbær", "Şarkı"])
def test_case_17_one_true_cell_per_letter(lcd, text):
    lcd.write(text)
    assert_reads(lcd, text)


@pytest.mark.parametrize("name", ROMS)
def test_every_cell_of_a_rom(wire, name):
    lcd = wire("40x2", bus=8, rom=name)
    cells = [(char, code) for code, chars in rom(name).items() for char in chars]
    assert len(cells) > 200
    for start in range(0, len(cells), 40):
        chars, codes = zip(*cells[start:start + 40])
        lcd.write("\f", "".join(chars), "\n", *(chr(0xf000 + code) for code in codes))
        assert [row[:len(codes)] for row in lcd.state().frame.cells] == [list(codes)] * 2
        assert [row[:len(codes)] for row in lcd.read().split("\n")[:2]] == [
            "".join(chars), "".join(rom(name)[code][0] for code in codes)]


LETTERS = [*map(chr, [*range(0xa1, 0xad), *range(0xae, 0x180), *range(0x410, 0x450),
                      *range(0x391, 0x3a2), *range(0x3a3, 0x3cf), *range(0x2580, 0x2591)]),
           *"\\~{|}ȘșȚțΆΈΉΊΌΎΏΐЁёЄєІіЇїҐґ€←↑→↓"]


@pytest.mark.parametrize("name", ROMS)
def test_every_letter_that_is_promised_has_its_own_dots(wire, name):
    lcd = wire(bus=8, rom=name)
    for start in range(0, len(LETTERS), 8):
        text = "".join(LETTERS[start:start + 8])
        lcd.write("\f" + text)
        assert_reads(lcd, text, rom_name=name)


def test_ascii_reads_the_same_on_every_rom(wire):
    lcd = wire(bus=8, rom="ascii")
    assert lcd.get("charset") == "ascii"
    chars = "".join(map(chr, range(0x21, 0x7f))) + "°äµ→█¥Аβ"
    for start in range(0, len(chars), 8):
        text = chars[start:start + 8]
        lcd.write("\f" + text)
        frame = lcd.state().frame
        assert all(code < 8 or 0x20 <= code <= 0x7d and code != 0x5c for code in frame.cells[0])
        for name in ROMS:
            assert frame.reading([text, ""], name) == [text, ""]


@pytest.mark.parametrize("name, codes", [("ascii", [3, 3]), ("a00", [3, 3]), ("raw", [3, 11])])
def test_only_raw_sends_the_codes_that_mirror_glyphs(wire, name, codes):
    lcd = wire(rom=name)
    lcd.set(glyph3="15" * 8)
    lcd.write("\3\x0b")
    frame = lcd.state().frame
    assert frame.cells[0][:2] == codes and frame.look()[0][:2] == [b"\x15" * 8] * 2


@pytest.mark.parametrize("rows", [
    ["Zwölf Boxkämpfer", "jagen Viktor quer", "über den großen", "Deich. Ärger, Öl!"],
    ["L'élève a mangé", "un bœuf à Noël,", "ça coûte 5 €", "de la pièce"],
    ["Żółć płynie", "gęstą strugą."],
    ["Příliš žluťoučký", "pes."],
    ["Pijamalı hasta", "yağız şoföre", "çabucak güvendi.", "İyi!"],
    ["Καλημέρα, τι", "κάνετε;"],
    ["Привет, мир!", "Всё в норме."],
], ids=["German", "French", "Polish", "Czech", "Turkish", "Greek", "Russian"])
def test_a_sentence_on_a00(wire, rows):
    lcd = wire("20x4", rom="a00")
    for form in "NFC", "NFD":
        lcd.write("\f" + unicodedata.normalize(form, "\n".join(rows)))
        assert_reads(lcd, *rows)
        assert lcd.read().split() == " ".join(rows).split()


@pytest.mark.parametrize("text, codes", [
    ("\ufeffa\u200bb\u200d\u00adc\ufe0f", "abc"),
    ("“a” ‘b’ „c“", "\"a\" 'b' \"c\""),
    ("1–2—3\u00a04\u202f5", "1-2-3 4 5"),
    ("カタカナ", "\xb6\xc0\xb6\xc5"),
    ("ガパヴ。", "\xb6\xde\xca\xdf\xb3\xde\xa1"),
    ("カ\u3099", "\xb6\xde"),
    ("a漢🐍👍🏽b", "a???b"),
    ("u\u0308x\u0323\u0301Ｗẹ", "\xf5xWe"),
    ("\u0301a\n\u0308", "a"),
])
def test_text_as_files_bring_it(lcd, text, codes):
    assert lcd.shows(text) == [codes, ""]


def test_changing_the_charset_redraws(lcd):
    assert lcd.shows("ä°") == ["\xe1\xdf", ""]
    for name, codes in ("a02", "\xe4\xb0"), ("0b", "\x84\xb2"):
        lcd.set(charset=name)
        assert lcd.text() == [codes, ""]
    lcd.set(charset="raw")
    assert lcd.shows("\fä\\") == ["\xc3\xa4\\", ""]


def test_equal_characters_share_a_slot(lcd):
    lcd.write("żżГΓ")
    first, second, third, fourth = lcd.state().frame.cells[0][:4]
    assert first == second != third == fourth


def test_when_slots_run_out_and_come_free(lcd):
    lcd.write("àáâãåçèéêë\n漢")
    assert_reads(lcd, "àáâãåçèéee", "?")
    assert lcd.read().split() == ["àáâãåçèéêë", "漢"]
    lcd.write("\033[H-")
    assert_reads(lcd, "-áâãåçèéêe", "?")


def test_a_glyph_on_show_is_never_taken(lcd):
    lcd.write("àáâãåçèé\n\7\0")
    lcd.set(glyph7="01" * 8, glyph0="10" * 8)
    assert_reads(lcd, "aáâãåçèe", "▕▏")
    lcd.set(glyph7="")
    assert_reads(lcd, "àáâãåçèe", " ▏")


def test_each_controller_has_its_own_slots(wire):
    lcd = wire("40x4", rom="a00")
    lcd.write("àáâãåæçè\n\néêëìíîïð")
    assert_reads(lcd, "àáâãåæçè", "", "éêëìíîïð")


def test_drawing_in_the_tall_font(wire):
    lcd = wire("16x1", rom="a00")
    lcd.set(font="5x10")
    lcd.write("àáâãå")
    assert_reads(lcd, "àáâãa")


def test_no_cell_ever_shows_a_shape_that_is_not_its_old_or_new_one(lcd):
    rng = random.Random(5)
    lcd.write("")
    for _ in range(150):
        letters = rng.sample("àáâãåæçèéêëì", 8) + list("ab ")
        lcd.record()
        lcd.write("\033[H", *("".join(rng.choices(letters, k=12)) + "\n" for _ in range(2)))
        frames = lcd.history()[0]
        old, new = frames[0].look(), frames[-1].look()
        for row in range(2):
            for column in range(12):
                before, after = old[row][column], new[row][column]
                codes = {frame.cells[row][column] for frame in frames}
                shown = {frame.cell(column, row) for frame in frames}
                if before == after:
                    assert len(codes) == 1 and shown == {before}
                elif len(codes) > 1:
                    assert shown <= {before, after, 32}
        assert all(cell in art().values() for cell in new[0] if isinstance(cell, bytes))


@pytest.mark.parametrize("term", ["xterm", "xterm-256color", "linux", "screen", "vt100"])
@pytest.mark.parametrize("name", [None, "a00"])
def test_case_15_clear_then_text(wire, term, name):
    lcd = wire(rom=name)
    lcd.write("old\nold")
    kernel.shell("{ clear; echo text; } > /dev/lcd", TERM=term)
    assert lcd.text() == ["text", ""]


def test_case_15_colours_and_titles(lcd, tmp_path):
    (tmp_path / "folder").mkdir()
    kernel.shell(r"""{ printf '\e]0;title\a'; ls --color=always $DIR
        tput setaf 1; tput bold; tput oc; echo match | grep --color=always at; tput sgr0
    } > /dev/lcd""", TERM="linux", DIR=str(tmp_path))
    assert lcd.text() == ["folder", "match"]


@pytest.mark.parametrize("sequence, rows", [
    ("\033[AX", ["abXd", "efgh"]), ("\033[A\033[B\033[CX", ["abcd", "efgX"]),
    ("\033[FX\033[EY", ["Xbcd", "Yfgh"]), ("\033[1J", ["", "   h"]), ("\033[1K", ["abcd", "   h"]),
    ("\033[X", ["abcd", "ef h"]), ("\033[H\033[J", ["", ""]), ("\033[?7h\033cX", ["X", ""]),
    ("\033]P1a0b1c2\033(B\033Pq\033\\X", ["abcd", "efXh"]),
])
def test_terminal_conventions(lcd, sequence, rows):
    assert lcd.shows("abcd\nefgh\033[2;3H", sequence) == rows
    assert lcd.get("wrap") == "0"


def test_an_endless_sequence_is_dropped(lcd):
    for start, filler, end in [("\033]0;", "x", "\a"), ("\033[", "1;", "C"),
                               ("\033[LG0", "1f", ";")]:
        assert lcd.shows("\f\0" + start + filler * 100_000 + end + "text") == [" text", ""]


TERMINFO = {"TERM": "hd44780", "TERMINFO": str(kernel.BUILD / "terminfo")}


def test_tput_and_clear(wire):
    lcd = wire("20x4")
    lcd.fill()
    kernel.shell("""{ clear; printf 'one junk'; tput cub 5; tput el; tput sc; tput cup 2 3
        printf two
        tput rc; printf '!'; tput cnorm; } > /dev/lcd""", **TERMINFO)
    assert lcd.text() == ["one!", "", "   two", ""]
    assert lcd.state().cursors == [[4, 0]]
    kernel.shell("tput civis > /dev/lcd", **TERMINFO)
    assert lcd.state().cursors == []


CURSES = """
import curses, locale, random, sys
locale.setlocale(locale.LC_ALL, "")
screen = curses.initscr()
rng = random.Random(1)
rows = [[" "] * 20 for _ in range(4)]
for _ in range(200):
    y, x = rng.randrange(4), rng.choice([19, rng.randrange(20)])
    text = "".join(rng.choices("ab  é", k=rng.randint(1, 20 - x)))
    rows[y][x:x + len(text)] = text
    try:
        screen.addstr(y, x, text)
    except curses.error:
        pass
    screen.refresh()
    assert open("/dev/lcd").read().splitlines() == ["".join(row) for row in rows]
try:
    curses.endwin()
except curses.error:
    pass  # It has sent all that it should, and found no tty modes to restore.
open(sys.argv[1], "w").write("\\n".join("".join(row) for row in rows))
"""


def test_a_curses_program(wire, tmp_path):
    lcd = wire("20x4", rom="a00")
    kernel.shell('python3 -c "$PROGRAM" $OUT > /dev/lcd', PROGRAM=CURSES, LINES="4", COLUMNS="20",
                 OUT=str(tmp_path / "rows"), **TERMINFO)
    assert_reads(lcd, *(tmp_path / "rows").read_text().split("\n"))
    assert lcd.get("wrap") == "0"


def test_case_7_with_wrap(wire):
    lcd = wire("16x4")
    lcd.set(wrap=1)
    assert lcd.shows(FULL + "\r\n" + FULL + "more") == [FULL, FULL, "more", ""]


def test_tail_uses_every_row(wire, tmp_path):
    lcd = wire("16x4", rom="a00")
    lcd.set(wrap=1, scroll=1)
    kernel.shell(f"""touch $LOG; tail -f $LOG > /dev/lcd &
        for line in 1 2 3 {FULL} {FULL}é last; do echo $line >> $LOG; sleep 0.1; done
        sleep 2; kill $!""", LOG=str(tmp_path / "log"))
    assert_reads(lcd, FULL, FULL, "é", "last")
