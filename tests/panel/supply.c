// SPDX-License-Identifier: GPL-2.0
/* A regulator that feeds the panel through a fuse, so that it can fail to come on. */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>

#include "sim.h"

static int switch_to(struct regulator_dev *regulator, bool on)
{
	struct sim_panel *panel = rdev_get_drvdata(regulator);

	guard(spinlock_irqsave)(&panel->lock);

	if (on && panel->fuse_blown)
		return -EIO;
	sim_power(panel, on, sim_now());

	return 0;
}

static int supply_enable(struct regulator_dev *regulator)
{
	return switch_to(regulator, true);
}

static int supply_disable(struct regulator_dev *regulator)
{
	return switch_to(regulator, false);
}

static int supply_is_enabled(struct regulator_dev *regulator)
{
	struct sim_panel *panel = rdev_get_drvdata(regulator);

	guard(spinlock_irqsave)(&panel->lock);

	return panel->powered;
}

static const struct regulator_ops supply_ops = {
	.enable = supply_enable,
	.disable = supply_disable,
	.is_enabled = supply_is_enabled,
};

static const struct regulator_desc supply_desc = {
	.name = "fused",
	.ops = &supply_ops,
	.type = REGULATOR_VOLTAGE,
	.owner = THIS_MODULE,
};

static const struct regulator_init_data switchable = {
	.constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS,
};

/* The panel's own node is the regulator's. */
int sim_supply_register(struct device *dev, struct sim_panel *panel)
{
	struct regulator_config config = {
		.dev = dev,
		.of_node = dev->of_node,
		.init_data = &switchable,
		.driver_data = panel,
	};

	return PTR_ERR_OR_ZERO(devm_regulator_register(dev, &supply_desc, &config));
}
