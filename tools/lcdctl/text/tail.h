/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_TAIL_H
#define _LCDCTL_TAIL_H

#include "input.h"

/**
 * struct tail - the newest lines of an input
 * @lines: a ring of them
 * @lengths: their bytes
 * @count: of all lines so far
 */
struct tail {
	char lines[HD44780_MAX_ROWS][3 * INPUT_LINE_MAX];
	size_t lengths[HD44780_MAX_ROWS];
	u64 count;
};

struct tail_row {
	const char *text;
	size_t length;
};

void tail_add(struct tail *tail, const struct input *input);
void tail_rows(const struct tail *tail, const struct input *unended, enum hd44780_charset charset,
	       u32 width, struct tail_row *rows, u32 height);

#endif
