/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _HD44780_RENDER_H
#define _HD44780_RENDER_H

#include "../screen/charset.h"
#include "../screen/screen.h"
#include "../screen/utf8.h"
#include "image.h"

#define HD44780_RENDER_TEXT_MAX	(HD44780_MAX_ROWS * (HD44780_MAX_COLUMNS * HD44780_UTF8_MAX + 1))

/**
 * struct hd44780_wish - a cell that would look better drawn
 * @look: how
 * @address: its place in DDRAM
 */
struct hd44780_wish {
	struct hd44780_look look;
	u8 address;
};

/**
 * struct hd44780_slots - which characters are drawn in a controller's CGRAM
 * @shapes: the font's shape in each slot, or 0; kept while nothing else needs
 *	the slot, in case the character comes back
 * @shown: the blocks of the user's that the last image showed
 * @wishes: of the image in the making; too many for the stack
 */
struct hd44780_slots {
	u16 shapes[HD44780_MAX_GLYPHS];
	u8 shown;
	struct hd44780_wish wishes[HD44780_DDRAM_SIZE];
};

void hd44780_render_image(const struct hd44780_screen *screen, unsigned int controller,
			  bool shift_in_software, struct hd44780_slots *slots,
			  struct hd44780_image *image);
u32 hd44780_render_cell(const struct hd44780_screen *screen, struct hd44780_place place);
u32 hd44780_render_digest(const struct hd44780_screen *screen);
size_t hd44780_render_text(const struct hd44780_screen *screen, char *text);

#endif
