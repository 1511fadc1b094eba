// SPDX-License-Identifier: GPL-2.0
/* Direct mode on GPIO lines, through libgpiod. */

#include "os/error.h"
#include "direct-bus.h"

static struct {
	struct hd44780_parallel pins;
	const struct wiring *wiring;
	const struct chip *chip;
} direct;

/* The wired lines and their levels, in the order of the request. Return: how many. */
static unsigned int list_lines(unsigned int *lines, int *levels)
{
	unsigned int i, count = 0;

	for (i = 0; i < HD44780_PINS; i++) {
		enum hd44780_pin pin = request_order[i];
		bool invert = pin == HD44780_PIN_BACKLIGHT && direct.wiring->dark_when_high;

		if (direct.wiring->lines[pin] == NOT_WIRED)
			continue;
		lines[count] = direct.wiring->lines[pin];
		levels[count++] = !!(direct.pins.levels & BIT(pin)) != invert;
	}

	return count;
}

static int set_pins(struct hd44780_parallel *pins, u16 mask)
{
	unsigned int lines[HD44780_PINS];
	int levels[HD44780_PINS];

	list_lines(lines, levels);
	if (gpio_set(direct.chip->gpio, levels))
		return -errno;

	/* Writes may be posted, as on a Pi 5. A read returns once they have landed. */
	if (!direct.chip->backpack)
		gpio_read_back(direct.chip->gpio);

	return 0;
}

struct hd44780_bus *direct_gpio_bus(const struct wiring *wiring, const struct chip *chip)
{
	unsigned int count, lines[HD44780_PINS];
	int levels[HD44780_PINS];

	direct.wiring = wiring;
	direct.chip = chip;
	count = list_lines(lines, levels);
	if (gpio_request(chip->gpio, lines, count, levels))
		die("cannot take the lines of %s: %m: see gpioinfo", chip->path);

	direct.pins.set = set_pins;
	hd44780_bus_init(&direct.pins.bus, &hd44780_parallel_ops, &wiring->bus);

	return &direct.pins.bus;
}
