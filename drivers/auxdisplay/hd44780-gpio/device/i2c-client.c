// SPDX-License-Identifier: GPL-2.0
/* Binds to a PCF8574 backpack, or to a controller with an I2C port of its own. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>

#include "../bus/i2c.h"
#include "../compat.h"
#include "chardev.h"
#include "drivers.h"
#include "node.h"

#define MIN_BUS_HZ	1000

struct client_bus {
	struct hd44780_i2c i2c;
	struct i2c_client *client;
};

static int client_write(struct hd44780_i2c *i2c, const u8 *bytes, unsigned int count)
{
	int ret = i2c_master_send(container_of(i2c, struct client_bus, i2c)->client, bytes, count);

	return ret < 0 ? ret : ret == count ? 0 : -EIO;
}

static int client_smbus(struct hd44780_i2c *i2c, char read_write, u8 command, int size,
			union i2c_smbus_data *data)
{
	struct i2c_client *client = container_of(i2c, struct client_bus, i2c)->client;

	return i2c_smbus_xfer(client->adapter, client->addr, client->flags, read_write, command,
			      size, data);
}

static int read_ports(struct device *dev, struct hd44780_i2c *i2c)
{
	const struct hd44780_property *property;
	u32 ports[4], taken = 0;
	int i;

	for (property = hd44780_properties; property->name; property++) {
		const char *name = property->name;
		int count = property->max;

		if (property->type != HD44780_PORTS ||
		    (!property->min && !device_property_present(dev, name)))
			continue;
		if (device_property_count_u32(dev, name) != count ||
		    device_property_read_u32_array(dev, name, ports, count))
			return hd44780_refuse(dev, "%s: must have %d of the ports", name, count);

		for (i = 0; i < count; i++) {
			if (ports[i] > 7 || taken & BIT(ports[i]))
				return hd44780_refuse(dev, "%s: port %u is %s", name, ports[i],
						      ports[i] > 7 ? "not 0 to 7" : "in use");
			i2c->ports[property->offset + i] = BIT(ports[i]);
			taken |= BIT(ports[i]);
		}
	}

	return 0;
}

/* Return: the speed of the adapter at the root of any multiplexers, or 0. */
static u32 bus_hz(struct i2c_adapter *adapter)
{
	u32 hz = 0;

	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);
	if (device_property_read_u32(&adapter->dev, "clock-frequency", &hz) && adapter->dev.parent)
		device_property_read_u32(adapter->dev.parent, "clock-frequency", &hz);

	return hz >= MIN_BUS_HZ && hz <= I2C_MAX_ULTRA_FAST_MODE_FREQ ? hz : 0;
}

/* It sends nothing: a chip that is absent is tried again until it answers. */
static int hd44780_i2c_probe(struct i2c_client *client)
{
	struct i2c_adapter *adapter = client->adapter;
	struct device *dev = &client->dev;
	const struct i2c_device_id *id = i2c_client_get_device_id(client);
	const char *name = device_get_match_data(dev) ?: id ? (const char *)id->driver_data : NULL;
	struct client_bus *bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	struct hd44780_config config;
	bool port;
	int ret;

	if (!bus || !name)
		return bus ? -ENODEV : -ENOMEM;

	hd44780_config_init(&config, hd44780_variant_find(name));
	port = config.bus.variant->i2c_port;
	ret = hd44780_node_read(dev, &config) ?: port ? 0 : read_ports(dev, &bus->i2c);
	if (ret)
		return ret;
	if (config.bus.reads && !bus->i2c.ports[HD44780_PIN_RW])
		return hd44780_refuse(dev, "hit,allow-reads: %s",
				      port ? "this controller is write-only" : "needs hit,rw-port");

	bus->client = client;
	bus->i2c.inverted = config.dark_when_high ? bus->i2c.ports[HD44780_PIN_BACKLIGHT] : 0;
	bus->i2c.write = client_write;
	bus->i2c.smbus = client_smbus;
	bus->i2c.functions = i2c_get_functionality(adapter);
	bus->i2c.hz = bus_hz(adapter);
	bus->i2c.max_length = adapter->quirks ? adapter->quirks->max_write_len : 0;
	ret = hd44780_i2c_init(&bus->i2c, port ? &hd44780_i2c_port_ops : &hd44780_pcf8574_ops,
			       &config.bus);
	if (ret)
		return dev_err_probe(dev, ret, "the adapter lacks the transfers that this needs\n");

	return devm_hd44780_register(dev, &bus->i2c.bus, &config);
}

static const struct of_device_id hd44780_i2c_of_match[] = {
	{ .compatible = "hit,hd44780-pcf8574", .data = "hd44780" },
	{ .compatible = "winstar,ws0010-pcf8574", .data = "ws0010" },
	{ .compatible = "i-core,aip31068", .data = "aip31068" },
	{ .compatible = "sitronix,st7032", .data = "st7032" },
	{ }
};
MODULE_DEVICE_TABLE(of, hd44780_i2c_of_match);

static const struct i2c_device_id hd44780_i2c_ids[] = {
	{ "hd44780-pcf8574", (kernel_ulong_t)"hd44780" },
	{ "ws0010-pcf8574", (kernel_ulong_t)"ws0010" },
	{ "aip31068", (kernel_ulong_t)"aip31068" },
	{ "st7032", (kernel_ulong_t)"st7032" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, hd44780_i2c_ids);

static struct i2c_driver hd44780_i2c_driver = {
	.HD44780_I2C_PROBE = hd44780_i2c_probe,
	.id_table = hd44780_i2c_ids,
	.driver = {
		.name = "hd44780-gpio",
		.of_match_table = hd44780_i2c_of_match,
		.pm = pm_sleep_ptr(&hd44780_pm_ops),
	},
};

int hd44780_client_register(void)
{
	return i2c_add_driver(&hd44780_i2c_driver);
}

void hd44780_client_unregister(void)
{
	i2c_del_driver(&hd44780_i2c_driver);
}

/*
 * Return: the device whose driver has made @adapter. A multiplexer's channel has the adapter
 * above as its parent, whose removal would wait for a reference; only a link names its maker.
 */
static struct device *get_maker(struct i2c_adapter *adapter)
{
	struct kernfs_node *link;
	struct device *maker;

	if (!i2c_parent_is_i2c_adapter(adapter))
		return get_device(adapter->dev.parent);

	link = sysfs_get_dirent(adapter->dev.kobj.sd, "mux_device");
	maker = link ? get_device(kobj_to_dev(link->symlink.target_kn->priv)) : NULL;
	sysfs_put(link);

	return maker;
}

/* The I2C core refuses an address that has a client. @host gets a reference to the bus's maker. */
struct device *hd44780_client_add(int bus, const struct i2c_board_info *info, struct device **host)
{
	struct i2c_adapter *adapter = i2c_get_adapter(bus);
	struct i2c_client *client;

	if (!adapter)
		return ERR_PTR(-ENODEV);

	client = i2c_new_client_device(adapter, info);
	if (!IS_ERR(client))
		*host = get_maker(adapter);
	i2c_put_adapter(adapter);

	return IS_ERR(client) ? ERR_CAST(client) : &client->dev;
}

/* An adapter that goes takes its clients with it, while its host is locked for the unbinding. */
void hd44780_client_remove(struct device *dev, struct device *host)
{
	if (host)
		device_lock(host);
	if (device_is_registered(dev))
		i2c_unregister_device(to_i2c_client(dev));
	if (host)
		device_unlock(host);
}
