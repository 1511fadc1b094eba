/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_WIRING_H
#define _LCDCTL_WIRING_H

#include "panel/config.h"

#define NOT_WIRED		(-1)
#define BACKPACK_ADDRESS	0x27
#define PORT_ADDRESS		0x3e

/**
 * struct wiring - a panel that has no driver
 * @chip: label, name or path; NULL for a Raspberry Pi's header
 * @i2c: the number of its bus instead, or %NOT_WIRED
 * @address: on that bus
 * @lines: GPIO lines or a backpack's ports, by &enum hd44780_pin, or %NOT_WIRED
 * @dark_when_high: the backlight is active low
 * @geo: its cells
 * @bus: its controllers, and the width of the bus
 * @charset: its ROM
 */
struct wiring {
	const char *chip;
	int i2c;
	int address;
	int lines[HD44780_PINS];
	bool dark_when_high;
	struct hd44780_geometry geo;
	struct hd44780_bus_config bus;
	enum hd44780_charset charset;
};

/**
 * struct pin_group - the pins that one option names, and one property
 * @name: the stem of both; NULL ends the table
 * @first: the first of them
 * @count: how many there may be
 */
struct pin_group {
	const char *name;
	enum hd44780_pin first;
	int count;
};

extern const struct pin_group pin_groups[];
extern const int usual_ports[HD44780_PINS];

static inline bool on_i2c(const struct wiring *wiring)
{
	return wiring->i2c != NOT_WIRED;
}

bool is_display_address(int address);
bool is_light_address(int address);
enum hd44780_charset usual_charset(const struct hd44780_variant *variant);
const char *controller_names(void);
const char *group_lines(const struct pin_group *group, const int *lines, const char *between);

/* These exit on wrong usage. */
const struct hd44780_variant *parse_controller(const char *text);
int parse_i2c_bus(const char *text);
int parse_i2c_address(const char *text);
void complete_wiring(struct wiring *wiring);

#endif
