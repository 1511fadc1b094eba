# SPDX-License-Identifier: GPL-2.0
"""What a user presses: a simulated plate's keys, and input devices made with uinput."""

import fcntl
import os
import struct
import time
from pathlib import Path

EV_KEY, EV_REL, EV_ABS = 1, 2, 3
UI_DEV_CREATE, UI_DEV_SETUP, UI_ABS_SETUP = 0x5501, 0x405c5503, 0x401c5504
UI_SET_EVBIT = 0x40045564
CODES = {"esc": 1, "backspace": 14, "enter": 28, "a": 30, "kpenter": 96, "up": 103, "left": 105,
         "right": 106, "down": 108, "back": 158, "exit": 174, "ok": 352, "select": 353}
PORTS = ["select", "right", "down", "up", "left"]


def press(lcd, names, seconds=0.1):
    for name in names.split():
        lcd.command(f"keys {1 << PORTS.index(name)}")
        time.sleep(seconds)
        lcd.command("keys 0")
        time.sleep(0.15)


def node_of(name):
    [event] = [path for path in Path("/sys/class/input").glob("event*")
               if (path / "device/name").read_text() == name + "\n"]
    return Path("/dev/input", event.name)


class Device:
    """`steps` makes it an absolute knob, with the range that the kernel's rotary_encoder gives."""

    def __init__(self, name, keys=CODES, axes=(), steps=None):
        self.file = open("/dev/uinput", "wb", buffering=0)
        for kind, codes in ((EV_KEY, [CODES[key] for key in keys]),
                            (EV_ABS if steps else EV_REL, axes)):
            for code in codes:
                fcntl.ioctl(self.file, UI_SET_EVBIT, kind)
                fcntl.ioctl(self.file, UI_SET_EVBIT + kind, code)
        if steps:
            fcntl.ioctl(self.file, UI_ABS_SETUP, struct.pack("H6i", axes[0], 0, 0, steps, 0, 1, 0))
        fcntl.ioctl(self.file, UI_DEV_SETUP, struct.pack("8x80s4x", name.encode()))
        fcntl.ioctl(self.file, UI_DEV_CREATE)
        self.path = node_of(name)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.file.close()

    def send(self, kind, code, *values):
        for value in values:
            self.file.write(struct.pack("llHHi", 0, 0, kind, code, value) + bytes(24))
            time.sleep(0.05)

    def key(self, name, *values):
        self.send(EV_KEY, CODES[name], *values)

    def press(self, names):
        for name in names.split():
            self.key(name, 1, 0)

    def listen(self):
        """Another reader, as the console is. Gives a function that returns its keys' values."""
        file = open(os.open(self.path, os.O_NONBLOCK), "rb", buffering=0)
        return lambda: [value for _, _, kind, _, value in
                        struct.iter_unpack("llHHi", file.read(2400) or b"") if kind == EV_KEY]
