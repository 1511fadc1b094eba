#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Shows a name on the left and a value on the right of each row.

    table.py /dev/lcd Inside=21.5°C Outside=-3°C
"""

import fcntl
import os
import struct
import sys

TEXT = struct.Struct("6I8x512s")  # struct hd44780_text
SET_TEXT = 0x4000BC46 | TEXT.size << 16
LEFT, CENTER, RIGHT = range(3)


def put(lcd: int, column: int, row: int, width: int, align: int, text: str) -> None:
    fcntl.ioctl(lcd, SET_TEXT, TEXT.pack(column, row, width, align, 0, 0, text.encode()))


def main(path: str, *pairs: str) -> None:
    lcd = os.open(path, os.O_WRONLY)
    columns, rows = os.get_terminal_size(lcd)
    half = columns // 2
    for row, pair in enumerate(pairs[:rows]):
        name, _, value = pair.partition("=")
        put(lcd, 0, row, half, LEFT, name)
        put(lcd, half, row, columns - half, RIGHT, value)
    os.close(lcd)


if __name__ == "__main__":
    main(*sys.argv[1:])
