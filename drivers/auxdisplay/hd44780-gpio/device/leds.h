/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _HD44780_LEDS_H
#define _HD44780_LEDS_H

#include "display.h"

/* Call this only if IS_ENABLED(CONFIG_LEDS_CLASS). */
int devm_hd44780_leds_register(struct hd44780_display *display, const struct hd44780_bus *bus);

#endif
