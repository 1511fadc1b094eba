// SPDX-License-Identifier: GPL-2.0
/* Direct mode on I2C, through i2c-dev. */

#include <unistd.h>

#include <linux/kernel.h>

#include "bus/i2c.h"
#include "os/error.h"
#include "adapter.h"
#include "direct-bus.h"

static struct hd44780_i2c direct;
static int fd;

static int plain_write(struct hd44780_i2c *i2c, const u8 *bytes, unsigned int count)
{
	ssize_t written = write(fd, bytes, count);

	return written < 0 ? -errno : (size_t)written == count ? 0 : -EIO;
}

static int smbus(struct hd44780_i2c *i2c, char read_write, u8 command, int size,
		 union i2c_smbus_data *data)
{
	return adapter_smbus(fd, read_write, command, size, data);
}

struct hd44780_bus *direct_i2c_open(const struct wiring *wiring)
{
	bool port = wiring->config.bus.variant->i2c_port;
	int pin;

	fd = adapter_open(wiring->i2c, true);
	adapter_claim(fd, wiring);

	direct = (struct hd44780_i2c) { .write = plain_write, .smbus = smbus };
	direct.functions = adapter_functions(fd);
	direct.hz = adapter_hz(wiring->i2c);
	for (pin = 0; pin < HD44780_PINS; pin++)
		if (is_wired(wiring, pin))
			direct.ports[pin] = BIT(atoi(wiring->lines[pin]));
	if (wiring->config.dark_when_high)
		direct.inverted = direct.ports[HD44780_PIN_BACKLIGHT];

	if (hd44780_i2c_init(&direct, port ? &hd44780_i2c_port_ops : &hd44780_pcf8574_ops,
			     &wiring->config.bus))
		die("I2C bus %d lacks the transfers that this panel needs: use another adapter",
		    wiring->i2c);

	return &direct.bus;
}

void direct_i2c_close(void)
{
	close(fd);
}
