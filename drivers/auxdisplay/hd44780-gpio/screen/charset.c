// SPDX-License-Identifier: GPL-2.0
/* Look-ups in the character ROMs, the font and the table of plainer forms. */

#include <linux/bsearch.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../bus/instruction.h"
#include "charset.h"

/**
 * struct mapping - a row of a table, which is sorted by @ch
 * @ch: the code point
 * @to: its ROM code, its shape, its plainer form, or where its spelling starts
 *
 * Each row of plainer[] has one in lost[]: the combining mark that was taken
 * off, or else an enum hd44780_loss.
 */
struct mapping {
	u32 ch : 17;
	u32 to : 15;
};

/* With a ROM code: it stands for this character above all. */
#define FOREMOST	0x100

/* The low byte of a Braille pattern is its dots. Stored, their shapes would take 3 kB. */
#define BRAILLE		0x2800

#include "charset-tables.h"

const char *const hd44780_charset_names[HD44780_CHARSETS] = {
	[HD44780_CHARSET_RAW] = "raw",
	[HD44780_CHARSET_A00] = "a00",
	[HD44780_CHARSET_A02] = "a02",
	[HD44780_CHARSET_0B] = "0b",
	[HD44780_CHARSET_CYRILLIC] = "cyrillic",
	[HD44780_CHARSET_ASCII] = "ascii",
};

static const struct {
	const struct mapping *table;
	size_t count;
} roms[HD44780_CHARSETS] = {
	[HD44780_CHARSET_A00] = { rom_a00, ARRAY_SIZE(rom_a00) },
	[HD44780_CHARSET_A02] = { rom_a02, ARRAY_SIZE(rom_a02) },
	[HD44780_CHARSET_0B] = { rom_0b, ARRAY_SIZE(rom_0b) },
	[HD44780_CHARSET_CYRILLIC] = { rom_cyrillic, ARRAY_SIZE(rom_cyrillic) },
	[HD44780_CHARSET_ASCII] = { rom_ascii, ARRAY_SIZE(rom_ascii) },
};

static int compare(const void *key, const void *row)
{
	return *(const int *)key - (int)((const struct mapping *)row)->ch;
}

static const struct mapping *find(const struct mapping *table, size_t count, int ch)
{
	return bsearch(&ch, table, count, sizeof(*table), compare);
}

/* Return: the controller's code for @ch, or -1 if the ROM lacks it. */
int hd44780_charset_code(enum hd44780_charset charset, u32 ch)
{
	const struct mapping *found;

	if (hd44780_is_plain(ch))
		return ch;
	if (hd44780_is_code(ch)) {
		u8 code = ch - HD44780_CODE(0);

		/* Codes 8 to 15 are the glyphs again in an HD44780, but not in an ST7032. */
		return charset != HD44780_CHARSET_RAW && code < HD44780_GLYPH_CODES ?
		       code % HD44780_MAX_GLYPHS : code;
	}
	if (charset == HD44780_CHARSET_RAW)
		return ch <= '~' ? (int)ch : -1;

	found = find(roms[charset].table, roms[charset].count, ch);

	return found ? found->to & ~FOREMOST : -1;
}

/* Return: the shape of @ch itself, or 0. That of a Braille pattern is its code point. */
static u16 shape_of(u32 ch)
{
	const struct mapping *found = find(font, ARRAY_SIZE(font), ch);

	if (found)
		return found->to;

	return ch > BRAILLE && ch <= BRAILLE + 0xff ? ch : 0;
}

/* Goes from @ch to ever plainer forms, up to one that the ROM has. */
struct hd44780_look hd44780_charset_look(enum hd44780_charset charset, u32 ch)
{
	struct hd44780_look look = { };
	unsigned int count = 0;
	int code;

	while ((code = hd44780_charset_code(charset, ch)) < 0) {
		const struct mapping *found = find(plainer, ARRAY_SIZE(plainer), ch);
		u16 shape = shape_of(ch);

		if (shape && count < ARRAY_SIZE(look.shapes))
			look.shapes[count++] = shape;

		if (!found) {
			look.loss = HD44780_LOSS_WRONG;
			code = '?';
			break;
		}
		if (count && lost[found - plainer] < HD44780_LOSSES)
			look.loss = max_t(u8, look.loss, lost[found - plainer]);
		ch = found->to;
	}
	look.code = code;

	return look;
}

/* Return: the character that is seen when @ch is drawn as @shape, or is left to the ROM for 0. */
u32 hd44780_charset_form(enum hd44780_charset charset, u32 ch, u16 shape)
{
	while (hd44780_charset_code(charset, ch) < 0 && (!shape || shape_of(ch) != shape)) {
		const struct mapping *found = find(plainer, ARRAY_SIZE(plainer), ch);

		ch = found ? found->to : '?';
	}

	return ch;
}

/* Return: what a ROM code looks like, where that is known; else @cell itself. */
u32 hd44780_charset_char(enum hd44780_charset charset, u32 cell)
{
	const struct mapping *table = roms[charset].table;
	u32 code = cell - HD44780_CODE(0);
	size_t i;

	if (!hd44780_is_code(cell) || charset == HD44780_CHARSET_RAW)
		return cell;
	if (hd44780_is_plain(code))
		return code;

	for (i = 0; i < roms[charset].count; i++)
		if (table[i].to == (code | FOREMOST))
			return table[i].ch;

	return cell;
}

/* Shapes count from 1, and equal ones have one number. */
void hd44780_charset_rows(u16 shape, u8 rows[HD44780_SHAPE_ROWS])
{
	static const u8 left[HD44780_SHAPE_ROWS] = { 0x01, 0, 0x02, 0, 0x04, 0, 0x40 };
	static const u8 right[HD44780_SHAPE_ROWS] = { 0x08, 0, 0x10, 0, 0x20, 0, 0x80 };
	unsigned int row;

	if (shape < BRAILLE) {
		memcpy(rows, shapes[shape - 1], HD44780_SHAPE_ROWS);
		return;
	}

	for (row = 0; row < HD44780_SHAPE_ROWS; row++)
		rows[row] = (shape & left[row] ? 0x18 : 0) | (shape & right[row] ? 0x03 : 0);
}

/* Return: the one character for @base with @mark, or @base if there is none. */
u32 hd44780_charset_compose(u32 base, u32 mark)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(plainer); i++)
		if (lost[i] == mark && plainer[i].to == base)
			return plainer[i].ch;

	return base;
}

/* Return: how many @cells it takes to write @ch out, as "kg" for U+338F; mostly 1. */
unsigned int hd44780_charset_spell(u32 ch, u32 cells[HD44780_CELLS_PER_CHAR])
{
	const struct mapping *found = find(spelled, ARRAY_SIZE(spelled), ch);
	unsigned int count;

	cells[0] = ch;
	if (!found)
		return 1;

	for (count = 0; spellings[found->to + count]; count++)
		cells[count] = spellings[found->to + count];

	return count;
}
