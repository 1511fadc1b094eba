// SPDX-License-Identifier: GPL-2.0
/* Digits that are two or four rows high. */

#include <linux/kernel.h>

#include "banner.h"

#define DEGREE	0xb0

/*
 * # is a full cell; ^, _ and = have a bar at the top, the bottom, or both. Four rows have
 * half cells instead: ' the upper, and , the lower.
 */
static const char *const low[] = {
	"#^# ^#  ==# ==# #_# #== #== ^^# #=# #=#",
	"#_# _#_ #__ __#   # __# #_#   # #_# __#",
};

static const char *const high[] = {
	"#'# '#  ''# ''# # # #'' #'' ''# #'# #'#",
	"# #  #  ,,# ,,# #,# #,, #,,   # #,# #,#",
	"# #  #  #     #   #   # # #   # # #   #",
	"#,# ,#, #,, ,,#   # ,,# #,#   # #,# ,,#",
};

static const u32 strokes[128] = {
	[' '] = ' ', ['#'] = 0x2588, ['^'] = 0x1fb82, ['_'] = 0x2582, ['='] = 0x3013,
	['\''] = 0x2580, [','] = 0x2584, ['o'] = 0xb7, ['*'] = DEGREE,
};

/* From the roomiest to the tightest: a digit's columns, and whether a gap parts two digits. */
static const struct style {
	const char *columns;
	bool gaps;
} styles[] = { { "0112", true }, { "012", true }, { "012", false } };

/* @sketch has a stroke for each row; a ? stands for @ch. */
static void add_column(struct banner *banner, const char *sketch, u32 height, u32 ch)
{
	u32 row;

	for (row = 0; row < height && banner->width < HD44780_MAX_COLUMNS; row++, sketch++)
		banner->cells[row][banner->width] = *sketch == '?' ? ch : strokes[(u8)*sketch];
	banner->width++;
}

static void add_digit(struct banner *banner, u32 digit, u32 height, const char *columns)
{
	char sketch[HD44780_MAX_ROWS];
	u32 row;

	for (; *columns; columns++) {
		for (row = 0; row < height; row++)
			sketch[row] = (height > 2 ? high : low)[row][4 * digit + *columns - '0'];
		add_column(banner, sketch, height, 0);
	}
}

static bool is_digit(u32 ch)
{
	return ch >= '0' && ch <= '9';
}

/* All but digits keep their size, which suits units and signs. */
static const char *sketch_of(u32 ch, bool is_high)
{
	if (ch == ':')
		return is_high ? " oo " : "oo";
	if (ch == '-')
		return is_high ? " ,  " : "_ ";
	if (ch == DEGREE)
		return "*   ";

	return is_high ? "   ?" : " ?";
}

static void draw(struct banner *banner, const u32 *text, size_t count, u32 height,
		 const struct style *style)
{
	size_t i;

	banner->width = 0;
	for (i = 0; i < count; i++) {
		if (i && is_digit(text[i - 1]) && is_digit(text[i]) && style->gaps)
			add_column(banner, "    ", height, 0);
		if (is_digit(text[i]))
			add_digit(banner, text[i] - '0', height, style->columns);
		else
			add_column(banner, sketch_of(text[i], height > 2), height, text[i]);
	}
}

/* In the roomiest style that has at most @room columns, or else in the tightest. */
void banner_draw(struct banner *banner, const u32 *text, size_t count, u32 height, u32 room)
{
	const struct style *style = styles + (height <= 2);

	do
		draw(banner, text, count, height, style);
	while (banner->width > room && ++style < styles + ARRAY_SIZE(styles));
}
