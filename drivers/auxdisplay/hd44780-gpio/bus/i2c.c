// SPDX-License-Identifier: GPL-2.0
/* What the buses on I2C share: packing bytes into the transfers that an adapter can make. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "i2c.h"

/* An unknown adapter is taken as fast for the controller's sake, and as slow for others'. */
#define FAST_HZ		400000
#define SLOW_HZ		100000
#define CLOCKS_PER_BYTE	9

/* Others get the bus within 10 ms. The pause is for them to wake: the worker would outrank them. */
#define MAX_HOLD_MS	9
#define PAUSE_NS	150000
/* The address, with the start and the stop. */
#define OVERHEAD_BYTES	2
/* USB bridges state no speed, and take about 60 bytes at most without saying so. */
#define UNKNOWN_ROOM	32
/* A controller's own port cannot do with less. */
#define LEAST_ROOM	2

static unsigned int max_held(const struct hd44780_i2c *i2c)
{
	return max_t(u32, (i2c->hz ?: SLOW_HZ) / CLOCKS_PER_BYTE * MAX_HOLD_MS / 1000,
		     OVERHEAD_BYTES + 2);
}

/* Return: 0, or -EOPNOTSUPP if the adapter cannot serve that kind of bus. */
int hd44780_i2c_init(struct hd44780_i2c *i2c, const struct hd44780_bus_ops *ops,
		     const struct hd44780_bus_config *config)
{
	u32 needed = ops->read ? I2C_FUNC_SMBUS_BYTE : I2C_FUNC_SMBUS_WRITE_BYTE;

	hd44780_bus_init(&i2c->bus, ops, config);
	i2c->byte_ns = NSEC_PER_SEC / (i2c->hz ?: FAST_HZ) * CLOCKS_PER_BYTE;
	i2c->bus.turn_ns = i2c->byte_ns;
	i2c->bus.has_backlight = i2c->ports[HD44780_PIN_BACKLIGHT];

	if (i2c->functions & I2C_FUNC_I2C)
		i2c->room = sizeof(i2c->queue);
	else if (i2c->functions & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK)
		i2c->room = 1 + I2C_SMBUS_BLOCK_MAX;
	else
		i2c->room = i2c->functions & I2C_FUNC_SMBUS_WRITE_BYTE_DATA ? 2 : 1;
	i2c->room = min(i2c->room, max_held(i2c) - OVERHEAD_BYTES);
	i2c->room = min(i2c->room, i2c->max_length ?: i2c->hz ? i2c->room : UNKNOWN_ROOM);
	i2c->head = config->variant->i2c_port;
	i2c->early = !i2c->hz;

	if (i2c->room <= i2c->head)
		return -EOPNOTSUPP;

	return (i2c->functions & needed) == needed ? 0 : -EOPNOTSUPP;
}

/* To the chip, SMBus's command is a byte like any other. */
static int transfer(struct hd44780_i2c *i2c, unsigned int count)
{
	union i2c_smbus_data data = { .byte = i2c->queue[1] };
	int size = count == 1 ? I2C_SMBUS_BYTE : I2C_SMBUS_BYTE_DATA;

	if (i2c->functions & I2C_FUNC_I2C)
		return i2c->write(i2c, i2c->queue, count);

	if (count > 1 && i2c->functions & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK) {
		size = I2C_SMBUS_I2C_BLOCK_DATA;
		data.block[0] = count - 1;
		memcpy(data.block + 1, i2c->queue + 1, count - 1);
	}

	return min(i2c->smbus(i2c, I2C_SMBUS_WRITE, i2c->queue[0], size, &data), 0);
}

/*
 * A CH341 returns once USB has taken a write, so all of it may be yet to come. At a speed
 * at which two bytes outlast the op, the start of the next transfer is wait enough.
 */
static void allow_for_lag(struct hd44780_i2c *i2c, ktime_t start, unsigned int count)
{
	u32 byte_ns = i2c->hz ? i2c->byte_ns : NSEC_PER_SEC / SLOW_HZ * CLOCKS_PER_BYTE;
	ktime_t now = ktime_get();

	i2c->early |= ktime_to_ns(ktime_sub(now, start)) < (s64)count * i2c->byte_ns;
	if (i2c->owed_ns)
		byte_ns = min(byte_ns, i2c->owed_ns / 2);
	if (i2c->early)
		i2c->bus.landed = ktime_add_ns(now, (OVERHEAD_BYTES + count) * byte_ns);
}

/* Sends the front of the queue. A refusal has sent nothing, and teaches the adapter's limit. */
static int send_some(struct hd44780_i2c *i2c)
{
	unsigned int count = min(i2c->count, i2c->room);
	ktime_t start = ktime_get();
	int ret = transfer(i2c, count);

	if ((ret == -EINVAL || ret == -EOPNOTSUPP) && count > LEAST_ROOM) {
		i2c->room = max_t(u32, count / 2, LEAST_ROOM);
		return 0;
	}

	allow_for_lag(i2c, start, count);
	i2c->count -= count;
	memmove(i2c->queue + i2c->head, i2c->queue + count, i2c->count);
	if (i2c->count)
		i2c->count += i2c->head;

	return ret;
}

void hd44780_i2c_flush(struct hd44780_bus *bus)
{
	struct hd44780_i2c *i2c = hd44780_to_i2c(bus);

	if (i2c->count && !bus->error) {
		i2c->held += OVERHEAD_BYTES + i2c->count;
		if (i2c->held > max_held(i2c)) {
			hd44780_bus_wait(bus, ktime_add_ns(ktime_get(), PAUSE_NS));
			i2c->held = OVERHEAD_BYTES + i2c->count;
		}
		while (i2c->count && !bus->error)
			bus->error = send_some(i2c);
		if (i2c->owed_ns)
			hd44780_bus_busy(bus, 0, i2c->owed_ns);
	}
	i2c->count = 0;
	i2c->owed_ns = 0;
}

void hd44780_i2c_add(struct hd44780_i2c *i2c, u8 byte)
{
	if (i2c->count == i2c->room)
		hd44780_i2c_flush(&i2c->bus);
	i2c->queue[i2c->count++] = byte;
}

/* Sends what is queued, and waits until a transfer may start whose second byte is an op's. */
void hd44780_i2c_await(struct hd44780_i2c *i2c)
{
	struct hd44780_bus *bus = &i2c->bus;

	hd44780_i2c_flush(bus);
	if (!bus->error)
		hd44780_bus_wait(bus, ktime_sub_ns(bus->ready[0], 2 * i2c->byte_ns));
}
