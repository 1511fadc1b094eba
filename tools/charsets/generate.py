#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Prints the driver's charset-tables.h, made from the data in this folder."""

import graphlib
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TypeVar

import derive
import symbols

HERE = Path(__file__).parent
ROMS = ["a00", "a02", "0b", "cyrillic"]
SHAPE_ROWS = 8
FOREMOST = 0x100
CELLS_PER_CHAR = 4
PLAIN = set(range(ord(" "), ord("z") + 1)) - {ord("\\"), ord("`")}

Shape = tuple[int, ...]
Table = dict[int, int]
Value = TypeVar("Value")


def lines(name: str) -> Iterator[list[str]]:
    for line in (HERE / name).read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("// "):
            yield line.split()


def code_point(word: str) -> int:
    return int(word[2:], 16) if word.startswith("U+") else ord(word)


def add(table: dict[int, Value], char: int, to: Value) -> None:
    if char in table:
        sys.exit(f"U+{char:04X} is listed twice")
    table[char] = to


def read_rom(name: str) -> Table:
    table: Table = {}
    for code, *chars in lines(f"rom-{name}.txt"):
        for index, char in enumerate(chars):
            add(table, code_point(char), int(code, 16) | (0 if index else FOREMOST))
    if any(table.pop(char, 0) != char | FOREMOST for char in PLAIN):
        sys.exit(f"rom-{name}.txt does not agree with hd44780_is_plain()")
    return table


def shared(roms: list[Table]) -> Table:
    """What every ROM has at one code. The ST7032's has that too: it is ASCII from 20 to 7D,
    but for 5C."""
    return dict(set.intersection(*(set(rom.items()) for rom in roms)))


def read_row(dots: str) -> int:
    if len(dots) != 5 or dots.strip(".#"):
        sys.exit(f"font.txt: '{dots}' is not a row of five dots")
    return int(dots.replace(".", "0").replace("#", "1"), 2)


def read_font() -> tuple[Table, list[Shape]]:
    table: Table = {}
    shapes: dict[Shape, int] = {}
    art = list(lines("font.txt"))
    for top in range(0, len(art), SHAPE_ROWS + 1):
        for char, *rows in zip(*art[top:top + SHAPE_ROWS + 1], strict=True):
            shape = tuple(map(read_row, rows))
            add(table, code_point(char), shapes.setdefault(shape, len(shapes) + 1))
    return table, list(shapes)


def read_plainer() -> dict[int, derive.Form]:
    table: dict[int, derive.Form] = {}
    loss = derive.Loss.WRONG
    for plain, *chars in lines("plainer.txt"):
        if not chars:
            loss = derive.Loss[plain.strip("[]")]
        for char in chars:
            add(table, code_point(char), (code_point(plain), loss))
    table = derive.plainer_forms() | symbols.plainer_forms() | table
    # The driver follows each chain to its end.
    graphlib.TopologicalSorter({char: [to] for char, (to, _) in table.items()}).prepare()
    return table


def can_show(char: int, plainer: dict[int, derive.Form], known: set[int]) -> bool:
    return char in known or char in plainer and can_show(plainer[char][0], plainer, known)


def spell(shown: set[int]) -> tuple[Table, list[int]]:
    table: Table = {}
    text: list[int] = []
    for char, parts in derive.spellings().items():
        if len(parts) <= CELLS_PER_CHAR and shown.issuperset(parts):
            table[char] = len(text)
            text += [*parts, 0]
    return table, text


def print_array(declaration: str, items: list[str], per_line: int) -> None:
    print(f"\nstatic const {declaration} = {{")
    for start in range(0, len(items), per_line):
        print("\t" + " ".join(f"{item}," for item in items[start:start + per_line]))
    print("};")


def print_table(name: str, table: Table) -> None:
    for char, to in table.items():
        if char >> 17 or to >> 15:
            sys.exit(f"{name}: U+{char:04X} to {to:04X} does not fit in a struct mapping")
    print_array(f"struct mapping {name}[]",
                [f"{{ {char:#06x}, {to:#05x} }}" for char, to in sorted(table.items())], 4)


def main() -> None:
    roms = {name: read_rom(name) for name in ROMS}
    font, shapes = read_font()
    forms = read_plainer()
    known = PLAIN.union(font, *roms.values())
    plainer = {char: form for char, form in sorted(forms.items())
               if can_show(form[0], forms, known)}
    spelled, spellings = spell(known.union(plainer))

    print("/* SPDX-License-Identifier: GPL-2.0 */")
    print("/* Made by tools/charsets/generate.py: edit the data there, and run make tables. */")
    for name, rom in roms.items():
        print_table(f"rom_{name}", rom)
    print_table("rom_ascii", shared(list(roms.values())))
    print_array("u8 shapes[][HD44780_SHAPE_ROWS]",
                ["{ " + ", ".join(f"{row:#04x}" for row in shape) + " }" for shape in shapes], 1)
    print_table("font", font)
    print_table("plainer", {char: to for char, (to, _) in plainer.items()})
    print_array("u16 lost[]", [f"{lost:#05x}" for _, lost in plainer.values()], 12)
    print_table("spelled", spelled)
    print_array("u16 spellings[]", [f"{char:#06x}" for char in spellings], 10)


if __name__ == "__main__":
    main()
