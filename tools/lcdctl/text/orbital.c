// SPDX-License-Identifier: GPL-2.0
/* Matrix Orbital's serial protocol into a frame. */

#include <string.h>

#include <linux/kernel.h>

#include "orbital.h"

#define DOTS		0x1f
#define OUTPUTS		8

enum {
	LIGHT_ON	= 0x42,
	WRAP_ON		= 0x43,
	WRAP_OFF	= 0x44,
	LIGHT_OFF	= 0x46,
	GOTO		= 0x47,
	CURSOR_ON	= 0x4a,
	CURSOR_OFF	= 0x4b,
	GLYPH		= 0x4e,
	CONTRAST	= 0x50,
	SCROLL_ON	= 0x51,
	SCROLL_OFF	= 0x52,
	BLINK_ON	= 0x53,
	BLINK_OFF	= 0x54,
	OUTPUT_OFF	= 0x56,
	OUTPUT_ON	= 0x57,
	CLEAR		= 0x58,
	VFD_BRIGHTNESS	= 0x59,
	BRIGHTNESS	= 0x99,
	OUTPUT_PWM	= 0xc0,
	FAN_SPEED	= 0xc1,
	PREFIX		= 0xfe,
};

/* How many bytes follow each command. */
static const u8 arguments[256] = {
	[LIGHT_ON] = 1,
	[GOTO] = 2,
	[GLYPH] = 1 + ORBITAL_GLYPH_ROWS,
	[CONTRAST] = 1,
	[VFD_BRIGHTNESS] = 1,
	[BRIGHTNESS] = 1,
	[OUTPUT_PWM] = 2,
	[FAN_SPEED] = 1,
};

/* Where text is not Latin-1. */
static const u16 symbols[256] = {
	[0x7e] = u'→',
	[0x7f] = u'←',
	[0xad] = '-',	/* a soft hyphen takes a cell too */
	[0xff] = u'█',
};

static u32 cell_for(const struct orbital *o, u8 byte)
{
	/* These are the same in each ROM, and as characters they can be read back. */
	if ((byte >= ' ' && byte <= 'Z') || (byte >= 'a' && byte <= 'z'))
		return byte;
	if (o->raw || byte < HD44780_MAX_GLYPHS)
		return HD44780_CODE(byte);
	if (byte < ' ' || (byte >= 0x80 && byte < 0xa0))
		return ' ';

	return symbols[byte] ?: byte;
}

static void move(struct orbital *o, u32 column, u32 row)
{
	o->column = column;
	o->row = row;
	if (!o->parked) {
		o->frame.column = min(column, o->columns - 1);
		o->frame.row = min(row, o->rows - 1);
	}
}

static void clear(struct orbital *o)
{
	memset(o->frame.cells, 0, sizeof(o->frame.cells));
	o->parked = false;
	move(o, 0, 0);
}

static void next_row(struct orbital *o)
{
	u32 last = o->rows - 1;

	if (o->row == last && o->scroll) {
		memmove(o->frame.cells, o->frame.cells + 1, last * sizeof(o->frame.cells[0]));
		memset(o->frame.cells[last], 0, sizeof(o->frame.cells[0]));
		move(o, 0, last);
	} else {
		move(o, 0, (o->row + 1) % o->rows);
	}
}

static void put(struct orbital *o, u8 byte)
{
	if (o->row == o->rows)
		return;
	if (o->column == o->columns) {
		if (!o->wrap)
			return;
		next_row(o);
	}

	o->frame.cells[o->row][o->column] = cell_for(o, byte);
	move(o, o->column + 1, o->row);
}

/* Both count from 1. LCDd sends 0 for a cursor that has no place. */
static void go_to(struct orbital *o, u8 column, u8 row)
{
	if (column > o->columns || row > o->rows)
		move(o, 0, o->rows);
	else
		move(o, column ? column - 1 : 0, row ? row - 1 : 0);
}

static void define_glyph(struct orbital *o, u8 index, const u8 *rows)
{
	int row;

	if (index >= HD44780_MAX_GLYPHS)
		return;

	for (row = 0; row < ORBITAL_GLYPH_ROWS; row++)
		o->frame.glyphs[index][row] = rows[row] & DOTS;
	o->frame.glyph_mask |= BIT(index);
}

static void run(struct orbital *o, u8 code, const u8 *args)
{
	/*
	 * LCDd switches the cursor on and places it, and only then goes to the
	 * text that has changed. Beside a scroller, a cursor that followed the
	 * text would never be in its place.
	 */
	if (code == CURSOR_ON || code == CURSOR_OFF)
		o->parked = false;
	else if (o->history == (CURSOR_ON << 8 | GOTO))
		o->parked = true;

	switch (code) {
	case CLEAR:
		o->new_model = true;
		clear(o);
		break;
	case GOTO:
		go_to(o, args[0], args[1]);
		break;
	case GLYPH:
		define_glyph(o, args[0], args + 1);
		break;
	case LIGHT_ON:
	case LIGHT_OFF:
	case BRIGHTNESS:
		o->state.mask |= HD44780_STATE_BACKLIGHT;
		o->state.backlight = code == LIGHT_ON || (code == BRIGHTNESS && args[0]);
		if (code == BRIGHTNESS && args[0])
			o->brightness = max((args[0] * 100 + 127) / 255, 1);
		break;
	case CURSOR_ON:
	case CURSOR_OFF:
		o->frame.cursor = code == CURSOR_ON;
		break;
	case BLINK_ON:
	case BLINK_OFF:
		o->frame.blink = code == BLINK_ON;
		break;
	case WRAP_ON:
	case WRAP_OFF:
		o->wrap = code == WRAP_ON;
		break;
	case SCROLL_ON:
	case SCROLL_OFF:
		o->scroll = code == SCROLL_ON;
		break;
	}
}

/* A model with one output gives it no number. */
static bool is_output_number(const struct orbital *o, u8 byte)
{
	u8 last = o->history;

	return (last == OUTPUT_OFF || last == OUTPUT_ON) && byte && byte <= OUTPUTS;
}

static void take(struct orbital *o, u8 byte)
{
	if (byte == PREFIX && o->length <= 1) {
		o->length = 1;
	} else if (o->length) {
		o->command[o->length++] = byte;
		if (o->length < 2U + arguments[o->command[1]])
			return;
		run(o, o->command[1], o->command + 2);
		o->history = o->history << 8 | o->command[1];
		o->length = 0;
	} else {
		if (byte == '\f' && !o->new_model)
			clear(o);
		else if (!is_output_number(o, byte))
			put(o, byte);
		o->history = 0;
	}
}

void orbital_feed(struct orbital *o, const u8 *bytes, size_t count)
{
	while (count--)
		take(o, *bytes++);
}

/* The next client must not have its first bytes taken for the rest of this one's command. */
void orbital_hang_up(struct orbital *o)
{
	o->brightness = 0;
	o->length = 0;
	o->history = 0;
	o->new_model = false;
	o->parked = false;
}

void orbital_init(struct orbital *o, u32 columns, u32 rows, bool raw)
{
	*o = (struct orbital) { .columns = columns, .rows = rows, .raw = raw, .wrap = true };
}
