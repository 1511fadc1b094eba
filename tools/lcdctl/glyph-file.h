/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_GLYPH_FILE_H
#define _LCDCTL_GLYPH_FILE_H

#include "input.h"

bool glyph_file_read(struct input *input, unsigned int height, u8 *rows);

#endif
