// SPDX-License-Identifier: GPL-2.0
/* The options that describe a panel. */

#include <ctype.h>
#include <string.h>

#include "screen/charset.h"
#include "screen/values.h"
#include "os/error.h"
#include "options.h"

#define MAX_LINE	65535

bool wiring_is_given;
static struct wiring given;

/* Takes the least or the most that the option may have, with commas between. */
static int take_lines(const struct opt *opt, const char *value)
{
	char *word, *rest = strdupa(value);
	int count = 0, *lines = opt->to;

	while (count < opt->max && (word = strsep(&rest, ",")))
		lines[count++] = parse_number(opt->name, word, 0, MAX_LINE);
	if (rest || (count != opt->min && count != opt->max))
		die_usage("%s takes %d or %d line numbers, with commas between", opt->name, opt->min,
			  opt->max);

	return count;
}

static bool parse_enable(const struct opt *opt, const char *value)
{
	given.lines[HD44780_PIN_E2] = NOT_WIRED;
	given.geo.controllers = take_lines(opt, value);

	return true;
}

static bool parse_data(const struct opt *opt, const char *value)
{
	int i;

	given.bus.wide = take_lines(opt, value) == opt->max;
	for (i = 0; !given.bus.wide && i < 4; i++) {
		given.lines[HD44780_PIN_DB4 + i] = given.lines[i];
		given.lines[i] = NOT_WIRED;
	}

	return true;
}

static bool parse_size(const struct opt *opt, const char *value)
{
	char *size = strdupa(value), *cross = strpbrk(size, "xX*,") ?: strstr(size, "×"), *rows;
	struct hd44780_geometry *geo = opt->to;

	/* Modules are sold as 1602 or 2004. */
	if (!cross && strlen(size) == 4 && size[2] == '0')
		cross = size + 2;
	if (!cross)
		return false;

	rows = cross + (isascii(*cross) ? 1 : strlen("×"));
	*cross = '\0';
	geo->columns = parse_number("the width in --size", size, 1, HD44780_MAX_WIDTH);
	geo->rows = parse_number("the height in --size", rows, 1, HD44780_MAX_ROWS);

	return true;
}

static bool parse_bus(const struct opt *opt, const char *value)
{
	given.i2c = parse_i2c_bus(value);

	return true;
}

static bool parse_address(const struct opt *opt, const char *value)
{
	given.address = parse_i2c_address(value);

	return true;
}

static bool parse_variant(const struct opt *opt, const char *value)
{
	given.bus.variant = parse_controller(opt->bare ? "ws0010" : value);

	return true;
}

struct opt wiring_options[] = {
	{ "--chip", opt_text, &given.chip },
	{ "--i2c", parse_bus, .since = RELEASE_1_1 },
	{ "--addr", parse_address, .since = RELEASE_1_1 },
	{ "--controller", parse_variant, .since = RELEASE_1_1 },
	{ "--oled", parse_variant, .bare = true },
	{ "--rs", opt_number, &given.lines[HD44780_PIN_RS], 0, MAX_LINE },
	{ "--rw", opt_number, &given.lines[HD44780_PIN_RW], 0, MAX_LINE },
	{ "--enable", parse_enable, &given.lines[HD44780_PIN_E1], 1, 2 },
	{ "--data", parse_data, given.lines, 4, 8 },
	{ "--backlight", opt_number, &given.lines[HD44780_PIN_BACKLIGHT], 0, MAX_LINE },
	{ "--backlight-active-low", opt_flag, &given.dark_when_high },
	{ "--size", parse_size, &given.geo, .wanted = "columns and rows, as in 16x2" },
	{ "--split-line", opt_flag, &given.geo.split },
	{ "--rom", opt_word, &given.charset, 0, HD44780_CHARSETS - 1, hd44780_charset_names,
	  HD44780_ROM_NAMES },
	{ }
};

void wiring_options_init(void)
{
	int pin;

	wiring_is_given = false;
	given = (struct wiring) {
		.geo = { .columns = 16, .rows = 2 },
		.bus.variant = hd44780_variants,
		.bus.min_clock_hz = HD44780_DEFAULT_CLOCK_HZ,
		.charset = HD44780_CHARSETS,
		.i2c = NOT_WIRED,
	};
	for (pin = 0; pin < HD44780_PINS; pin++)
		given.lines[pin] = NOT_WIRED;
}

/* Return: what the options have said so far, with its defaults. Exits unless that makes sense. */
const struct wiring *wiring_get(void)
{
	static struct wiring whole;

	whole = given;
	complete_wiring(&whole);

	return &whole;
}

void print_wiring_help(void)
{
	puts("Direct mode tries out a panel by itself. WIRING describes one that has\n"
	     "no driver, for print, clear, test and attach:\n"
	     "  lcdctl --rs 20 --enable 21 --data 6,13,19,26 --size 16x2 test\n"
	     "  lcdctl --i2c 1 --size 20x4 test\n"
	     "\n"
	     "  --chip CHIP          label, name or path of the GPIO chip (a Pi's header)\n"
	     "  --i2c BUS            a number or /dev/i2c-N instead; the lines below are then\n"
	     "                       a backpack's ports, and default to the usual ones\n"
	     "  --addr A             in hex (0x27, or 0x3e for a controller's own port)\n"
	     "  --rs N, --rw N       line numbers; leave out --rw if R/W is grounded\n"
	     "  --enable N[,N]       E; a 40x4 has two\n"
	     "  --data N,N,N,N       DB4 to DB7, or eight numbers for DB0 to DB7\n"
	     "  --backlight N        with --backlight-active-low if low lights it\n"
	     "  --size COLSxROWS     (16x2); add --split-line if a 16x1 shows only half\n"
	     "  --rom NAME           a00 (the default), a02, 0b, cyrillic, ascii or raw\n"
	     "  --oled               the panel is an OLED");
	printf("  --controller NAME    %s\n", controller_names());
}
