/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _HD44780_NODE_H
#define _HD44780_NODE_H

#include "../panel/config.h"

#define hd44780_refuse(dev, fmt, ...)	dev_err_probe(dev, -EINVAL, fmt "\n", ##__VA_ARGS__)

int hd44780_node_read(struct device *dev, struct hd44780_config *config);

#endif
