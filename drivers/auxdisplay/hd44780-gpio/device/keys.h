/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _HD44780_KEYS_H
#define _HD44780_KEYS_H

#include "../bus/i2c.h"

/* Call this only if IS_ENABLED(CONFIG_INPUT). */
int devm_hd44780_keys_register(struct device *dev, struct hd44780_i2c *i2c);

#endif
