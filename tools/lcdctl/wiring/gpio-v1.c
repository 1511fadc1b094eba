// SPDX-License-Identifier: GPL-2.0
/* GPIO lines through libgpiod 1.6. */

#include <gpiod.h>
#include <stdio.h>
#include <stdlib.h>

#include "gpio.h"

struct gpio {
	struct gpiod_chip *chip;
	struct gpiod_line_bulk lines;
};

struct gpio *gpio_open(const char *path)
{
	struct gpio *gpio = calloc(1, sizeof(*gpio));

	if (gpio)
		gpio->chip = gpiod_chip_open(path);
	if (gpio && gpio->chip)
		return gpio;

	free(gpio);

	return NULL;
}

void gpio_close(struct gpio *gpio)
{
	gpiod_chip_close(gpio->chip);
	free(gpio);
}

const char *gpio_label(struct gpio *gpio)
{
	return gpiod_chip_label(gpio->chip);
}

unsigned int gpio_line_count(struct gpio *gpio)
{
	return gpiod_chip_num_lines(gpio->chip);
}

void gpio_line_name(struct gpio *gpio, unsigned int line, char *name, size_t size)
{
	struct gpiod_line *info = gpiod_chip_get_line(gpio->chip, line);

	snprintf(name, size, "%s", info ? gpiod_line_name(info) ?: "" : "");
}

bool gpio_holder(struct gpio *gpio, unsigned int line, char *name, size_t size)
{
	struct gpiod_line *info = gpiod_chip_get_line(gpio->chip, line);

	if (!info || !gpiod_line_is_used(info))
		return false;

	snprintf(name, size, "%s", gpiod_line_consumer(info) ?: "kernel");

	return true;
}

int gpio_request(struct gpio *gpio, unsigned int *lines, unsigned int count, const int *levels)
{
	return gpiod_chip_get_lines(gpio->chip, lines, count, &gpio->lines) ?:
	       gpiod_line_request_bulk_output(&gpio->lines, "lcdctl", levels);
}

int gpio_set(struct gpio *gpio, const int *levels)
{
	return gpiod_line_set_value_bulk(&gpio->lines, levels);
}

int gpio_read_back(struct gpio *gpio)
{
	int levels[GPIOD_LINE_BULK_MAX_LINES];

	return gpiod_line_get_value_bulk(&gpio->lines, levels);
}
