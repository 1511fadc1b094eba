# SPDX-License-Identifier: GPL-2.0
"""Readers, several writers and several displays."""

import os
import re
import select
import signal
import subprocess
import time
from errno import EBUSY
from pathlib import Path

import kernel
import uapi
from board import eventually
from uapi import call, fails


def test_cat_prints_the_screen_and_ends(lcd):
    lcd.write(b"one\1\x1a\x7f\xdf\ntwo\033[LR")
    assert kernel.shell("cat /dev/lcd") == (" one\uf001\uf01a\uf07f\uf0df        \n"
                                            " two            \n")


def test_small_reads_see_one_screen(lcd):
    lcd.write("old")
    with lcd.open(os.O_RDONLY) as file:
        first = file.read(1)
        lcd.write("\rnew")
        assert (first + file.readall()).split() == [b"old"]
        file.seek(0)
        assert file.read(3) == b"new"


def test_poll_tells_of_each_kind_of_change(lcd):
    with lcd.open(os.O_RDONLY) as file, lcd.open() as writer:
        def readable():
            return bool(select.select([file], [], [], 1)[0])

        assert readable() and len(file.read(99)) == 34 and not readable()
        for change, text in [(lambda: writer.write(b"abc"), b"abc"),
                             (lambda: lcd.set(shift=1), b"bc "),
                             (lambda: call(writer, uapi.CLEAR), b"   ")]:
            change()
            assert readable() and file.read(99)[:3] == text and not readable()

        with subprocess.Popen("sleep 0.5; echo late > /dev/lcd", shell=True):
            assert readable()
        assert call(file, uapi.GET_FRAME, uapi.Frame()).cells[0][0] == ord("l") and not readable()
        assert select.select([writer], [writer], [], 0)[:2] == ([], [writer])


def test_when_a_write_waits_for_the_glass(lcd):
    with lcd.open() as plain, lcd.open(os.O_WRONLY | os.O_SYNC) as synced:
        plain.write(b"a")
        assert "a" not in lcd.text()
        os.fsync(plain)
        assert lcd.text() == ["a", ""]
        synced.write(b"b")
        assert lcd.text() == ["ab", ""]


def test_case_12_two_programs_with_a_row_each(lcd):
    kernel.charge_syscalls(200_000)
    lcd.write("")
    lcd.record()
    kernel.shell(r"""for row in 0 1; do
        for n in {10..99}; do printf '\e[Lx0y%d;row %d: %d' $row $row $n > /dev/lcd; done &
    done; wait""")
    assert lcd.text() == ["row 0: 99", "row 1: 99"]
    for frame in lcd.history()[0]:
        assert all(re.fullmatch(rf"(r(o(w( {row}(:( \d+)?)?)?)?)?)?", text)
                   for row, text in enumerate(frame.text()))


def test_each_file_has_its_own_parser(lcd):
    with lcd.open() as first, lcd.open() as second:
        first.write(b"\033[Lx")
        second.write(b"12")
        first.write(b"5;a")
    assert lcd.text() == ["12   a", ""]


def test_case_12_several_displays(wire):
    displays = [wire(), wire("20x4", bus=8), wire(backpack="usual")]
    assert [lcd.path for lcd in displays] == ["/dev/lcd", "/dev/lcd1", "/dev/lcd2"]
    kernel.shell(r"""for lcd in lcd lcd1 lcd2; do
        for n in {1..20}; do printf '\f%s %d' $lcd $n > /dev/$lcd; done &
    done; wait""")
    assert [lcd.text()[0] for lcd in displays] == ["lcd 20", "lcd1 20", "lcd2 20"]

    displays[0].unbind()
    assert displays[1].path == "/dev/lcd1" and wire().path == "/dev/lcd"


def fork(work):
    pid = os.fork()
    if not pid:
        try:
            work()
            os._exit(0)
        finally:
            os._exit(1)
    return pid


def test_eight_writers_tear_no_write(wire):
    lcd = wire("20x4")

    def writer(letter):
        # The rows lie far apart in a write of exactly 4096 bytes.
        block = b"\033[H" + b"\n".join([letter * 1023] * 4)[:4093]
        with lcd.open() as file:
            for count in range(40):
                assert file.write(block) == 4096
                time.sleep(0.0005 * (count % 7))

    lcd.write("\n".join(["A" * 20] * 4))
    kernel.charge_syscalls(100_000)
    writers = [fork(lambda: writer(bytes([letter]))) for letter in b"ABCDEFGH"]
    screens = set()
    for _ in range(200):
        screens.add(lcd.read())
        time.sleep(0.0003)
    assert [os.waitpid(pid, 0)[1] for pid in writers] == [0] * 8
    assert len(screens) > 4
    assert all(screen == (screen[0] * 20 + "\n") * 4 for screen in screens)
    assert lcd.text() == lcd.read().split()


def test_single_open(lcd):
    kernel.unload_driver()
    kernel.load_driver("single_open=1")
    try:
        with lcd.open(), fails(EBUSY):
            assert lcd.read()
            lcd.open()
        assert lcd.shows("free") == ["free", ""]
    finally:
        Path("/sys/module/hd44780_gpio/parameters/single_open").write_text("0")


def unreclaimable_kib():
    return int(re.search(r"SUnreclaim: *(\d+)", Path("/proc/meminfo").read_text())[1])


def test_yes(wire):
    lcd = wire("20x4")
    kernel.charge_syscalls(500_000)
    with lcd.open() as file:
        yes = subprocess.Popen(["yes", "abcdefghijklmnopqrstuvwxyz"], stdout=file)
    try:
        assert eventually(lambda: "abcdefghijklmnopqrst" in lcd.text(), 1)
        # The glass goes on following, and another writer gets through.
        for row in range(4):
            lcd.write(f"\033[LG0{row + 1:02}00000000000000;")
            assert lcd.state().frame.cgram[0] == row + 1

        # KASAN holds freed memory back until its quarantine is full, so drain that first.
        def in_use():
            for shrink in Path("/sys/kernel/slab").glob("kmalloc-[48]k/shrink"):
                shrink.write_text("1")
            return unreclaimable_kib()

        before = in_use()
        time.sleep(0.5)
        assert in_use() - before < 1024
    finally:
        yes.send_signal(signal.SIGINT)
        assert yes.wait(1) == -signal.SIGINT


def test_a_signal_cuts_a_long_write_short(lcd):
    with lcd.open() as file:
        previous = signal.signal(signal.SIGALRM, lambda *_: None)
        signal.setitimer(signal.ITIMER_REAL, 0.00002)
        written = file.write(b"x" * 4096 * 1000)
        signal.signal(signal.SIGALRM, previous)
    assert 0 < written < 4096 * 1000 and written % 4096 == 0
