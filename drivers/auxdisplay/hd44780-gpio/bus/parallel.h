/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _HD44780_PARALLEL_H
#define _HD44780_PARALLEL_H

#include "bus.h"

/**
 * struct hd44780_parallel - a bus of GPIO lines, which start out as low outputs
 * @bus: the bus
 * @set: gives the pins in @mask their @levels in the order of their numbers,
 *	and returns once they have them; pins that are not wired are skipped
 * @listen: turns the data pins into inputs, or back into outputs at @levels
 * @get: returns the levels of the data pins
 * @levels: what the outputs were last set to
 * @listening: the data pins are, or may be, inputs
 *
 * The three calls may sleep, and return a negative errno on failure.
 */
struct hd44780_parallel {
	struct hd44780_bus bus;
	int (*set)(struct hd44780_parallel *pins, u16 mask);
	int (*listen)(struct hd44780_parallel *pins, bool listen);
	int (*get)(struct hd44780_parallel *pins);
	u16 levels;
	bool listening;
};

extern const struct hd44780_bus_ops hd44780_parallel_ops;

/* gpio.c */
struct hd44780_bus *devm_hd44780_gpio_bus(struct device *dev,
					  const struct hd44780_bus_config *config,
					  unsigned int controllers, bool backlight);

#endif
