// SPDX-License-Identifier: GPL-2.0
/* print and clear */

#include <fcntl.h>
#include <string.h>

#include "text/input.h"
#include "display/lcd.h"

int command_print(const struct config *config)
{
	static char lines[HD44780_MAX_ROWS][HD44780_MAX_TEXT + 1];
	size_t lengths[HD44780_MAX_ROWS];
	static struct input input;
	enum input_result result;
	struct hd44780_text field;
	struct lcd lcd;
	u32 row;

	if (config->wrap)
		return print_wrapped(config);
	if (config->delay_ms)
		die_usage("print takes --delay only with --wrap");

	input_from_arguments(&input, config);
	lcd_open(&lcd, config, O_WRONLY);
	field = lcd_field(&lcd, config);

	row = field.row;
	do {
		ktime_t soon = ktime_add_ms(ktime_get(), INPUT_PATIENCE_MS);

		result = input_next(&input, row > field.row ? soon : FOREVER);
		if (result == INPUT_LINE) {
			lengths[row] = min(input.length, sizeof(lines[row]));
			memcpy(lines[row], input.line, lengths[row]);
			if (++row < lcd.info.rows)
				continue;
		}

		for (; field.row < row; field.row++)
			lcd_put(&lcd, field, lines[field.row], lengths[field.row]);
		lcd_sync(&lcd);
	} while (result != INPUT_END && row < lcd.info.rows);

	lcd_close(&lcd);

	return EXIT_SUCCESS;
}

int command_clear(const struct config *config)
{
	struct lcd lcd;

	/* Direct mode starts from a blank screen. */
	lcd_open(&lcd, config, O_WRONLY);
	if (!config->direct)
		lcd_call(&lcd, HD44780_CLEAR, NULL);
	lcd_close(&lcd);

	return EXIT_SUCCESS;
}
