// SPDX-License-Identifier: GPL-2.0
/* What --help says. */

#include <stdio.h>
#include <string.h>

#include "commands/field.h"
#include "wiring/options.h"
#include "help.h"

#define SUMMARY_COLUMN	36

static void print_command(const struct command *command)
{
	int length, column = printf("  %s %s", command->name, command->usage);
	const char *line;

	if (column > SUMMARY_COLUMN - 2) {
		putchar('\n');
		column = 0;
	}
	for (line = command->summary; *line; line += length + !!line[length], column = 0) {
		length = strcspn(line, "\n");
		printf("%*s%.*s\n", SUMMARY_COLUMN - column, "", length, line);
	}
}

void print_help(const struct command *const *commands)
{
	puts("Usage: lcdctl [-d DEVICE] COMMAND [OPTION]... [ARGUMENT]...\n"
	     "Shows things on an HD44780 character LCD. Rows and columns count from 0.\n");
	for (; *commands; commands++)
		print_command(*commands);
	puts("\n" FIELD_HELP "\n"
	     "  -d, --device DEVICE  a path, a name such as lcd1, or a label; the default is\n"
	     "                       $LCD_DEVICE, or else /dev/lcd\n"
	     "  -h, --help           print this\n"
	     "      --version        print the version\n");
	print_wiring_help();
	puts("\nExit status: 0, 1 for a failure, 2 for wrong usage, 3 for no choice or no key.\n"
	     "More in lcdctl(1).");
}
