// SPDX-License-Identifier: GPL-2.0
/* An I2C adapter with a PCF8574 backpack on it, at whatever address. */

#include <linux/cleanup.h>
#include <linux/i2c.h>
#include <linux/property.h>

#include "sim.h"

/* Start, address, one byte and stop, at 100 kHz. */
#define TRANSFER_NS	200000

struct expander {
	struct i2c_adapter adapter;
	struct sim_panel *panel;
	u32 lines[8];	/* where each port leads; SIM_LINES is nowhere */
};

/* A high port is only a weak pull-up, which the panel may overrule. */
static void latch(struct expander *expander, u8 byte)
{
	u32 driven = 0, host = 0;
	unsigned int port;

	for (port = 0; port < 8; port++) {
		u32 line = expander->lines[port], high = byte >> port & 1;

		host |= high << line;
		driven |= (line >= SIM_RS || !high) << line;
	}
	sim_pins_drive(expander->panel, driven, host, sim_now());
}

static u8 sense(struct expander *expander)
{
	u32 level = sim_pins_sample(expander->panel, true, sim_now());
	unsigned int port;
	u8 byte = 0;

	for (port = 0; port < 8; port++)
		byte |= (level >> expander->lines[port] & 1) << port;

	return byte;
}

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *msg, int count)
{
	struct expander *expander = container_of(adapter, struct expander, adapter);
	struct sim_panel *panel = expander->panel;

	if (count != 1 || msg->len != 1)
		return -EOPNOTSUPP;

	sim_sleep(TRANSFER_NS);

	guard(spinlock_irqsave)(&panel->lock);

	panel->counts.calls++;
	if (panel->naks) {
		panel->naks--;
		return -ENXIO;
	}

	if (msg->flags & I2C_M_RD)
		msg->buf[0] = sense(expander);
	else
		latch(expander, msg->buf[0]);

	return 1;
}

static u32 functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_BYTE;
}

static const struct i2c_algorithm algorithm = {
	.master_xfer = transfer,
	.functionality = functionality,
};

int sim_expander_register(struct device *dev, struct sim_panel *panel)
{
	struct expander *expander = devm_kzalloc(dev, sizeof(*expander), GFP_KERNEL);
	int ret;

	if (!expander)
		return -ENOMEM;

	ret = device_property_read_u32_array(dev, "sim,ports", expander->lines, 8);
	if (ret)
		return ret;

	/* Every port wakes up high, and the panel with it. */
	expander->panel = panel;
	scoped_guard(spinlock_irqsave, &panel->lock) {
		panel->unplugged = true;
		latch(expander, 0xff);
		panel->unplugged = false;
		panel->counts.rw_rises = 0;
	}

	expander->adapter.owner = THIS_MODULE;
	expander->adapter.algo = &algorithm;
	expander->adapter.dev.parent = dev;
	expander->adapter.dev.of_node = dev->of_node;
	strscpy(expander->adapter.name, "simulated backpack");

	return devm_i2c_add_adapter(dev, &expander->adapter);
}
