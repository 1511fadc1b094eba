// SPDX-License-Identifier: GPL-2.0
/* lcdctl: shows things on an HD44780 character LCD, and finds out why it will not. */

#include <locale.h>

#include "lcdctl.h"

static const struct command commands[] = {
	{ "print", command_print, "rcwa", 0, INT_MAX, true },
	{ "clear", command_clear, "", 0, 0, true },
	{ "get", command_get, "", 0, 1, false },
	{ "set", command_set, "", 2, INT_MAX, false },
	{ "info", command_info, "j", 0, 0, false },
	{ "list", command_list, "", 0, 0, false },
	{ "show", command_show, "W", 0, 0, false },
	{ "glyph", command_glyph, "", 1, 2, false },
	{ "bar", command_bar, "rcwm", 0, 1, false },
	{ "marquee", command_marquee, "rcwDn", 0, INT_MAX, false },
	{ "big", command_big, "rcwa", 0, INT_MAX, false },
	{ "test", command_test, "D", 0, 0, true },
	{ "doctor", command_doctor, "", 0, 0, false },
	{ }
};

int main(int argc, char **argv)
{
	const struct command *command;
	struct config config;
	int status;

	setlocale(LC_CTYPE, "");
	command = parse_config(argc, argv, commands, &config);
	status = command->run(&config);

	if (fflush(stdout) || ferror(stdout))
		die("cannot write to standard output: %m");

	return status;
}
