// SPDX-License-Identifier: GPL-2.0
/*
 * A PCF8574 backpack. Its ports take each byte of a transfer as it comes, so
 * a transfer carries many ops, and the time of a byte covers all of E's limits.
 */

#include <linux/kernel.h>

#include "i2c.h"

#define DATA	0xf0
#define RS	BIT(HD44780_PIN_RS)
#define RW	BIT(HD44780_PIN_RW)
#define ENABLE	BIT(HD44780_PIN_E1)
#define LIGHT	BIT(HD44780_PIN_BACKLIGHT)

/* A longer wait is slept through, which leaves the bus to others. */
#define MAX_PADDING_NS	300000

/* Queues the new levels. Ports that lead nowhere stay high, as they wake up. */
static void set(struct hd44780_i2c *i2c, u16 mask, u16 levels)
{
	unsigned int pin, ns;
	u8 byte = 0xff;

	i2c->pins = (i2c->pins & ~mask) | (levels & mask);
	for (pin = HD44780_PIN_DB4; pin < HD44780_PINS; pin++)
		if (!(i2c->pins & BIT(pin)))
			byte &= ~i2c->ports[pin];
	/* Slow edges get their time from repeats. */
	for (ns = 0; ns < i2c->byte_ns + i2c->bus.config.delay_ns; ns += i2c->byte_ns)
		hd44780_i2c_add(i2c, byte ^ i2c->inverted);
}

/* Return: whether that took a byte. */
static bool change(struct hd44780_i2c *i2c, u16 mask, u16 levels)
{
	bool differs = (i2c->pins ^ levels) & mask;

	if (differs)
		set(i2c, mask, levels);

	return differs;
}

static u16 get(struct hd44780_i2c *i2c)
{
	union i2c_smbus_data data = { };
	unsigned int pin;
	u16 levels = 0;

	hd44780_i2c_flush(&i2c->bus);
	if (!i2c->bus.error)
		i2c->bus.error = i2c->smbus(i2c, I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, &data);
	/* Its address, its byte and the stop count towards holding the bus too. */
	i2c->held += 3;
	for (pin = HD44780_PIN_DB4; pin < HD44780_PINS; pin++)
		if (data.byte & i2c->ports[pin])
			levels |= BIT(pin);

	return levels;
}

/* After power-on or a broken transfer E may be high, and nothing else may change as it falls. */
static void pcf8574_reset(struct hd44780_bus *bus)
{
	struct hd44780_i2c *i2c = hd44780_to_i2c(bus);
	u16 found = get(i2c), light = bus->backlight ? LIGHT : 0;

	set(i2c, ~0, (found & (DATA | RS | RW)) | (found & RW ? DATA : 0) | light);
	change(i2c, ~0, light);
	hd44780_i2c_flush(bus);
}

static void strobe(struct hd44780_i2c *i2c, u16 bits)
{
	set(i2c, DATA | ENABLE, (bits & DATA) | ENABLE);
	set(i2c, ENABLE, 0);
}

static void pcf8574_put(struct hd44780_bus *bus, unsigned int index, u16 op, u32 ns)
{
	struct hd44780_i2c *i2c = hd44780_to_i2c(bus);
	u32 owed, bytes;

	if (!i2c->owed_ns || i2c->owed_ns > MAX_PADDING_NS)
		hd44780_i2c_await(i2c);

	/* Bytes that change nothing fill the time until E may fall again. */
	owed = i2c->owed_ns;
	bytes = 2 + change(i2c, RS | RW, op & HD44780_OP_DATA ? RS : 0);
	for (; bytes * i2c->byte_ns < owed; bytes++)
		set(i2c, 0, 0);

	strobe(i2c, op);
	if (!(op & HD44780_OP_ONE_STROBE))
		strobe(i2c, op << 4);
	i2c->owed_ns = ns;
}

static void pcf8574_finish(struct hd44780_bus *bus)
{
	change(hd44780_to_i2c(bus), RW | LIGHT, bus->backlight ? LIGHT : 0);
	hd44780_i2c_flush(bus);
}

static u8 read_strobe(struct hd44780_i2c *i2c)
{
	u8 bits;

	set(i2c, ENABLE, ENABLE);
	bits = get(i2c) & DATA;
	set(i2c, ENABLE, 0);

	return bits;
}

/* A high port is only a weak pull-up, which the panel can overrule. */
static u8 pcf8574_read(struct hd44780_bus *bus, unsigned int index, bool data)
{
	struct hd44780_i2c *i2c = hd44780_to_i2c(bus);
	u8 byte;

	change(i2c, DATA | RS | RW, DATA | RW | (data ? RS : 0));
	byte = read_strobe(i2c);
	byte |= read_strobe(i2c) >> 4;
	hd44780_i2c_flush(bus);

	return byte;
}

static u32 pcf8574_cost(const struct hd44780_bus *bus, u32 ns)
{
	return (2 + max(2U, DIV_ROUND_UP(ns, bus->turn_ns))) * bus->turn_ns;
}

const struct hd44780_bus_ops hd44780_pcf8574_ops = {
	.reset = pcf8574_reset,
	.put = pcf8574_put,
	.flush = hd44780_i2c_flush,
	.finish = pcf8574_finish,
	.read = pcf8574_read,
	.cost = pcf8574_cost,
};
