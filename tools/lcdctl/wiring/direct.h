/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_DIRECT_H
#define _LCDCTL_DIRECT_H

#include "chip.h"

/* All of these exit on failure. What they take stays taken until the program ends. */
void direct_open(const struct wiring *wiring);
void direct_put(const struct hd44780_text *field);
void direct_sync(void);
void direct_print_advice(void);

/* For direct.c: the two kinds of bus, and how to have the driver take over. */
struct hd44780_bus *direct_gpio_bus(const struct wiring *wiring, const struct chip *chip);
struct hd44780_bus *direct_i2c_bus(const struct wiring *wiring);
void print_advice(const struct wiring *wiring, const struct chip *chip);

#endif
