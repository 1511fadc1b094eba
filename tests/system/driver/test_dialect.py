# SPDX-License-Identifier: GPL-2.0
"""Mainline's dialect: the same glass, but where mainline goes wrong."""

import random
import time

import pytest

import kernel
from glass import DARK, blanked

FULL = "0123456789abcdef"
HEART = "000a1f1f0e040000"


class Stream:
    """Makes random streams, without the sequences in which mainline loses its cursor."""

    def __init__(self, rng, columns, rows):
        self.rng, self.columns, self.rows = rng, columns, rows
        self.x = 0

    def text(self):
        plain = [code for code in range(256) if code not in b"\b\n\f\r\033"]
        text = bytes(self.rng.choices(plain, k=self.rng.randrange(self.columns + 4)))
        self.x = min(self.x + len(text), self.columns)
        return text

    def restart_row(self):
        self.x = 0
        # A \r is followed by something, because \r\n is a known difference.
        return self.rng.choice([b"\n"] * 6 + [b"\r\033[Lx0;", b"\r\033[Lk", b"\033[H"] * 2 +
                               [b"\f", b"\033[2J", b"\033[H\033[LI" * (self.rng.random() < 0.2) +
                                b"\033[H"])

    def go_to(self):
        self.x = self.rng.randrange(self.columns)
        y = self.rng.randrange(self.rows)
        form = self.rng.choice(["x{0};", "y{1}x{0};", "x{0}y{1};", "x0y0x{0:03}y{1};"])
        return b"\033[L" + form.format(self.x, y).encode()

    def step(self):
        if self.x == self.columns:
            return self.go_to()
        sequence, by = self.rng.choice([(b"\b", -1), (b"\033[Ll", -1), (b"\033[Lr", 1)])
        if self.x + by == self.columns:
            return b""
        self.x = max(self.x + by, 0)
        return sequence

    def mode(self):
        return b"\033[L" + self.rng.choice("DDDdCcBb+-LLRRkkfF").encode()

    def glyph(self):
        digits = self.rng.randbytes(8).hex()[:self.rng.choice([16, 16, 16, 6, 7, 0])]
        return f"\033[LG{self.rng.randrange(9)}{digits};".encode()

    def malformed(self):
        return self.rng.choice([b"\033[Lx;", b"\033[Lxy1;", b"\033[Lx-1;", b"\033[Ly1 x2;"])

    def make(self, count):
        kinds = [self.text] * 4 + [self.restart_row, self.go_to, self.step, self.mode] * 2
        return b"".join(self.rng.choice(kinds + [self.glyph, self.malformed])()
                        for _ in range(count))


def cut(rng, data):
    cuts = sorted(rng.sample(range(len(data) + 1), min(len(data), rng.randrange(6))))
    return [data[start:end] for start, end in zip([0] + cuts, cuts + [len(data)])]


@pytest.mark.parametrize("size, bus", [("16x2", 4), ("20x4", 4), ("16x4", 8), ("40x2", 8),
                                       ("16x1", 4), ("8x2", 8)])
def test_random_streams_leave_the_same_glass_under_both_drivers(wire, mainline, size, bus):
    theirs = wire(size, bus=bus)
    theirs.hand_to_mainline()
    ours = wire(size, bus=bus)
    assert (ours.driver, ours.path) == ("hd44780-gpio", "/dev/lcd1")

    rng = random.Random(size)
    stream = Stream(rng, ours.columns, ours.rows)
    # What is not defined is random under mainline.
    data = "".join(f"\033[LG{n}{n + 1:02}{HEART[2:]};" for n in range(8)).encode()
    for number in range(150):
        data += stream.make(rng.randrange(1, 12))
        if ours.rows == 1:
            # Tall glyphs have rows that are not defined above.
            data = data.replace(b"\033[LF", b"\033[Lf") + b"\033[L" + rng.choice([b"f", b"F"])
        pieces = cut(rng, data)
        ours.write(*pieces)
        theirs.write(*pieces)
        (look, *rest), (their_look, *their_rest) = ours.state().seen(), theirs.state().seen()
        assert look == their_look and rest[-1] == their_rest[-1], (number, data)
        # Past the edge, mainline's cursor is sometimes in the last cell and sometimes gone.
        assert rest == their_rest or stream.x == ours.columns, (number, data)
        data = b""


@pytest.mark.parametrize("size, data", [
    ("16x2", "one\ntwo\033[Ln"), ("16x2", "one\ntwo\033[Ln\033[LN"), ("16x1", "one\033[LN\033[LR"),
    ("20x4", "a\nb\nc\nd\033[Ln"), ("16x2", "\033[LG0 0 a1f1f e 4 0 0;\0"),
    ("16x2", "\033[LG\nab"), ("16x2", "a\033[Lx20;b\033[Lx1;c"), ("16x2", "ab\r\bX"),
    ("16x1", f"\033[LF\033[LG2{HEART};\033[LG3{HEART};\2\3"),
])
def test_rare_sequences_match_too(wire, mainline, size, data):
    lcd = wire(size)
    lcd.write(data)
    ours = lcd.state().seen()
    lcd.hand_to_mainline()
    lcd.write(data)
    assert ours == lcd.state().seen()


