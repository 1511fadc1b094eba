// SPDX-License-Identifier: GPL-2.0
/* key */

#include <fcntl.h>

#include "display/keys.h"
#include "commands.h"

static int timeout_ms;

static int run_key(int argc, char **argv)
{
	enum wakeup wakeup;
	enum press press;
	struct lcd lcd;

	if (!keys_are_named())
		lcd_open(&lcd, O_RDONLY);
	catch_signals();
	keys_open(keys_are_named() ? NULL : &lcd, KEYS_ALONE);
	wakeup = keys_wait(timeout_ms ? ktime_add_ms(ktime_get(), timeout_ms) : FOREVER, &press);
	keys_close();

	if (wakeup != WOKEN_BY_INPUT)
		return EXIT_NO_CHOICE;
	puts(press_names[press]);

	return EXIT_SUCCESS;
}

static const struct opt options[] = {
	{ "--timeout", opt_number, &timeout_ms, 1, MAX_DELAY_MS, .since = RELEASE_1_2 },
	{ }
};

const struct command key_command = {
	.name = "key",
	.usage = "[--keys DEVICE] [--timeout MS]",
	.summary = "print the next key: up, down, left, right,\n"
		   "select or back",
	.run = run_key,
	.options = { options, keys_options },
};
