/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_DIRECT_BUS_H
#define _LCDCTL_DIRECT_BUS_H

#include "chip.h"

/* The two kinds of bus in direct mode. They exit on failure. */
struct hd44780_bus *direct_gpio_bus(const struct wiring *wiring, const struct chip *chip);
struct hd44780_bus *direct_i2c_bus(const struct wiring *wiring);

#endif
