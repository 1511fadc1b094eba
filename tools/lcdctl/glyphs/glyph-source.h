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
 * @dotted: how many are binary, or drawn
 * @large: how many are more than a byte
 * @wide: how many have more than five dots
 * @seen: a bit for each of the others
 * @items: what its commas part, numbers or not
 * @in_item: one has begun since the last comma
 * @last: its last value
 * @before: the rows without it, to go back to if it is no glyph
 */
struct glyph_span {
	char opener;
	bool call;
	bool code;
	unsigned int values;
	unsigned int telling;
	unsigned int dotted;
	unsigned int large;
	unsigned int wide;
	u32 seen;
	unsigned int items;
	bool in_item;
	long last;
	struct glyph_rows before;
};

/**
 * struct glyph_source - a file, read as C or Python
 * @rows: a group for each list that is a glyph
 * @span: the current one
 * @sift: the rows of a glyph, if lists that are clearly none are to be passed over; else 0
 * @glyphs: how many lists have had that many, while sifting
 * @telling: one that was taken is not decimal
 * @decimal_line: where the first decimal one ends, or 0
 * @declared: the last size of an array in this statement, or 0
 * @comment_end: what ends the comment that is open, or NULL
 * @depth: brackets that are open
 * @bracketed: any has been
 * @after_name: the last thing on this line is a name, or a closing bracket
 * @after_values: the values of the list that came last, if it was no glyph
 * @pins: the last name is "pins_data"
 */
struct glyph_source {
	struct glyph_rows rows;
	struct glyph_span span;
	unsigned int sift;
	unsigned int glyphs;
	bool telling;
	unsigned long decimal_line;
	long declared;
	const char *comment_end;
	unsigned long depth;
	bool bracketed;
	bool after_name;
	unsigned int after_values;
	bool pins;
};

void glyph_source_line(struct glyph_source *source, char *line);
void glyph_source_end(struct glyph_source *source);

#endif
