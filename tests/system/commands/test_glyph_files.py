# SPDX-License-Identifier: GPL-2.0
"""Glyphs as they are pasted from generators and programs."""

import pytest

import kernel
import tool

# None of this depends on the version of libgpiod.
lcdctl = tool.Tool(kernel.BUILD / "tools/lcdctl")

UP = bytes([4, 14, 21, 4, 4, 4, 4, 0])
BOX = bytes([31, 17, 17, 17, 17, 17, 31, 0])


def spell(form, rows=UP, between=", "):
    return between.join(map(form.format, rows))


def art(rows=UP, marks=".#"):
    return [f"{row:05b}".translate(str.maketrans("01", marks)) for row in rows]


def lines(*rows):
    return "".join(f"{row}\n" for row in rows)


BITS, DECIMAL = spell("B{:05b}"), spell("{}")

SKETCH = f"""#include <LiquidCrystal.h>
/* Arrows, {{0, 1, 2, 3, 4, 5, 6, 7}}
..#..
 * isn't much */
LiquidCrystal lcd(12, 11, 10, 5, 4, 3, 2);
const int a = 1, b = 2;
// byte old[] = {{{spell("B{:05b}", BOX)}}};
const uint8_t up[8] PROGMEM =
{{
  {spell("B{:05b}, // (", between=chr(10))}
}};
byte box[] = {{{spell("0x{:02X}", BOX)}}};

void setup() {{
  lcd.begin(16, 2);
  for (int i = 0; i < 2; i++) {{ lcd.write(byte(0)); }}
  lcd.print("{{1, 2, 3, 4, 5, 6, 7, 8}} \\" //");
  lcd.print('}}');
}}
"""

PROGRAM = f'''#!/usr/bin/python3
"""It's [1, 2, 3, 4, 5, 6, 7, 8]
"""
from RPLCD.gpio import CharLCD
from tool import tool.SAVED_AS
##### Glyphs #####
lcd = CharLCD(pin_rs=15, pins_data=[3, 5, 7, 8, 21, 22, 23, 24], cols=16)
up = (
    {spell("0b{:05b},  # it's a row", between=chr(10))}
)
lcd.cursor_pos = (1, 16 // 2)
lcd.create_char(1, bytearray({list(BOX)}))
lcd.write_string('\\x00\\x01\\x02\\x03\\x04\\x05\\x06\\x07')
'''

ONE = [
    f"byte up[] = {{{BITS}}};", f"byte up[8]{{{spell('B{:08b}', UP[:7])}}};",
    f"up = ({spell('0b{:05b}')},)", f"{{{spell('0x{:02X}')}}}", f"[{DECIMAL}]", f"({DECIMAL})",
    f"{{{spell('{:05b}')}}}", str([f"{row:05b}" for row in UP]), str(art()),
    str(art(marks=" *")).replace("'", '"'), f"up = {UP}", f"up = {bytearray(UP)}",
    f"up\n[\u00a0{DECIMAL}]", lines("# up", *art(marks=".*")), lines("#up", "#", *art()),
    lines(*(f"{row}  // a row" for row in art())), lines(*(f"{row} # a row" for row in art())),
    spell("{:05b}", between="\n"), spell("{:08b}", between="\n\n"), spell("0b{:08b}"),
    lines("```text", *art(), "```"),
    spell("{:#b}"), BITS + "\n};", spell('"{:05b}"'), f"/* up */ {UP.hex()} # 1f",
]
TWO = [
    SKETCH, PROGRAM, f"byte both[2][8] = {{{{{BITS}}}, {{{spell('{}', BOX)}}}}};",
    str({"up": list(UP), "box": list(BOX[:7])}), str({0: tuple(UP), 1: tuple(BOX)}),
    f"yield {list(UP)}\nreturn {list(BOX)}", f"{tuple(UP)} {tuple(BOX)}",
    str(list(UP + BOX)), lines(*art(UP + BOX)), lines(*art(UP[:7]), "", *art(BOX[:7])),
    lines("# up", *art(UP[:7]), "# box", *art(BOX)), lines(UP[:7].hex(), BOX[:7].hex(" ")),
]


def load(lcd, text, first=2):
    """Returns the dots of the slots from `first` on that the text has filled."""
    lcd.write("\f")
    lcd.set(**{f"glyph{slot}": "" for slot in range(8) if lcd.get(f"glyph{slot}")})
    lcdctl("glyph", str(first), "-", input=text)
    slots = [slot for slot in range(8) if lcd.get(f"glyph{slot}")]
    assert slots == list(range(first, first + len(slots)))
    lcd.write(bytes(slots))
    return lcd.state().frame.look()[0][:len(slots)]


