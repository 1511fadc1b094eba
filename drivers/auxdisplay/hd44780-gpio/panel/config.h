/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _HD44780_CONFIG_H
#define _HD44780_CONFIG_H

#include "../bus/parallel.h"
#include "../screen/screen.h"

#define HD44780_MAX_PROPERTIES	35

/**
 * struct hd44780_config - the description of a panel
 * @geo: its cells
 * @bus: its wiring and controllers
 * @charset: its character ROM, an &enum hd44780_charset
 * @contrast: at first
 * @index: the number that it would like its node to have
 * @refresh_ms: period of the self-healing pass, or 0
 * @timeout_ms: the backlight goes dark so long after a change, or 0
 * @label: its name, or NULL
 * @boot_message: or NULL for mainline's
 * @shutdown_message: or NULL for mainline's
 * @dark_when_high: the backlight's port is active low
 * @no_backlight: it has none
 *
 * The strings belong to the node, and last for as long as the driver is bound.
 */
struct hd44780_config {
	struct hd44780_geometry geo;
	struct hd44780_bus_config bus;
	u32 charset;
	u32 contrast;
	unsigned int index;
	u32 refresh_ms;
	u32 timeout_ms;
	const char *label;
	const char *boot_message;
	const char *shutdown_message;
	bool dark_when_high;
	bool no_backlight;
};

enum hd44780_type {
	HD44780_NUMBER,
	HD44780_FLAG,
	HD44780_TEXT,
	HD44780_ROM,		/* text in a node, and a number in &struct hd44780_config */
	HD44780_LINES,		/* this and the next name pins, and have no place there */
	HD44780_PORTS,
};

/**
 * struct hd44780_property - one thing that can be said of a panel
 * @name: in a node, and in configfs; NULL ends the table
 * @parameter: in the overlays, and with dashes in lcdctl; for pins, their name in lcdctl
 * @type: of its value
 * @offset: of that in &struct hd44780_config; or the first of its pins
 * @min: the least number, or the fewest pins
 * @max: the greatest number, or the most pins
 * @usual: a number's default in the overlays and in lcdctl
 * @of_wiring: it stays in the device's node when hit,panel names another
 */
struct hd44780_property {
	const char *name;
	const char *parameter;
	enum hd44780_type type;
	size_t offset;
	u32 min;
	u32 max;
	u32 usual;
	bool of_wiring;
};

extern const struct hd44780_property hd44780_properties[];

static inline void *hd44780_place_of(const struct hd44780_config *config,
				     const struct hd44780_property *property)
{
	return (char *)config + property->offset;
}

void hd44780_config_init(struct hd44780_config *config, const struct hd44780_variant *variant);

#endif
