// SPDX-License-Identifier: GPL-2.0
/* bar */

#include <fcntl.h>

#include "text/input.h"
#include "display/lcd.h"

#define DOTS	5

static void draw_bar(const struct lcd *lcd, struct hd44780_text field, double fraction)
{
	/* The block elements that the driver draws 0 to 5 dots wide. */
	static const u32 blocks[DOTS + 1] = { ' ', 0x258f, 0x258d, 0x258b, 0x258a, 0x2588 };
	int dots = clamp(fraction, 0.0, 1.0) * field.width * DOTS + 0.5;
	u32 i, cells[HD44780_MAX_COLUMNS];

	for (i = 0; i < field.width; i++, dots -= DOTS)
		cells[i] = blocks[clamp(dots, 0, DOTS)];
	lcd_put_cells(lcd, field, cells, field.width);
}

int command_bar(const struct config *config)
{
	static struct input input;
	struct hd44780_text field;
	struct lcd lcd;
	double value;

	if (config->argc && may_be_thousands(config->argv[0]))
		die_usage("the value cannot be '%s': " UNCLEAR_COMMA, config->argv[0]);
	if (config->argc && (!parse_decimal(config->argv[0], &value) || value < 0 ||
			     value > config->max))
		die_usage("the value cannot be '%s': give a number from 0 to %g, or set --max",
			  config->argv[0], config->max);

	input_from_arguments(&input, config);
	lcd_open(&lcd, config, O_WRONLY);
	field = lcd_field(&lcd, config);
	catch_signals();

	/* A sensor that overshoots is no reason to stop, so the bar just stays full. */
	while (input_next(&input, FOREVER) == INPUT_LINE) {
		if (!input.length)
			continue;
		if (!parse_decimal(input.line, &value)) {
			input_blame(&input, "'%.20s' is no number: %s", input.line,
				    may_be_thousands(input.line) ? UNCLEAR_COMMA :
								   "give one such as 47.5");
			die("%s", input.error);
		}
		draw_bar(&lcd, field, value / config->max);
	}
	lcd_close(&lcd);

	return EXIT_SUCCESS;
}