@pytest.mark.parametrize("size, data, rows", [
    pytest.param("16x1s", FULL, [FULL], id="case 4"),
    pytest.param("16x4", "A\nB\nC\nD", list("ABCD"), id="case 5, 16x4"),
    pytest.param("40x4", "A\nB\nC\nD", list("ABCD"), id="case 5, 40x4"),
    pytest.param("20x4", "x" * 28, ["x" * 20, "", "", ""], id="case 6"),
    pytest.param("16x2", FULL + "\r\nmore", [FULL, "more"], id="case 7"),
    pytest.param("16x2", f"\033[H{FULL}\n{FULL}\n", [FULL, FULL], id="case 8"),
    ("16x2", "longer\033[Hab\r\r\ncd", ["ab", "cd"]),
    ("16x2", FULL + "\bX", [FULL[:-1] + "X", ""]),
    ("16x2", FULL + "\033[LlX", [FULL[:-1] + "X", ""]),
    ("16x2", "a\033[Ly9;b", ["a", " b"]),
    ("16x2", "\033[Lx99999999999;a\nb", ["", "b"]),
    ("16x2", "\033[LZtext", ["text", ""]),
    ("16x2", "\033[Lx2Hello", ["Hello", ""]),
    ("16x2", "\033[Lx2Hello\nthere", ["Hello", "there"]),
    ("16x2", "a\3b", ["a b", ""]),
    pytest.param("16x2", b"\xc3\xbd\xc4", ["\xc3\xbd\xc4", ""], id="case 18"),
])
def test_text(wire, size, data, rows):
    assert wire(size).shows(data) == rows


def test_case_9_scrolling_one_row(lcd):
    title = "A title that is too long for one row"
    lcd.write("fixed\n")
    lcd.record()
    for start in range(len(title)):
        assert lcd.shows(f"\r{title[start:]}\033[Lk") == ["fixed", title[start:][:16].rstrip()]
    assert {frame.text()[0] for frame in lcd.history()[0]} == {"fixed"}


def test_case_10_glyphs(lcd):
    lcd.write("\033[LG1", *[HEART[at:at + 2] for at in range(0, 16, 2)], ";\1")
    assert lcd.state().frame.cell(0, 0) == bytes.fromhex(HEART)
    lcd.write("\033[LG1" + "ff" * 8 + ";x")
    assert lcd.state().frame.look()[0][:2] == [b"\x1f" * 8, ord("x")]


def test_case_11_the_cursor_outlives_a_close(lcd):
    kernel.shell("for word in one ' ' two; do printf \"$word\" > /dev/lcd; done")
    assert lcd.text() == ["one two", ""]


def test_a_sequence_does_not_outlive_a_close(lcd):
    lcd.write("\033[L")
    assert lcd.shows("dog") == ["dog", ""]


def test_the_backlight_flashes_for_four_seconds(lcd):
    lcd.write("\033[L-\033[L*")
    time.sleep(3)
    lcd.write("\033[L*")
    time.sleep(3.9)
    assert lcd.state().lit
    time.sleep(0.3)
    assert not lcd.state().lit


def test_the_cursor_shows_on_one_controller(wire):
    lcd = wire("40x4")
    for column, row in (3, 0), (39, 3), (0, 2), (5, 1):
        lcd.write(f"\033[LC\033[Lx{column}y{row};")
        assert lcd.state().cursors == [[column, row]]


def test_the_glass_follows_within_10_ms_of_a_write(lcd):
    with lcd.open() as file:
        time.sleep(1)
        file.write(b"a")
        time.sleep(0.010)
        assert lcd.text() == ["a", ""]

        # Writes that never pause must not put it off for longer.
        for digit in range(10):
            file.write(b"\r%d" % digit)
            time.sleep(0.001)
        assert lcd.text()[0].isdigit()


def test_bash_printf_blanks_nothing(wire):
    lcd = wire("20x4")
    script = r"printf '\fone\ntwo\nthree\n%s\n' $N > /dev/lcd"
    kernel.shell(script, N="1")
    lcd.record()
    kernel.charge_syscalls(400_000)
    kernel.shell(script, N="2")
    assert lcd.text() == ["one", "two", "three", "2"]
    assert not blanked(lcd.history()[0])


def test_a_close_during_an_update_does_not_hurry_the_next_writer(lcd):
    with lcd.open() as file:
        file.write("\n".join(lcd.pattern()).encode())
        time.sleep(0.004)
        assert lcd.text()[0] != "" and lcd.text() != lcd.pattern()
    lcd.record()
    with lcd.open() as file:
        for piece in "\f", "\n".join(lcd.pattern()):
            file.write(piece.encode())
            time.sleep(0.001)
    assert [frame.text() for frame in lcd.history()[0]] == [lcd.pattern()]


def test_a_flash_in_the_boot_message_ends(wire):
    lcd = wire(node={"hit,boot-message": "\033[L-\033[L*"})
    assert lcd.state().lit
    time.sleep(4.5)
    assert not lcd.state().lit


def test_display_off_keeps_the_text(lcd):
    assert lcd.shows("ab\033[Ldcd") == [DARK * 16] * 2
    assert lcd.shows("\033[LD") == ["abcd", ""]
