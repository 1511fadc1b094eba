/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _HD44780_I2C_H
#define _HD44780_I2C_H

#include <linux/i2c.h>

#include "parallel.h"

/**
 * struct hd44780_i2c - a bus to one chip on I2C
 * @bus: the bus
 * @write: sends one plain message
 * @smbus: makes one SMBus transfer, with the arguments of i2c_smbus_xfer()
 * @functions: the adapter's I2C_FUNC_* bits
 * @hz: its speed, or 0 if that is not known
 * @max_length: the longest message that it takes, or 0 for any
 * @ports: on a backpack, each pin's port as a mask; 0 if it is not wired
 * @inverted: the ports that are active low
 * @byte_ns: the least time that a byte takes
 * @room: the most bytes in a transfer
 * @head: how many of them are no payload, and begin each one
 * @early: the adapter may return before a write is on the wire
 * @held: bytes on the wire since others last had a chance at it
 * @owed_ns: the execution time of the last op in @queue
 * @pins: on a backpack, the levels after @queue, by &enum hd44780_pin
 * @count: bytes in @queue
 * @queue: the next transfer
 *
 * The owner fills in @write to @inverted. Both calls return a negative errno on failure.
 */
struct hd44780_i2c {
	struct hd44780_bus bus;
	int (*write)(struct hd44780_i2c *i2c, const u8 *bytes, unsigned int count);
	int (*smbus)(struct hd44780_i2c *i2c, char read_write, u8 command, int size,
		     union i2c_smbus_data *data);
	u32 functions;
	u32 hz;
	u32 max_length;
	u8 ports[HD44780_PINS];
	u8 inverted;

	u32 byte_ns;
	unsigned int room;
	unsigned int head;
	bool early;
	unsigned int held;
	u32 owed_ns;
	u16 pins;
	unsigned int count;
	u8 queue[128];
};

static inline struct hd44780_i2c *hd44780_to_i2c(struct hd44780_bus *bus)
{
	return container_of(bus, struct hd44780_i2c, bus);
}

int hd44780_i2c_init(struct hd44780_i2c *i2c, const struct hd44780_bus_ops *ops,
		     const struct hd44780_bus_config *config);
void hd44780_i2c_add(struct hd44780_i2c *i2c, u8 byte);
void hd44780_i2c_flush(struct hd44780_bus *bus);
void hd44780_i2c_await(struct hd44780_i2c *i2c);

/* expander.c, and i2c-port.c for a variant with that flag */
extern const struct hd44780_bus_ops hd44780_pcf8574_ops;
extern const struct hd44780_bus_ops hd44780_i2c_port_ops;

#endif
