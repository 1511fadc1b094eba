// SPDX-License-Identifier: GPL-2.0
/* Finds the glyphs in a settings file such as Klipper's: rows of dots below "name:" lines. */

#include <string.h>

#include <linux/string.h>

#include "glyph-named.h"

/* Also a row with a slip in its first dot; but no comment, and no rule drawn with #. */
static bool is_row(const char *line)
{
	size_t length = strcspn(line, " \t,"), marks = glyph_marks(line, length);

	if (strspn(line, "#") == length)
		return length >= GLYPH_WIDTH - 1 && length < 2 * GLYPH_WIDTH;

	return 2 * marks > length;
}

/* Ends the current picture. A larger one is for another kind of display. */
void glyph_named_end(struct glyph_named *named)
{
	if (named->lines && (!named->narrow || (named->lines == 1 && named->ornament)))
		named->rows = named->before;
	named->lines = 0;
}

static void take_row(struct glyph_named *named, const char *line)
{
	size_t length = strcspn(line, " \t,");

	if (!named->lines++) {
		named->before = named->rows;
		named->rows.gap = true;
		named->narrow = false;
		named->ornament = length != GLYPH_WIDTH || strspn(line, "#") == length;
	} else {
		named->found |= named->after_name;
	}
	named->narrow |= length <= GLYPH_WIDTH;
	if (named->lines > named->height)
		glyph_rows_blame(&named->rows, 0, "too many rows: a glyph has %u", named->height);
	glyph_rows_add_art(&named->rows, line);
}

void glyph_named_line(struct glyph_named *named, const char *line)
{
	const char *value;

	line = skip_spaces(line);
	if (is_row(line)) {
		take_row(named, line);
		return;
	}

	glyph_named_end(named);
	if (!*line || strchr("#;", *line))
		return;

	/* The first row may follow the name, and so may a comment, or YAML's bar. */
	value = line + strcspn(line, ":=");
	named->after_name = *value;
	value = skip_spaces(value + named->after_name);
	if (is_row(value))
		take_row(named, value);
	else if (!strchr("#;|", *value))
		named->after_name = false;
}
