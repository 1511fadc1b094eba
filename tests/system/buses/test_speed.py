# SPDX-License-Identifier: GPL-2.0
"""What makes the driver fast, counted on the pins. How fast is the benchmark's business."""

import os
import re
import time
from pathlib import Path

import pytest

from board import BACKPACKS, eventually
from glass import blanked

DATA = 0x100


def dashboard(count):
    return ["\fTemp   21.5 C\n", f"Load   0.{count * 7 % 100:02}\n", "Disk   47%\n",
            f"Up     12:34:{count:02}"]


def sent(lcd, *pieces):
    lcd.record()
    lcd.write(*pieces)
    return lcd.history()[1]


def test_only_what_changes_is_sent(lcd):
    setup = "\f\033[LG0000a1f1f0e040000;\033[LD\033[Lc\033[L+\0 one\ntwo"
    lcd.write(setup)
    calls = lcd.state().calls
    lcd.write(setup, "\033[Lx9y0;")
    assert lcd.state().calls == calls
    assert sent(lcd, setup.replace("one", "owe")) == [0x83, DATA | ord("w")]
    assert sent(lcd, "\033[LG0000a1f1f0e040400;") == [0x46, DATA | 4]
    assert sent(lcd, "\033[LR") == [0x1c]


def test_a_full_20x4_is_one_run(wire):
    lcd = wire("20x4")
    lcd.fill()
    rows = lcd.pattern(1)
    data = sent(lcd, "\033[H" + "\n".join(rows))
    assert len(data) == 80 and all(byte & DATA for byte in data)
    assert lcd.text() == rows


@pytest.mark.parametrize("options", [{}, {"bus": 8}, {"backpack": "usual"}], ids=str)
def test_a_dashboard_blanks_nothing(wire, options):
    lcd = wire("20x4", **options)
    lcd.write(*dashboard(0))
    for count in range(1, 20):
        assert len(sent(lcd, *dashboard(count))) <= 6
        assert not blanked(lcd.history()[0])


@pytest.mark.parametrize("backpack", BACKPACKS)
def test_a_byte_is_four_transfers_and_rs_one_more(wire, backpack):
    lcd = wire("20x4", backpack=backpack)
    lcd.write("x")
    calls = lcd.state().calls
    ops = sent(lcd, "\033[Lx5;abc\033[Lx5y3;d e")
    changes = sum((this ^ last) >> 8 for last, this in zip([DATA] + ops, ops))
    assert (len(ops), changes) == (8, 4)
    assert lcd.state().calls - calls == 4 * len(ops) + changes


def looks(lcd, *pieces):
    """How often the status is read for a write to a full screen."""
    lcd.fill()
    before = lcd.state().status_reads
    lcd.write(*pieces)
    return lcd.state().status_reads - before


@pytest.mark.parametrize("bus", [4, 8])
@pytest.mark.parametrize("khz", [190, 270, 350])
def test_the_busy_flag_is_polled_after_a_clear_and_not_for_text(wire, bus, khz):
    lcd = wire("20x4", bus=bus, khz=khz, reads=True)
    assert looks(lcd, "\033[H" + "\n".join(lcd.pattern(1))) == 1
    assert 2 <= looks(lcd, "\fx") <= 10
    assert lcd.text() == ["x", "", "", ""]


def test_and_for_text_if_the_oscillator_may_be_very_slow(wire):
    lcd = wire("20x4", reads=True, node={"hit,min-clock-hz": 50_000})
    assert looks(lcd, "\033[H" + "\n".join(lcd.pattern(1))) >= 80
    assert lcd.text() == lcd.pattern(1)


def test_and_never_where_a_look_takes_longer_than_the_wait(wire):
    assert looks(wire("20x4", reads=True, backpack="usual"), "\fx") == 0


def test_polling_follows_a_drifting_oscillator(wire):
    lcd = wire("40x4", khz=350, reads=True)
    for seed, khz in enumerate([350, 300, 190, 350]):
        time.sleep(0.01)
        lcd.command(f"clock {khz * 1000}")
        assert lcd.shows("\fx")[0] == "x" and lcd.fill(seed) == lcd.text()
    assert lcd.get("recoveries") == "0"


def thread(lcd):
    [task] = [path.parent for path in Path("/proc").glob("[0-9]*/comm")
              if path.read_text().strip() == "lcd/" + lcd.name]
    return task


def wakeups(lcd, seconds):
    def so_far():
        return int(re.search(r"^voluntary_ctxt_switches:\s(\d+)",
                             (thread(lcd) / "status").read_text(), re.M)[1])

    time.sleep(0.001)
    before = so_far()
    time.sleep(seconds)
    return so_far() - before


def test_an_idle_display_wakes_nobody(wire):
    lcd = wire(reads=True, refresh=1000)
    assert wakeups(lcd, 2)
    lcd.set(refresh_interval_ms=0)
    lcd.fill()
    calls = lcd.state().calls
    assert not wakeups(lcd, 60)
    assert lcd.state().calls == calls


def test_the_worker_has_the_lowest_real_time_priority_and_ends_with_the_display(lcd):
    task = thread(lcd)
    assert os.sched_getscheduler(int(task.name)) == os.SCHED_FIFO
    assert os.sched_getparam(int(task.name)).sched_priority == 1
    lcd.unbind()
    assert eventually(lambda: not task.exists(), 1)


def test_a_worker_that_must_spin_leaves_most_of_the_cpu_to_others(wire):
    lcd = wire("20x4", node={"hit,bus-delay-ns": 100_000})
    before = lcd.state()
    for seed in range(60):
        assert lcd.fill(seed) == lcd.text()
    after = lcd.state()
    assert 0.1 < (after.spun - before.spun) / (after.now - before.now) < 0.5
