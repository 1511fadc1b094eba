// SPDX-License-Identifier: GPL-2.0
/* The bridge's parser: any stream leaves a frame that the driver takes, and cannot derail it. */

#include "fuzz.h"
#include "text/orbital.h"

static void check_frame(const struct orbital *o)
{
	const struct hd44780_frame *frame = &o->frame;
	u32 row, column, i;

	for (row = 0; row < HD44780_MAX_ROWS; row++) {
		for (column = 0; column < HD44780_MAX_COLUMNS; column++) {
			u32 ch = frame->cells[row][column];

			assert(!ch || (row < o->rows && column < o->columns));
			assert(!ch || (ch >= ' ' && ch != 0x7f && ch <= HD44780_CODE(0xff)));
		}
	}

	for (i = 0; i < HD44780_MAX_GLYPHS; i++)
		for (row = 0; row < HD44780_MAX_GLYPH_ROWS; row++)
			assert(frame->glyphs[i][row] <
			       (frame->glyph_mask & BIT(i) && row < 8 ? 32 : 1));

	assert(frame->glyph_mask < BIT(HD44780_MAX_GLYPHS));
	assert(frame->column < o->columns && frame->row < o->rows);
	assert(frame->cursor <= 1 && frame->blink <= 1 && o->state.backlight <= 1);
	assert(o->brightness <= 100);
}

int fuzz(const u8 *data, size_t size)
{
	/* The longest command ends within these blanks. */
	static const u8 after[] = "          \376XA";
	struct orbital whole, cut;
	size_t i;

	if (size < 2)
		return 0;

	orbital_init(&whole, 1 + data[0] % HD44780_MAX_COLUMNS, 1 + data[1] % HD44780_MAX_ROWS,
		     data[1] >> 7);
	cut = whole;
	orbital_feed(&whole, data + 2, size - 2);
	for (i = 2; i < size; i++)
		orbital_feed(&cut, data + i, 1);
	check_frame(&whole);
	assert(!memcmp(&whole.frame, &cut.frame, sizeof(cut.frame)));

	orbital_feed(&whole, after, sizeof(after) - 1);
	orbital_hang_up(&cut);
	orbital_feed(&cut, (const u8 *)"\fA", 2);
	assert(whole.frame.cells[0][0] == 'A' && !whole.frame.cells[0][1]);
	assert(!memcmp(whole.frame.cells, cut.frame.cells, sizeof(cut.frame.cells)));

	return 0;
}
