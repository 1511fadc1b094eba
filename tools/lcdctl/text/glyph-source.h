/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_GLYPH_SOURCE_H
#define _LCDCTL_GLYPH_SOURCE_H

#include "glyph-rows.h"

/**
 * struct glyph_span - a program's text from one bracket to the next
 * @opener: the bracket before it, or 0 if that is a closing one
 * @call: a name stands before that, so these are arguments or a subscript
 * @code: it has statements, or is RPLCD's list of pins
 * @values: how many numbers and rows it has
 * @telling: how many of them are not decimal
 * @before: the rows without it, to go back to if it is no glyph
 */
struct glyph_span {
	char opener;
	bool call;
	bool code;
	unsigned int values;
	unsigned int telling;
	struct glyph_rows before;
};

/**
 * struct glyph_source - a file, read as C or Python
 * @rows: a group for each list that is a glyph
 * @span: the current one
 * @comment_end: what ends the comment that is open, or NULL
 * @depth: brackets that are open
 * @bracketed: any has been
 * @after_name: the last thing on this line is a name, or a closing bracket
 * @after_values: the last thing is a list with values, which was no glyph
 * @pins: the last name is "pins_data"
 */
struct glyph_source {
	struct glyph_rows rows;
	struct glyph_span span;
	const char *comment_end;
	unsigned long depth;
	bool bracketed;
	bool after_name;
	bool after_values;
	bool pins;
};

void glyph_source_line(struct glyph_source *source, char *line);
void glyph_source_end(struct glyph_source *source);

#endif
