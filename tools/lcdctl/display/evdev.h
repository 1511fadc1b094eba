/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_EVDEV_H
#define _LCDCTL_EVDEV_H

#include "text/press.h"
#include "lcd.h"

/**
 * struct evdev - an input device
 * @fd: it
 * @grab_later: take it from other readers at the next release of a key
 * @knob: EV_REL or EV_ABS if it is one, or else 0
 * @position: of an absolute knob
 * @turn: its steps in a turn
 * @steps: those not yet passed on, clockwise
 * @held: the key that was pressed last, until it is released
 */
struct evdev {
	int fd;
	bool grab_later;
	int knob;
	s64 position;
	s64 turn;
	s64 steps;
	enum press held;
};

bool evdev_find(const struct lcd *lcd, const char *name, size_t index, char path[PATH_MAX]);
const char *evdev_start(struct evdev *device, int fd, bool grab);
int evdev_read(struct evdev *device);

#endif
