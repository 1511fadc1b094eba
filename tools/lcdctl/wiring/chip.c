// SPDX-License-Identifier: GPL-2.0
/* Finds the GPIO chip of a wiring. */

#include <glob.h>
#include <string.h>

#include "os/error.h"
#include "chip.h"
#include "header.h"

const enum hd44780_pin request_order[HD44780_PINS] = {
	HD44780_PIN_E1, HD44780_PIN_E2, HD44780_PIN_RW, HD44780_PIN_RS,
	0, 1, 2, 3, 4, 5, 6, 7, HD44780_PIN_BACKLIGHT,
};

static bool is_wanted(const char *name, const char *label)
{
	return name ? !strcmp(name, label) : is_header_label(label);
}

static void open_path(struct chip *chip, const char *folder, const char *name)
{
	snprintf(chip->path, sizeof(chip->path), "%s%s", folder, name);
	chip->gpio = gpio_open(chip->path);
	if (!chip->gpio && errno == EACCES)
		die("%s: %m: use sudo, or join the group that owns it", chip->path);
}

void chip_find(struct chip *chip, const char *name)
{
	glob_t found = { };
	size_t i;

	chip->gpio = NULL;
	if (name)
		open_path(chip, strchr(name, '/') ? "" : "/dev/", name);

	glob("/dev/gpiochip*", 0, NULL, &found);
	for (i = 0; !chip->gpio && i < found.gl_pathc; i++) {
		open_path(chip, "", found.gl_pathv[i]);
		if (chip->gpio && !is_wanted(name, gpio_label(chip->gpio))) {
			gpio_close(chip->gpio);
			chip->gpio = NULL;
		}
	}
	globfree(&found);

	if (!chip->gpio && name)
		die("there is no GPIO chip '%s': gpiodetect lists them", name);
	if (!chip->gpio)
		die("there is no Raspberry Pi header here: name a chip with --chip");
	chip->backpack = !strncmp(gpio_label(chip->gpio), "pcf8574", strlen("pcf8574"));
}

void chip_open(struct chip *chip, const struct wiring *wiring)
{
	char holder[64];
	size_t i;

	chip_find(chip, wiring->chip);

	for (i = 0; i < HD44780_PINS; i++) {
		int line = wiring->lines[request_order[i]];

		if (line >= (int)gpio_line_count(chip->gpio))
			die("%s has no line %d: its last is %u", chip->path, line,
			    gpio_line_count(chip->gpio) - 1);
		if (line != NOT_WIRED && gpio_holder(chip->gpio, line, holder, sizeof(holder)))
			die("line %d is held by '%s': free it, or use the driver that has it", line,
			    holder);
	}
}
