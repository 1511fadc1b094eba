/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_GLYPH_NAMED_H
#define _LCDCTL_GLYPH_NAMED_H

#include "glyph-rows.h"

/**
 * struct glyph_named - a file, read as pictures among other text
 * @rows: a group for each picture that is meant as a glyph
 * @before: the rows without the current picture, to go back to if it is none
 * @height: rows that the font has
 * @lines: that the current picture has
 * @narrow: one of them is no wider than a glyph
 * @ornament: the first of them would pass for a comment or for text
 * @after_name: the last text is a name and its colon
 * @found: a picture has stood below one
 */
struct glyph_named {
	struct glyph_rows rows;
	struct glyph_rows before;
	unsigned int height;
	unsigned long lines;
	bool narrow;
	bool ornament;
	bool after_name;
	bool found;
};

void glyph_named_line(struct glyph_named *named, const char *line);
void glyph_named_end(struct glyph_named *named);

#endif
