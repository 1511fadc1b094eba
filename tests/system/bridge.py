# SPDX-License-Identifier: GPL-2.0
"""Runs lcdctl bridge as its unit does, and programs beside it."""

import contextlib
import os
import re
import shutil
import subprocess
import time
from pathlib import Path

import kernel
from board import eventually
from tool import GROUP, MEMBER, for_anyone, group_lcd, public

UNIT = (kernel.TOP / "tools/packaging/systemd/lcdctl-bridge.service").read_text()
PORT = Path(re.search(r"^ExecStart=\S+ bridge (\S+)$", UNIT, re.M)[1])


@contextlib.contextmanager
def system():
    """The group, and the folder that systemd would make."""
    for_anyone()
    PORT.parent.mkdir(exist_ok=True)
    shutil.chown(PORT.parent, "nobody")
    try:
        with group_lcd():
            yield
    finally:
        shutil.rmtree(PORT.parent)


@contextlib.contextmanager
def running(*command, **options):
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            process.terminate()


@contextlib.contextmanager
def bridge(lcd, *options):
    os.chown(lcd.path, 0, GROUP)
    os.chmod(lcd.path, 0o660)
    with running(public.program, "bridge", *options, PORT, stderr=subprocess.PIPE,
                 **MEMBER) as process:
        time.sleep(0.1)
        assert eventually(PORT.exists, 5)
        yield process


def hand_over_lights(lcd):
    """As the udev rule does."""
    for path in lcd.device.glob("lights/*/brightness"):
        os.chown(path, 0, GROUP)
        path.chmod(0o664)


def expect(lcd, *rows, rom="a00"):
    """The glass shows these characters, from the ROM or drawn, and blank rows below."""
    rows = [*rows, *[""] * (lcd.rows - len(rows))]
    seen = lcd.state().frame.reading(rows, rom)
    assert seen == rows, seen
