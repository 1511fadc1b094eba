/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_CHIP_H
#define _LCDCTL_CHIP_H

#include <limits.h>

#include "gpio.h"
#include "wiring.h"

/**
 * struct chip - the GPIO chip of a wiring
 * @gpio: it, open
 * @path: its device
 * @backpack: it is a PCF8574, through the kernel's driver
 */
struct chip {
	struct gpio *gpio;
	char path[PATH_MAX];
	bool backpack;
};

/* E comes first: a PCF8574 wakes with it high, and the panel drives the bus until it falls. */
extern const enum hd44780_pin request_order[HD44780_PINS];

void chip_find(struct chip *chip, const char *name);
/* Exits unless the chip is there, and all of the wiring's lines are free. */
void chip_open(struct chip *chip, const struct wiring *wiring);

#endif
