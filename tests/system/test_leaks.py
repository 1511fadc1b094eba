# SPDX-License-Identifier: GPL-2.0
"""Runs last in every guest, so that it sees what all tests before it have left."""

import re
from pathlib import Path

import kernel

LINE_LABEL = (r"unreferenced object \S+ \(size 32\):\n.*\n.*\n +(00 ){16}.*\n"
              r".*  (data|enable|rs)\.+\n(  .*\n)+")


def test_the_kernel_never_warned_and_lockdep_is_still_watching():
    warned, bad_page = 1 << 9, 1 << 5
    assert not int(Path("/proc/sys/kernel/tainted").read_text()) & (warned | bad_page)
    assert "debug_locks: 1" in " ".join(Path("/proc/lockdep_stats").read_text().split())


def test_nothing_has_leaked(log):
    report = kernel.leaks()
    log.take("new suspected memory leaks")
    if kernel.gpiolib_leaks_labels():
        report = re.sub(LINE_LABEL, "", report)
    assert report == ""


def test_a_leak_would_show(wire, log):
    # Many, since any stale word in memory that looks like a pointer hides one.
    wire(node=False).command(*["leak 200"] * 100)
    assert "(size 256)" in kernel.leaks()
    log.take("new suspected memory leaks")