def test_case_31_one_glyph(lcd):
    for text in ONE:
        assert load(lcd, text) == [UP], text


def test_case_31_several_fill_the_slots_in_turn(lcd):
    for text in TWO:
        assert load(lcd, text, 6) == [UP, BOX], text
    assert load(lcd, str([list(UP), list(BOX)] * 4), 0) == [UP, BOX] * 4


def test_case_31_bytes_as_python_prints_them(lcd):
    rows = bytes([0, 9, 10, 13, 31, 0, 0, 0])
    assert load(lcd, f"lcd.custom_char(0, {rows})") == [rows]


def test_case_31_however_it_was_saved(lcd):
    for name, save in tool.SAVED_AS.items():
        assert load(lcd, save(SKETCH)) == [UP, BOX], name


def test_case_31_in_the_tall_font(wire):
    lcd = wire("16x1")
    lcd.set(font="5x10")
    lcdctl("glyph", "2", "-", input=f"{list(range(10))}\n{list(range(11, 22))}")
    lcd.write("\4\6")
    assert lcd.state().frame.look()[0][:2] == [bytes(range(10)) + b"\0", bytes(range(11, 22))]
    lcdctl.fails(1, "it ends after 8 rows: a glyph has 11", "glyph", "0", "-", input=f"[{DECIMAL}]")


@pytest.mark.parametrize("text, rows", [
    ("0b10 0b11 0b00 0b01", "0b100b110b000b01"), ("00000100\n00010001\n", "0000010000010001"),
    ("04 10 11 04 04 04 04", "0410110404040400"), ("0 a 10 1 1 1 1 1", "000a100101010101"),
    (".....\n" * 7 + "\n#####\n", "000000000000001f"), ("1 2 3 4 5 6 7", "0102030405060700")])
def test_one_glyph_in_hex_or_art_is_that_whatever_else_it_could_be(lcd, text, rows):
    assert load(lcd, text) == [bytes.fromhex(rows)]


def test_case_32_bare_decimal_is_hex_with_a_warning(lcd):
    result = lcdctl.run("glyph", "0", "-", input="4,14,4,4,4,14,4,0")
    assert (result.returncode, result.stderr.decode()) == (
        0, "lcdctl: warning: standard input, line 1: the numbers are read as hex: "
           "for decimal, put the rows in brackets, as in [4, 14, ...]\n")
    lcd.write("\0")
    assert lcd.state().frame.cell(0, 0) == bytes.fromhex("0414040404140400")
    assert load(lcd, "[4,14,4,4,4,14,4,0]") == [bytes([4, 14, 4, 4, 4, 14, 4, 0])]


def test_what_is_unclear_names_its_line_and_changes_nothing(lcd):
    good = f"a = [{DECIMAL}]\n"
    for text, message in [
        (DECIMAL, "1: 21 has more than five dots in hex: for decimal, put the rows in brackets"),
        (good + "[4, 14, 32, 4, 4, 4, 4]", "2: 32 has more than five dots"),
        (good + f"[{spell('{:02}')}, 010]", "2: 010 may be octal, hex or decimal"),
        (good + "{00, 0a, 1f, 00, 00, 00, 00, 00}", "2: '0a' is no row"),
        (good + f"{{{BITS.replace('B01110', 'B0111O')}}}", "2: 'B0111O' is no row"),
        (good + f"[-{DECIMAL}]", "2: '-' is no row"),
        (good + f"{{{BITS.replace('B10101', '_BV(2)')}}}", "2: a glyph's list has a bracket"),
        (good + "[0b100, 0b100,\n0b100]\n", "3: it ends after 3 rows"),
        ("byte blank[8] = {0};\n" + good, "1: it ends after 1 rows"),
        ("full = [31] * 8\n" + good, "1: this list is computed"),
        (f"[{DECIMAL},\n0]", "2: too many rows"), (good + f"[{DECIMAL}", "2: it ends before"),
        (good + "/* " + good, "2: it ends in a comment"), (good * 3, "3: no slot is left"),
        (good + lines(*art()), "2: these rows are bare"),
        ("Default glyph", "1: 'Default' is not hex"), ("lcd.clear()", "1: it ends with no list"),
        (lines(*art()[:7], "#.x.."), "8: a row is five"), (lines("#   #", *art()), "1: a row is"),
        (lines(*(f"{row} {row}" for row in art(BOX))), "1: a row is five"),
        (lines(*art(UP + b"\0"), "", *art(BOX[:7])), "9: too many rows"),
        ("00100 0e 15 04 04 04 04 00", "1: hex and binary are mixed"),
    ]:
        lcdctl.fails(1, "standard input, line " + message, "glyph", "6", "-", input=text)
    assert lcd.get("glyph6") == "" and lcd.text()[0].startswith("Linux-")
