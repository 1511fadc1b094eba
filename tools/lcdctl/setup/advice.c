// SPDX-License-Identifier: GPL-2.0
/* A wiring as lines for config.txt, and as an attach command. */

#include <string.h>

#include "screen/charset.h"
#include "os/error.h"
#include "wiring/adapter.h"
#include "wiring/chip.h"
#include "wiring/header.h"
#include "advice.h"

/* The firmware ignores the rest of a longer line of config.txt. */
#define CONFIG_LINE_MAX	98

#define SAFE_IN_SHELL	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+,-./:@_"

/* Adds to the line in progress, or starts a dtparam line if there is no room. */
static void add_parameter(int *column, const char *name, const char *value)
{
	if (*column + strlen(",=") + strlen(name) + strlen(value) > CONFIG_LINE_MAX)
		*column = printf("\ndtparam=") - 1;
	else
		*column += printf(",");
	*column += printf("%s%s%s", name, *value ? "=" : "", value);
}

static void add_number(int *column, const char *name, const char *format, int number)
{
	char value[16];

	snprintf(value, sizeof(value), format, number);
	add_parameter(column, name, value);
}

/* A chip's parent in sysfs is its I2C client, whose name ends in the address. */
static int backpack_address(const struct chip *chip)
{
	char link[PATH_MAX], parent[PATH_MAX];

	snprintf(link, sizeof(link), "/sys/bus/gpio/devices/%.64s/..", basename(chip->path));
	if (!realpath(link, parent) || !strrchr(parent, '-'))
		die("cannot find the I2C address of %s: give --chip by name", chip->path);

	return strtol(strrchr(parent, '-') + 1, NULL, 16);
}

static void add_pins(int *column, const struct wiring *wiring, bool backpack)
{
	static const char *const names[HD44780_PINS] = {
		"pin_d0", "pin_d1", "pin_d2", "pin_d3", "pin_d4", "pin_d5", "pin_d6", "pin_d7",
		"pin_rs", "pin_rw", "pin_en", "pin_en2", "pin_bl",
	};
	const int *lines = wiring->lines;
	int pin;

	for (pin = 0; pin < HD44780_PINS; pin++)
		if (lines[pin] != NOT_WIRED && !(on_i2c(wiring) && lines[pin] == usual_ports[pin]))
			add_number(column, names[pin], "%d", lines[pin]);

	if (lines[HD44780_PIN_BACKLIGHT] != NOT_WIRED && wiring->dark_when_high)
		add_parameter(column, "bl_active_low", "");
	if (lines[HD44780_PIN_BACKLIGHT] == NOT_WIRED && backpack)
		add_parameter(column, "no_backlight", "");
}

static void print_overlay(const struct wiring *wiring, const struct chip *chip, const char *node)
{
	const struct hd44780_variant *variant = wiring->bus.variant;
	const struct hd44780_geometry *geo = &wiring->geo;
	bool backpack = on_i2c(wiring) ? !variant->i2c_port : chip->backpack;
	int column;

	column = printf("dtoverlay=hd44780-%s",
			variant->i2c_port ? "i2c" : backpack ? "pcf8574" : "gpio");
	if (variant->i2c_port)
		add_parameter(&column, "controller", variant->name);
	if (on_i2c(wiring) || backpack)
		add_number(&column, "addr", "%#x", wiring->address ?: backpack_address(chip));
	if (node && wiring->i2c != HEADER_I2C_BUS)
		add_parameter(&column, "i2c-path", node);
	add_pins(&column, wiring, backpack);

	if (geo->columns != 16)
		add_number(&column, "display_width", "%d", geo->columns);
	if (geo->rows != 2)
		add_number(&column, "display_height", "%d", geo->rows);
	if (geo->split)
		add_parameter(&column, "split_line", "");
	if (variant != hd44780_variants && !variant->i2c_port)
		add_parameter(&column, "oled", "");
	if (wiring->charset != usual_charset(variant))
		add_parameter(&column, "rom", hd44780_charset_names[wiring->charset]);
	putchar('\n');
}

static void print_quoted(const char *word)
{
	const char *quote = word[strspn(word, SAFE_IN_SHELL)] ? "'" : "";

	fputs(quote, stdout);
	for (; *word; word++)
		printf(*word == '\'' ? "'\\%c'" : "%c", *word);
	fputs(quote, stdout);
}

static void print_attach(const struct wiring *wiring)
{
	const struct hd44780_variant *variant = wiring->bus.variant;
	bool usual = on_i2c(wiring) && !memcmp(wiring->lines, usual_ports, sizeof(usual_ports));
	const struct pin_group *group;

	printf("sudo lcdctl attach");
	if (on_i2c(wiring))
		printf(" --i2c %d --addr %#x", wiring->i2c, wiring->address);
	if (wiring->chip) {
		printf(" --chip ");
		print_quoted(wiring->chip);
	}
	if (variant != hd44780_variants)
		printf(" --controller %s", variant->name);
	for (group = pin_groups; !usual && group->name; group++)
		if (*group_lines(group, wiring->lines, ","))
			printf(" --%s %s", group->name, group_lines(group, wiring->lines, ","));
	if (wiring->dark_when_high)
		printf(" --backlight-active-low");
	printf(" --size %ux%u%s", wiring->geo.columns, wiring->geo.rows,
	       wiring->geo.split ? " --split-line" : "");
	if (wiring->charset != usual_charset(variant))
		printf(" --rom %s", hd44780_charset_names[wiring->charset]);
	putchar('\n');
}

void print_advice(const struct wiring *wiring)
{
	const char *node = on_i2c(wiring) ? adapter_path(wiring->i2c) : NULL;
	struct chip chip;

	if (!on_i2c(wiring))
		chip_find(&chip, wiring->chip);
	if (!is_raspberry_pi() || (on_i2c(wiring) && !node)) {
		puts("If all that was so, this makes a display:");
	} else {
		puts("If all that was so, put this in /boot/firmware/config.txt and reboot:");
		print_overlay(wiring, &chip, node);
		puts("Or, with no overlay and no reboot:");
	}
	print_attach(wiring);
}
