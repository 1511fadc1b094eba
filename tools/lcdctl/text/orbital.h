/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_ORBITAL_H
#define _LCDCTL_ORBITAL_H

#include <stdbool.h>
#include <stddef.h>

#include <linux/hd44780.h>
#include <linux/types.h>

#define ORBITAL_GLYPH_ROWS	8

/**
 * struct orbital - a Matrix Orbital display, as LCDd and lcd4linux use one
 * @frame: what it shows
 * @state: the backlight, once a command has switched it
 * @brightness: in percent, once this client has asked for one; else 0
 * @columns: its width
 * @rows: its height
 * @raw: text is ROM codes, not Latin-1
 * @column: where text goes; @columns after a full row
 * @row: the same; @rows after a goto that is off the screen
 * @wrap: text goes on in the next row
 * @scroll: the rows move up when text wraps in the last
 * @parked: the cursor stays where it is, and does not follow the text
 * @new_model: this client clears with a command, so a form feed is text
 * @history: the last two commands since any text, the later in the low byte
 * @command: the unfinished one; its first byte stands for the prefix
 * @length: bytes in @command
 */
struct orbital {
	struct hd44780_frame frame;
	struct hd44780_state state;
	u32 brightness;
	u32 columns;
	u32 rows;
	bool raw;
	u32 column;
	u32 row;
	bool wrap;
	bool scroll;
	bool parked;
	bool new_model;
	u16 history;
	u8 command[3 + ORBITAL_GLYPH_ROWS];
	size_t length;
};

void orbital_init(struct orbital *o, u32 columns, u32 rows, bool raw);
void orbital_feed(struct orbital *o, const u8 *bytes, size_t count);
void orbital_hang_up(struct orbital *o);

#endif
