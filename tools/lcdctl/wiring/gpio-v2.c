// SPDX-License-Identifier: GPL-2.0
/* GPIO lines through libgpiod 2. */

#include <gpiod.h>
#include <stdio.h>
#include <stdlib.h>

#include <linux/gpio.h>

#include "gpio.h"

struct gpio {
	struct gpiod_chip *chip;
	struct gpiod_chip_info *info;
	struct gpiod_line_request *request;
	unsigned int count;
	unsigned int first;
};

struct gpio *gpio_open(const char *path)
{
	struct gpio *gpio = calloc(1, sizeof(*gpio));

	if (!gpio)
		return NULL;

	gpio->chip = gpiod_chip_open(path);
	if (gpio->chip)
		gpio->info = gpiod_chip_get_info(gpio->chip);
	if (gpio->info)
		return gpio;

	gpio_close(gpio);

	return NULL;
}

void gpio_close(struct gpio *gpio)
{
	gpiod_line_request_release(gpio->request);
	gpiod_chip_info_free(gpio->info);
	gpiod_chip_close(gpio->chip);
	free(gpio);
}

const char *gpio_label(struct gpio *gpio)
{
	return gpiod_chip_info_get_label(gpio->info);
}

unsigned int gpio_line_count(struct gpio *gpio)
{
	return gpiod_chip_info_get_num_lines(gpio->info);
}

void gpio_line_name(struct gpio *gpio, unsigned int line, char *name, size_t size)
{
	struct gpiod_line_info *info = gpiod_chip_get_line_info(gpio->chip, line);

	snprintf(name, size, "%s", info ? gpiod_line_info_get_name(info) ?: "" : "");
	gpiod_line_info_free(info);
}

bool gpio_holder(struct gpio *gpio, unsigned int line, char *name, size_t size)
{
	struct gpiod_line_info *info = gpiod_chip_get_line_info(gpio->chip, line);
	bool used = info && gpiod_line_info_is_used(info);

	if (used)
		snprintf(name, size, "%s", gpiod_line_info_get_consumer(info) ?: "kernel");
	gpiod_line_info_free(info);

	return used;
}

static void to_values(const struct gpio *gpio, const int *levels, enum gpiod_line_value *values)
{
	unsigned int i;

	for (i = 0; i < gpio->count; i++)
		values[i] = levels[i] ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
}

int gpio_request(struct gpio *gpio, unsigned int *lines, unsigned int count, const int *levels)
{
	struct gpiod_request_config *request = gpiod_request_config_new();
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	struct gpiod_line_config *config = gpiod_line_config_new();
	enum gpiod_line_value values[GPIO_V2_LINES_MAX];

	gpio->count = count;
	gpio->first = lines[0];
	to_values(gpio, levels, values);

	if (request && settings && config &&
	    !gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_OUTPUT) &&
	    !gpiod_line_config_add_line_settings(config, lines, count, settings) &&
	    !gpiod_line_config_set_output_values(config, values, count)) {
		gpiod_request_config_set_consumer(request, "lcdctl");
		gpio->request = gpiod_chip_request_lines(gpio->chip, request, config);
	}

	gpiod_line_config_free(config);
	gpiod_line_settings_free(settings);
	gpiod_request_config_free(request);

	return gpio->request ? 0 : -1;
}

int gpio_set(struct gpio *gpio, const int *levels)
{
	enum gpiod_line_value values[GPIO_V2_LINES_MAX];

	to_values(gpio, levels, values);

	return gpiod_line_request_set_values(gpio->request, values);
}

int gpio_read_back(struct gpio *gpio)
{
	return gpiod_line_request_get_value(gpio->request, gpio->first) < 0 ? -1 : 0;
}
