// SPDX-License-Identifier: GPL-2.0
/* The six keys, from an input device's codes or a terminal's bytes. */

#include <linux/input-event-codes.h>
#include <linux/kernel.h>

#include "press.h"

#define ESC	0x1b

const char *const press_names[] = {
	[PRESS_UP] = "up",
	[PRESS_DOWN] = "down",
	[PRESS_LEFT] = "left",
	[PRESS_RIGHT] = "right",
	[PRESS_SELECT] = "select",
	[PRESS_BACK] = "back",
};

static const u8 codes[] = {
	[KEY_UP] = PRESS_UP,
	[KEY_DOWN] = PRESS_DOWN,
	[KEY_LEFT] = PRESS_LEFT,
	[KEY_RIGHT] = PRESS_RIGHT,
	[KEY_SELECT] = PRESS_SELECT,
	[KEY_OK] = PRESS_SELECT,
	[KEY_ENTER] = PRESS_SELECT,
	[KEY_KPENTER] = PRESS_SELECT,
	[KEY_BACK] = PRESS_BACK,
	[KEY_EXIT] = PRESS_BACK,
	[KEY_ESC] = PRESS_BACK,
	[KEY_BACKSPACE] = PRESS_BACK,
};

static const u8 plain[256] = {
	['\r'] = PRESS_SELECT,
	['\n'] = PRESS_SELECT,
	['\b'] = PRESS_BACK,
	[0x7f] = PRESS_BACK,
};

static const u8 finals[256] = {
	['A'] = PRESS_UP,
	['B'] = PRESS_DOWN,
	['C'] = PRESS_RIGHT,
	['D'] = PRESS_LEFT,
};

enum press press_from_code(unsigned int code)
{
	return code < ARRAY_SIZE(codes) ? codes[code] : PRESS_NONE;
}

/* Escape is a key of its own if nothing follows it. */
enum press press_from_pause(enum typing *typing)
{
	bool alone = *typing == TYPING_ESCAPE;

	*typing = TYPING_NOTHING;

	return alone ? PRESS_BACK : PRESS_NONE;
}

enum press press_from_byte(enum typing *typing, u8 byte)
{
	enum typing before = *typing;

	*typing = byte == ESC ? TYPING_ESCAPE : TYPING_NOTHING;
	if (byte == ESC)
		return before == TYPING_ESCAPE ? PRESS_BACK : PRESS_NONE;

	if (before == TYPING_ESCAPE && (byte == '[' || byte == 'O'))
		*typing = TYPING_SEQUENCE;
	else if (before == TYPING_SEQUENCE && byte == '[')
		*typing = TYPING_FUNCTION;	/* The console's F1 is ESC [ [ A, and no arrow. */
	else if (before == TYPING_SEQUENCE && byte >= ' ' && byte < '@')
		*typing = TYPING_SEQUENCE;
	else if (before == TYPING_SEQUENCE)
		return finals[byte];

	return before == TYPING_NOTHING ? plain[byte] : PRESS_NONE;
}
