/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_WIRING_H
#define _LCDCTL_WIRING_H

#include "lcdctl.h"

#define BACKPACK_ADDRESS	0x27
#define PORT_ADDRESS		0x3e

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
