/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _HD44780_DRIVERS_H
#define _HD44780_DRIVERS_H

#include <linux/i2c.h>

/* The type of a client whose compatible property names its board. */
#define HD44780_ANY_BOARD	"hd44780-i2c"

/* The ways in which a display comes to be, which module.c registers. */
extern struct platform_driver hd44780_platform_driver;

/* Call these only if IS_ENABLED(CONFIG_CONFIGFS_FS). */
int hd44780_configfs_register(void);
void hd44780_configfs_unregister(void);

/* Call these only if IS_ENABLED(CONFIG_I2C). */
int hd44780_client_register(void);
void hd44780_client_unregister(void);
struct device *hd44780_client_add(int bus, const struct i2c_board_info *info, struct device **host);
void hd44780_client_remove(struct device *dev, struct device *host);

#endif
