/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_GLYPH_ROWS_H
#define _LCDCTL_GLYPH_ROWS_H

#include "text/input.h"

#define GLYPH_WIDTH	5
#define DECIMAL_DIGITS	"0123456789"
#define HEX_DIGITS	DECIMAL_DIGITS "abcdefABCDEF"
/* The controller's memory for glyphs, in either font. */
#define GLYPH_ROWS_MAX	64
#define WHICH_ARE_MEANT	"; it is unclear which glyphs are meant: keep only those"

/**
 * struct glyph_row - a row of dots, and where it stood
 * @dots: five bits
 * @first: it begins a group: a list, or what follows a gap
 * @line: in the file
 */
struct glyph_row {
	u8 dots;
	bool first;
	unsigned long line;
};

/**
 * struct glyph_rows - one reading of a glyph file; which one holds is known only at its end
 * @input: the file
 * @row: what has been read
 * @count: how many rows that are
 * @gap: the next row begins a group
 * @fault_line: where the first fault is, or 0
 * @fault: what it is
 */
struct glyph_rows {
	const struct input *input;
	struct glyph_row row[GLYPH_ROWS_MAX];
	unsigned int count;
	bool gap;
	unsigned long fault_line;
	char fault[200];
};

__printf(3, 4) bool glyph_rows_blame(struct glyph_rows *rows, unsigned long line,
				     const char *format, ...);
bool glyph_rows_add(struct glyph_rows *rows, unsigned long dots, const char *word);
bool consists_of(const char *word, const char *set);
int glyph_row_from_art(const char *word);
int glyph_row_from_binary(const char *word);
size_t glyph_marks(const char *line, size_t length);
bool looks_like_art(const char *line);
void glyph_rows_add_art(struct glyph_rows *rows, const char *line);

#endif
