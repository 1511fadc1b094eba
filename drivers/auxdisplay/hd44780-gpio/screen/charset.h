/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _HD44780_CHARSET_H
#define _HD44780_CHARSET_H

#include <linux/hd44780.h>
#include <linux/types.h>

#define HD44780_CHARSETS	(HD44780_CHARSET_ASCII + 1)
#define HD44780_SHAPE_ROWS	8
#define HD44780_CELLS_PER_CHAR	4

extern const char *const hd44780_charset_names[HD44780_CHARSETS];

static inline bool hd44780_is_code(u32 ch)
{
	return ch >= HD44780_CODE(0) && ch <= HD44780_CODE(0xff);
}

/* The cell for a byte that is not part of a UTF-8 sequence. */
static inline u32 hd44780_byte_cell(u8 byte)
{
	return byte >= ' ' && byte <= '~' ? byte : HD44780_CODE(byte);
}

/* Whether every ROM has @ch at its ASCII code. The tables leave these out. */
static inline bool hd44780_is_plain(u32 ch)
{
	return ch >= ' ' && ch <= 'z' && ch != '\\' && ch != '`';
}

/* How badly a stand-in misleads. */
enum hd44780_loss {
	HD44780_LOSS_SLIGHT,	/* it is the same character, less an accent or in another style */
	HD44780_LOSS_HINT,	/* it suggests the character */
	HD44780_LOSS_WRONG,	/* it reads as another one */
	HD44780_LOSSES
};

/**
 * struct hd44780_look - the ways to show a character
 * @shapes: the best shape of the font and the next best, or 0; both beat @code
 * @code: the ROM's character that is most like it, else '?'
 * @loss: an enum hd44780_loss: what it costs to show @code for the best shape
 */
struct hd44780_look {
	u16 shapes[2];
	u8 code;
	u8 loss;
};

int hd44780_charset_code(enum hd44780_charset charset, u32 ch);
struct hd44780_look hd44780_charset_look(enum hd44780_charset charset, u32 ch);
u32 hd44780_charset_form(enum hd44780_charset charset, u32 ch, u16 shape);
u32 hd44780_charset_char(enum hd44780_charset charset, u32 cell);
void hd44780_charset_rows(u16 shape, u8 rows[HD44780_SHAPE_ROWS]);
u32 hd44780_charset_compose(u32 base, u32 mark);
unsigned int hd44780_charset_spell(u32 ch, u32 cells[HD44780_CELLS_PER_CHAR]);

#endif
