# SPDX-License-Identifier: GPL-2.0
"""Stand-ins for box lines, Braille, arrows and geometric shapes, from Unicode's names.

Each is one character, so that what stood in a column still does.
"""

import re
import unicodedata

from derive import Form, Loss, characters

LIGHT_LINES = "─│┌┐└┘├┤┬┴┼╴╵╶╷"
ARMS = {"UP": "U", "DOWN": "D", "LEFT": "L", "RIGHT": "R", "VERTICAL": "UD", "HORIZONTAL": "LR"}

# For each block, patterns of names and their stand-ins. The first that fits holds.
RULES = {
    "2190-21FF": {
        "LEFT RIGHT|WARDS .*OVER": "↔", "UP DOWN|LEFTWARDS OF": "↕",
        "NORTH WEST": "↖", "NORTH EAST": "↗", "SOUTH EAST": "↘", "SOUTH WEST": "↙",
        "ANTICLOCKWISE": "↺", "CLOCKWISE": "↻",
        "TIP LEFT": "←", "TIP RIGHT": "→", "CORNER DOWN": "↓",
        "^LEFT": "←", "^UP": "↑", "^DOWN": "↓", "RIGHT": "→",
    },
    "2571-2573": {"CROSS": "X", "UPPER RIGHT": "/", "UPPER LEFT": "\\"},
    "25A0-25FF": {
        "UP-POINTING": "▲", "RIGHT-POINTING": "▶", "DOWN-POINTING": "▼", "LEFT-POINTING": "◀",
        "UPPER LEFT.* ARC": "┌", "UPPER RIGHT.* ARC": "┐",
        "LOWER LEFT.* ARC": "└", "LOWER RIGHT.* ARC": "┘",
        "ALL BUT|FISHEYE": "●",
        "UPPER LEFT QUADRANT": "▘", "UPPER RIGHT QUADRANT": "▝",
        "LOWER LEFT QUADRANT": "▖", "LOWER RIGHT QUADRANT": "▗",
        "SQUARE.* FILL": "▒", "DIAMOND|LOZENGE": "♦",
        "UPPER LEFT": "◤", "UPPER RIGHT": "◥", "LOWER LEFT": "◣", "LOWER RIGHT": "◢",
        "LEFT HALF": "◐", "RIGHT HALF": "◑", "UPPER HALF": "▀", "LOWER HALF": "▄",
        "BLACK RECTANGLE": "▬", "BLACK|INVERSE": "■", "CIRCLE|BULLSEYE": "○", "WHITE": "□",
    },
    # Dots 1, 2, 4 and 5 are the upper half.
    "2800-28FF": {"BLANK": " ", "-[1245]+$": "'", "-[3678]+$": ".", r"\d{6}": "#", "DOTS": ":"},
}


def arms(char: str) -> frozenset[str]:
    """The edges of the cell that a box line reaches, whatever its weight."""
    return frozenset("".join(ARMS.get(word, "") for word in unicodedata.name(char).split()))


def box_lines() -> dict[int, Form]:
    light = {arms(char): char for char in LIGHT_LINES}
    plain = {char: light[arms(chr(char))] for char in characters("2500-2570 2574-257F")}
    plain |= {ord(half): whole for half, whole in zip("╴╵╶╷", "─│─│")}
    return {char: (ord(to), Loss.SLIGHT) for char, to in plain.items() if char != ord(to)}


def plainer_forms() -> dict[int, Form]:
    forms = box_lines()
    for block, rules in RULES.items():
        for char in characters(block):
            name = unicodedata.name(chr(char))
            to = next((to for pattern, to in rules.items() if re.search(pattern, name)), chr(char))
            if ord(to) != char:
                forms[char] = ord(to), Loss.HINT
    return forms
