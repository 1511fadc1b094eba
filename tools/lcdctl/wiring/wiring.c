// SPDX-License-Identifier: GPL-2.0
/* A wiring's defaults, and whether it makes sense. */

#include <string.h>

#include "screen/charset.h"
#include "os/error.h"
#include "wiring.h"

#define LAST_PORT	7

const int usual_ports[HD44780_PINS] = {
	[0 ... 3] = NOT_WIRED,
	[HD44780_PIN_DB4] = 4, 5, 6, 7,
	[HD44780_PIN_RS] = 0,
	[HD44780_PIN_RW] = 1,
	[HD44780_PIN_E1] = 2,
	[HD44780_PIN_E2] = NOT_WIRED,
	[HD44780_PIN_BACKLIGHT] = 3,
};

/* Those of a PCF8574, an MCP23008 or an MCP23017, and those of a PCF8574A. */
bool is_display_address(int address)
{
	return (address & ~7) == 0x20 || (address & ~7) == 0x38;
}

/* Those of the PCA9633 on a Waveshare and on a Grove module. */
bool is_light_address(int address)
{
	return address == 0x60 || address == 0x62;
}

enum hd44780_charset usual_charset(const struct hd44780_variant *variant)
{
	return variant->charset ?: HD44780_CHARSET_A00;
}

/* As in "a, b or c". */
const char *controller_names(void)
{
	static char names[128];
	const struct hd44780_variant *variant;
	size_t at = 0;

	for (variant = hd44780_variants; variant->name && at < sizeof(names); variant++)
		at += snprintf(names + at, sizeof(names) - at, "%s%s",
			       !at ? "" : variant[1].name ? ", " : " or ", variant->name);

	return names;
}

const struct hd44780_variant *parse_controller(const char *text)
{
	const struct hd44780_variant *variant;

	for (variant = hd44780_variants; variant->name; variant++)
		if (!strcasecmp(text, variant->name))
			return variant;

	die_usage("--controller cannot be '%s': give %s", text, controller_names());
}

int parse_i2c_bus(const char *text)
{
	const char *name = text;
	int bus;

	name += strncmp(name, "/dev/", strlen("/dev/")) ? 0 : strlen("/dev/");
	name += strncmp(name, "i2c-", strlen("i2c-")) ? 0 : strlen("i2c-");
	if (kstrtoint(name, 10, &bus) || bus < 0)
		die_usage("--i2c cannot be '%s': give a number, or a bus such as /dev/i2c-1", text);

	return bus;
}

int parse_i2c_address(const char *text)
{
	int address, decimal;

	if (kstrtoint(text, 16, &address) || address < 0x08 || address > 0x77)
		die_usage("--addr cannot be '%s': give one from 0x08 to 0x77", text);
	if (!kstrtoint(text, 10, &decimal) && is_display_address(decimal))
		die_usage("--addr cannot be '%s': give %#x or %#x, whichever is meant", text,
			  decimal, address);

	return address;
}

static bool is_taken(const int *lines, int count, int line)
{
	while (count--)
		if (lines[count] == line)
			return true;

	return false;
}

static void complete_i2c(struct wiring *wiring)
{
	const struct hd44780_variant *variant = wiring->bus.variant;
	int pin, *lines = wiring->lines;

	if (wiring->chip)
		die_usage("--chip is for GPIO lines, and --i2c for a bus: give one of them");
	if (wiring->bus.wide || wiring->geo.controllers > 1)
		die_usage("with --i2c, --data takes 4 ports and --enable 1");

	wiring->address = wiring->address ?: variant->i2c_port ? PORT_ADDRESS : BACKPACK_ADDRESS;
	wiring->bus.wide = variant->i2c_port;
	wiring->geo.controllers = 1;

	for (pin = 0; pin < HD44780_PINS; pin++) {
		if (variant->i2c_port && lines[pin] != NOT_WIRED)
			die_usage("the %s has no pins to name: leave them out", variant->name);
		if (lines[pin] > LAST_PORT)
			die_usage("a backpack has no port %d: give 0 to %d", lines[pin], LAST_PORT);
		if (variant->i2c_port || lines[pin] != NOT_WIRED)
			continue;
		/* One kind of backpack has data there, and no switch for its backlight. */
		if (pin != HD44780_PIN_BACKLIGHT || !is_taken(lines, pin, usual_ports[pin]))
			lines[pin] = usual_ports[pin];
	}
}

static void check_gpio(const struct wiring *wiring)
{
	const int *lines = wiring->lines;

	if (wiring->address)
		die_usage("--addr needs --i2c" SEE_HELP);
	if (wiring->bus.variant->i2c_port)
		die_usage("the %s needs --i2c" SEE_HELP, wiring->bus.variant->name);
	if (lines[HD44780_PIN_RS] == NOT_WIRED || lines[HD44780_PIN_E1] == NOT_WIRED ||
	    lines[HD44780_PIN_DB4] == NOT_WIRED)
		die_usage("direct mode needs --rs, --enable and --data, or else --i2c" SEE_HELP);
}

void complete_wiring(struct wiring *wiring)
{
	struct hd44780_geometry *geo = &wiring->geo;
	const int *lines = wiring->lines;
	int pin;

	if (on_i2c(wiring))
		complete_i2c(wiring);
	else
		check_gpio(wiring);

	for (pin = 0; pin < HD44780_PINS; pin++)
		if (lines[pin] != NOT_WIRED && is_taken(lines, pin, lines[pin]))
			die_usage("%s %d is given twice: each pin needs its own%s",
				  on_i2c(wiring) ? "port" : "line", lines[pin],
				  on_i2c(wiring) ? ", and one left out has its usual port" : "");

	if (wiring->charset == HD44780_CHARSETS)
		wiring->charset = usual_charset(wiring->bus.variant);

	geo->memory = wiring->bus.variant->memory;
	if (!hd44780_geometry_complete(geo))
		return;
	if (geo->split)
		die_usage("--split-line is for one row of even width: check --size");
	die_usage("no %ux%u panel has %u --enable line%s: a 40x4 has two, a 20x4 or 40x2 one",
		  geo->columns, geo->rows, geo->controllers, geo->controllers > 1 ? "s" : "");
}

const struct pin_group pin_groups[] = {
	{ "rs", HD44780_PIN_RS, 1 },
	{ "rw", HD44780_PIN_RW, 1 },
	{ "enable", HD44780_PIN_E1, 2 },
	{ "data", HD44780_PIN_DB0, 8 },
	{ "backlight", HD44780_PIN_BACKLIGHT, 1 },
	{ }
};

/* Return: those of @group's @lines that are wired, as text that lasts until the next call. */
const char *group_lines(const struct pin_group *group, const int *lines, const char *between)
{
	static char text[8 * sizeof("65535,")];
	int i, at = 0;

	*text = '\0';
	for (i = 0; i < group->count; i++)
		if (lines[group->first + i] != NOT_WIRED)
			at += snprintf(text + at, sizeof(text) - at, "%s%d", at ? between : "",
				       lines[group->first + i]);

	return text;
}
