// SPDX-License-Identifier: GPL-2.0
/* Colours, as people write them. */

#include <linux/kernel.h>
#include <linux/hex.h>
#include <linux/string.h>

#include "color.h"

/* As lights, each is as bright as it can be. */
static const struct {
	const char *name;
	u8 color[3];
} names[] = {
	{ "white", { 255, 255, 255 } },	{ "red", { 255, 0, 0 } },
	{ "orange", { 255, 128, 0 } },	{ "amber", { 255, 191, 0 } },
	{ "yellow", { 255, 255, 0 } },	{ "green", { 0, 255, 0 } },
	{ "cyan", { 0, 255, 255 } },	{ "blue", { 0, 0, 255 } },
	{ "violet", { 128, 0, 255 } },	{ "purple", { 191, 0, 255 } },
	{ "magenta", { 255, 0, 255 } },	{ "pink", { 255, 105, 180 } },
	{ "black", { 0, 0, 0 } },
};

static bool parse_numbers(const char *text, u8 color[3])
{
	char *end;
	int i;

	for (i = 0; i < 3; i++, text = skip_spaces(end)) {
		unsigned long number;

		text = skip_spaces(text + (i && *text == ','));
		number = strtoul(text, &end, 10);
		if (!isdigit(*text) || number > 255)
			return false;
		color[i] = number;
	}

	return !*text;
}

bool parse_color(const char *text, u8 color[3])
{
	const char *digits = text + (*text == '#');
	size_t i;

	for (i = 0; i < ARRAY_SIZE(names); i++)
		if (!strcasecmp(text, names[i].name))
			return memcpy(color, names[i].color, sizeof(names[i].color));

	/* A shell takes an unquoted # for a comment, so it may be left out. */
	return (strlen(digits) == 6 && !hex2bin(color, digits, 3)) || parse_numbers(text, color);
}
