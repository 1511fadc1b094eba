# SPDX-License-Identifier: GPL-2.0
"""Letters, symbols and emoji, with the lists of Unicode's CLDR as the judge."""

import re
import unicodedata
from pathlib import Path

import pytest

import uapi
from glass import art

CLDR = Path("/usr/share/unicode/cldr/common")
CHARSETS = ["a00", "a02", "0b", "cyrillic", "ascii"]
SCRIPTS = ("LATIN", "GREEK", "CYRILLIC", "MODIFIER", "HIRAGANA", "KATAKANA")
# Church Slavic
NOT_LIVING = {"cu"}


def exemplars(path):
    """The letters of a language, and those that it borrows."""
    part = path.read_bytes().partition(b"</characters>")[0].partition(b"<characters")[2].decode()
    for kind, text in re.findall(r"<exemplarCharacters([^>]*)>(.*?)<", part):
        if not re.search("numbers|punctuation", kind):
            text = re.sub(r"\\u(....)", lambda match: chr(int(match[1], 16)), text)
            for first, last in re.findall(r"(\w)-(\w)", text):
                yield from map(chr, range(ord(first), ord(last)))
            yield from text


@pytest.fixture(scope="module")
def letters():
    chars = {char for path in (CLDR / "main").glob("*.xml") if path.stem not in NOT_LIVING
             for char in exemplars(path) if unicodedata.name(char, "").startswith(SCRIPTS)}
    assert len(chars) > 700 and chars > set("ɓљқώあヶ")
    chars.update("ʣʦԕԗԙ")  # Of languages that Debian 12's CLDR lacks.
    return sorted(chars.union(*(char.upper() for char in chars)))


def reading(lcd, text, rom_name="a00"):
    return lcd.state().frame.reading([text, ""], rom_name)[0]


def test_no_letter_is_a_question_mark_even_without_a_slot(wire, letters):
    lcd = wire("40x2", bus=8, rom="a00")
    lcd.set(wrap=1, **{f"glyph{index}": "1f" * 8 for index in range(8)})
    for name in CHARSETS:
        lcd.set(charset=name)
        # Voiced kana take two cells.
        for start in range(0, len(letters), 36):
            text = "".join(letters[start:start + 36])
            shown = "".join(lcd.shows("\f\0\1\2\3\4\5\6\7" + text))[8:]
            assert "?" not in shown and " " not in shown, (name, text)
            assert len(shown) >= sum(not unicodedata.combining(char) for char in text)


@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_case_23_hiragana_shows_as_katakana(wire, form):
    lcd = wire(rom="a00")
    text = unicodedata.normalize(form, "ありがとう\nぱゔぁっゐヶ")
    assert lcd.shows(text) == ["\xb1\xd8\xb6\xde\xc4\xb3",
                               "\xca\xdf\xb3\xde\xa7\xaf\xb2\xb9"]


def test_kana_are_drawn_where_the_rom_has_none(wire):
    lcd = wire(rom="ascii")
    lcd.write("ありがパｷ")
    assert lcd.state().frame.look()[0][:7] == [art()[char] for char in "アリカ゛ハ°キ"]
    lcd.write("とうゆよ")
    assert reading(lcd, 'アリカ"ハoキトウユy') == 'アリカ"ハoキトウユy'


@pytest.mark.parametrize("text, shown", [
    ("♪ ☀ ☂ ✔", "♪ ☀ ☂ ✓"),
    ("CO₂ 21℃ 5s⁻¹ 9㎡", "CO₂ 21℃ 5s⁻¹ 9m²"),
    ("Љиљана Ərəb Қаза", "Љиљана Ərəb Қаза"),
    ("㎒ ㍱ ㎍ ㎧ Ⅳ ﬁ", "MHz hPa μg m/s IV fi"),
    ("ǅep tiếng ɗan Ɩɩ", "Džep tiêng ɗan Iι"),
    ("❤️ 🙂 ⭐ ▶️ 🌧️ ❌ 1️⃣", "♥ ☺ ★ ▶ ⛆ ✗ 1"),
], ids=["case 24", "case 25", "case 26", "spelled out", "letters", "emoji"])
def test_cases_24_to_26(wire, text, shown):
    lcd = wire("20x2", rom="a00")
    lcd.write(text)
    assert reading(lcd, shown) == shown


def test_every_symbol_that_is_promised_has_its_own_dots(wire):
    symbols = ("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ₀₁₂₃₄₅₆₇₈₉₊₋℃℉‰√∞≈≠♪♫♭♯▶⏸⏹⏭⏮⏩⏪⏯⏏🔀↻🔈🔉🔊🔇⏻"
               "☀☁⛅☂⛆❄⚡☾🌡💧💨✓✗□○●★♠♣♥♦🔋🪫🔌🔒🔓🔑🔔⚠⌂⌛⏰✉📶⚑☺☹")
    lcd = wire(bus=8, rom="ascii")
    seen = set()
    for start in range(0, len(symbols), 8):
        text = symbols[start:start + 8]
        lcd.write("\f" + text)
        cells = lcd.state().frame.look()[0][:len(text)]
        assert cells == [art()[char] for char in text]
        seen.update(cells)
    assert len(seen) == len(symbols)


def set_text(lcd, *rows):
    with lcd.open() as file:
        for row, text in enumerate(rows):
            uapi.call(file, uapi.SET_TEXT, uapi.Text(row=row, text=text.encode()))


def write(lcd, *rows):
    lcd.write("\f" + "\n".join(rows))


def write_bytewise(lcd, *rows):
    lcd.write("\f", *(bytes([byte]) for byte in "\n".join(rows).encode()))


@pytest.mark.parametrize("send", [write, write_bytewise, set_text])
def test_case_27_one_cell_for_one_picture(wire, send):
    lcd = wire(rom="a00")
    for text, shown in [
        ("👩\u200d💻 ok", "? ok"), ("👩🏽\u200d❤️\u200d💋\u200d👨🏿!", "?!"), ("❤️\u200d🔥☀", "♥☀"),
        ("🇩🇪🇫🇷🇺!", "⚑⚑U!"), ("🏳️\u200d🌈🏴\U000e0067\U000e0062\U000e007f!", "⚑⚑!"),
        ("☀\u200da\u200d☂\u200dé☁", "☀a☂é☁"),
    ]:
        send(lcd, text)
        assert reading(lcd, shown) == shown


@pytest.mark.parametrize("send", [write, set_text])
def test_every_emoji_sequence_takes_one_cell(wire, send):
    names = "".join((CLDR / folder / "en.xml").read_text()
                    for folder in ("annotations", "annotationsDerived"))
    sequences = sorted(set(re.findall(r'cp="([^"&]{2,})"', names)))
    assert len(sequences) > 2000
    lcd = wire("40x4", bus=8, rom="a00")
    for start in range(0, len(sequences), 52):
        rows = [sequences[first:min(first + 13, len(sequences))]
                for first in range(start, start + 52, 13)]
        send(lcd, *("".join(row) + "$" for row in rows))
        assert [row.index("$") for row in lcd.text()] == list(map(len, rows)), rows
