/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_PRESS_H
#define _LCDCTL_PRESS_H

#include <linux/types.h>

/* The bridge sends these as the letters from A on, so the order stays. */
enum press {
	PRESS_NONE,
	PRESS_UP,
	PRESS_DOWN,
	PRESS_LEFT,
	PRESS_RIGHT,
	PRESS_SELECT,
	PRESS_BACK,
};

/* How far a terminal has got with an escape sequence. */
enum typing {
	TYPING_NOTHING,
	TYPING_ESCAPE,
	TYPING_SEQUENCE,
	TYPING_FUNCTION,
};

extern const char *const press_names[];

enum press press_from_code(unsigned int code);
enum press press_from_byte(enum typing *typing, u8 byte);
enum press press_from_pause(enum typing *typing);

#endif
