// SPDX-License-Identifier: GPL-2.0
/* clear */

#include "wiring/direct.h"
#include "wiring/options.h"
#include "commands.h"

static int run_clear(int argc, char **argv)
{
	struct lcd lcd;

	open_display(&lcd);
	lcd_call(&lcd, HD44780_CLEAR, NULL);
	lcd_close(&lcd);

	return EXIT_SUCCESS;
}

const struct command clear_command = {
	.name = "clear",
	.usage = "",
	.summary = "blank the display",
	.run = run_clear,
	.options = { wiring_options },
};
