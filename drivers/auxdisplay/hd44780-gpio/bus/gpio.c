// SPDX-License-Identifier: GPL-2.0
/* The lines of a parallel bus, from the kernel's GPIO core. */

#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>

#include "parallel.h"

struct gpio_bus {
	struct hd44780_parallel pins;
	struct gpio_desc *lines[HD44780_PINS];	/* NULL where none is wired */
};

static struct gpio_desc **lines_of(struct hd44780_parallel *pins)
{
	return container_of(pins, struct gpio_bus, pins)->lines;
}

/* For a chip that cannot sleep, a call for each line costs a third of one for an array. */
static int set_one_by_one(struct hd44780_parallel *pins, u16 mask)
{
	struct gpio_desc *last = NULL;

	for (; mask; mask &= mask - 1) {
		unsigned int pin = __ffs(mask);

		if (lines_of(pins)[pin]) {
			last = lines_of(pins)[pin];
			gpiod_set_value(last, pins->levels >> pin & 1);
		}
	}

	/* Writes may be posted, as on a Pi 5. A read returns once they have landed. */
	if (last)
		gpiod_get_value(last);

	return 0;
}

/* On an expander, this is one transfer. */
static int set_together(struct hd44780_parallel *pins, u16 mask)
{
	struct gpio_desc *lines[HD44780_PINS];
	unsigned long wanted = mask, values = 0;
	unsigned int pin, count = 0;
	int ret;

	for_each_set_bit(pin, &wanted, HD44780_PINS) {
		if (!lines_of(pins)[pin])
			continue;
		__assign_bit(count, &values, pins->levels & BIT(pin));
		lines[count++] = lines_of(pins)[pin];
	}
	if (!count)
		return 0;

	ret = gpiod_set_array_value_cansleep(count, lines, NULL, &values);
	/* E may be on the SoC all the same. */
	if (!gpiod_cansleep(lines[count - 1]))
		gpiod_get_value(lines[count - 1]);

	return ret;
}

static unsigned int first_data_pin(const struct hd44780_parallel *pins)
{
	return pins->bus.config.wide ? HD44780_PIN_DB0 : HD44780_PIN_DB4;
}

static int gpio_bus_listen(struct hd44780_parallel *pins, bool listen)
{
	struct gpio_desc **lines = lines_of(pins);
	unsigned int pin;
	int ret = 0;

	for (pin = first_data_pin(pins); pin < HD44780_PIN_RS && !ret; pin++)
		ret = listen ? gpiod_direction_input(lines[pin]) :
			       gpiod_direction_output(lines[pin], !!(pins->levels & BIT(pin)));

	return ret;
}

static int gpio_bus_get(struct hd44780_parallel *pins)
{
	unsigned int first = first_data_pin(pins);
	unsigned long values = 0;
	int ret;

	ret = gpiod_get_array_value_cansleep(HD44780_PIN_RS - first, lines_of(pins) + first, NULL,
					     &values);

	return ret ?: values << first;
}

static int request(struct device *dev, const char *name, struct gpio_desc **lines,
		   unsigned int count, bool optional)
{
	unsigned int i;

	for (i = 0; i < count; i++) {
		struct gpio_desc *line = devm_gpiod_get_index(dev, name, i, GPIOD_OUT_LOW);

		if (optional && line == ERR_PTR(-ENOENT))
			return 0;
		if (IS_ERR(line))
			return dev_err_probe(dev, PTR_ERR(line), "%s-gpios: line %u is %s\n",
					     name, i,
					     PTR_ERR(line) == -ENOENT ? "missing" :
					     PTR_ERR(line) == -EBUSY ? "in use" : "not available");
		lines[i] = line;
	}

	return 0;
}

/* Takes all lines as low outputs. */
struct hd44780_bus *devm_hd44780_gpio_bus(struct device *dev,
					  const struct hd44780_bus_config *config,
					  unsigned int controllers, bool backlight)
{
	struct gpio_bus *gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	unsigned int first, pin, colours = gpiod_count(dev, "color") > 0 ? HD44780_COLOURS : 0;
	int ret;

	if (!gpio)
		return ERR_PTR(-ENOMEM);

	hd44780_bus_init(&gpio->pins.bus, &hd44780_parallel_ops, config);
	gpio->pins.set = set_one_by_one;
	gpio->pins.listen = gpio_bus_listen;
	gpio->pins.get = gpio_bus_get;
	first = first_data_pin(&gpio->pins);

	/* A PCF8574 wakes with all lines high, and until E falls the panel drives the bus. */
	ret = request(dev, "enable", gpio->lines + HD44780_PIN_E1, controllers, false);
	ndelay(1000 + config->delay_ns);
	ret = ret ?: request(dev, "rw", gpio->lines + HD44780_PIN_RW, 1, true) ?:
	      request(dev, "rs", gpio->lines + HD44780_PIN_RS, 1, false) ?:
	      request(dev, "data", gpio->lines + first, HD44780_PIN_RS - first, false) ?:
	      request(dev, "backlight", gpio->lines + HD44780_PIN_BACKLIGHT, backlight, true) ?:
	      request(dev, "color", gpio->lines + HD44780_PIN_RED, colours, false);
	if (ret)
		return ERR_PTR(ret);

	hd44780_bus_has_colours(&gpio->pins.bus, colours, 1);
	gpio->pins.bus.has_backlight = gpio->lines[HD44780_PIN_BACKLIGHT];
	for (pin = 0; pin < HD44780_PINS; pin++)
		if (gpiod_cansleep(gpio->lines[pin]))
			gpio->pins.set = set_together;

	return &gpio->pins.bus;
}
