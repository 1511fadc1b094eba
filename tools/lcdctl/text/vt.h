/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_VT_H
#define _LCDCTL_VT_H

#include "screen/utf8.h"
#include "terminal/commands.h"
#include "terminal/escape.h"

/**
 * struct vt - a terminal in memory
 * @geo: its size
 * @screen: what it shows
 * @escape: the sequence in progress
 * @utf8: the character in progress
 * @last: the cell that an accent would join, or NULL
 * @joining: a zero-width joiner followed it
 * @wraps: how often the cursor's line has gone on in the next row
 * @full_screen: between smcup and rmcup, where a program places each character
 * @rang: the bell has rung since its owner cleared this
 */
struct vt {
	struct hd44780_geometry geo;
	struct hd44780_screen screen;
	struct hd44780_escape escape;
	struct hd44780_utf8 utf8;
	u32 *last;
	bool joining;
	unsigned int wraps;
	bool full_screen;
	bool rang;
};

void vt_init(struct vt *vt, const struct hd44780_info *info, enum hd44780_charset charset);
void vt_write(struct vt *vt, const u8 *bytes, size_t count);
void vt_end(struct vt *vt);
void vt_fill_frame(const struct vt *vt, struct hd44780_frame *frame);

#endif
