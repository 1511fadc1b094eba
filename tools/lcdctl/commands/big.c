// SPDX-License-Identifier: GPL-2.0
/* big */

#include <fcntl.h>
#include <string.h>

#include "screen/text.h"
#include "display/lcd.h"
#include "os/error.h"
#include "text/input.h"
#include "commands.h"
#include "field.h"

#define DEGREE	0xb0

/* # is a full cell; ^, _ and = have a bar at the top, the bottom, or both. */
static const char digits[10][2][4] = {
	{ "#^#", "#_#" }, { "^# ", "_#_" }, { "==#", "#__" }, { "==#", "__#" }, { "#_#", "  #" },
	{ "#==", "__#" }, { "#==", "#_#" }, { "^^#", "  #" }, { "#=#", "#_#" }, { "#=#", "__#" },
};

/**
 * struct banner - two rows in the making
 * @cells: as far as they fit
 * @width: of both, whether they fit or not
 */
struct banner {
	u32 cells[2][HD44780_MAX_COLUMNS];
	u32 width;
};

static u32 stroke(char sketch)
{
	switch (sketch) {
	case '#':
		return 0x2588;
	case '^':
		return 0x1fb82;
	case '_':
		return 0x2582;
	case '=':
		return 0x3013;
	default:
		return ' ';
	}
}

static void add_column(struct banner *banner, u32 upper, u32 lower)
{
	if (banner->width < HD44780_MAX_COLUMNS) {
		banner->cells[0][banner->width] = upper;
		banner->cells[1][banner->width] = lower;
	}
	banner->width++;
}

static bool is_digit(u32 ch)
{
	return ch >= '0' && ch <= '9';
}

/* All but digits keep their size, which suits units and signs. */
static void add_char(struct banner *banner, u32 before, u32 ch)
{
	int i;

	if (is_digit(ch)) {
		if (is_digit(before))
			add_column(banner, ' ', ' ');
		for (i = 0; i < 3; i++)
			add_column(banner, stroke(digits[ch - '0'][0][i]),
				   stroke(digits[ch - '0'][1][i]));
	} else if (ch == ':') {
		add_column(banner, 0xb7, 0xb7);
	} else if (ch == '-' || ch == DEGREE) {
		add_column(banner, ch == '-' ? stroke('_') : ch, ' ');
	} else {
		add_column(banner, ' ', ch);
	}
}

static void draw(const struct lcd *lcd, struct hd44780_text field, struct input *input)
{
	u32 text[HD44780_MAX_COLUMNS + 1];
	struct banner banner = { };
	size_t i, count;

	count = hd44780_text_cells(HD44780_CHARSET_RAW, true, input->line, input->length, text,
				   ARRAY_SIZE(text));
	for (i = 0; i < count; i++)
		add_char(&banner, i ? text[i - 1] : 0, text[i]);

	/* A number with its end cut off would be another number. */
	if (banner.width > field.width) {
		input_blame(input, "it needs %u columns and has %u: give fewer digits",
			    banner.width, field.width);
		die("%s", input->error);
	}

	for (i = 0; i < 2; i++, field.row++)
		lcd_put_cells(lcd, field, banner.cells[i], banner.width);
}

static int run_big(int argc, char **argv)
{
	static struct input input;
	struct hd44780_text field;
	struct lcd lcd;

	input_from_arguments(&input, argc, argv);
	lcd_open(&lcd, O_WRONLY);
	field = field_on(&lcd);
	if (field.row + 2 > lcd.info.rows)
		die_usage("big digits need a row below row %u: use print", field.row);
	catch_signals();

	while (input_next(&input, FOREVER) == INPUT_LINE)
		draw(&lcd, field, &input);
	lcd_close(&lcd);

	return EXIT_SUCCESS;
}

const struct command big_command = {
	.name = "big",
	.usage = "[FIELD] [--align A] [TEXT]",
	.summary = "digits two rows high",
	.run = run_big,
	.max_args = INT_MAX,
	.options = { field_options, align_options },
};
