// SPDX-License-Identifier: GPL-2.0
/* Rows of dots, as they are gathered from a glyph file. */

#include <ctype.h>
#include <stdarg.h>
#include <string.h>

#include "bus/instruction.h"
#include "glyph-rows.h"

/* Keeps the first fault. A @line of 0 is the current one. Return: false. */
bool glyph_rows_blame(struct glyph_rows *rows, unsigned long line, const char *format, ...)
{
	va_list args;

	if (rows->fault_line)
		return false;

	rows->fault_line = line ?: rows->input->number ?: 1;
	va_start(args, format);
	vsnprintf(rows->fault, sizeof(rows->fault), format, args);
	va_end(args);

	return false;
}

/* @word is how the file spells @dots. */
bool glyph_rows_add(struct glyph_rows *rows, unsigned long dots, const char *word)
{
	if (dots > HD44780_GLYPH_DOTS)
		return glyph_rows_blame(rows, 0, "%.20s has more than five dots: 0x1f is the most",
					word);
	if (rows->count == GLYPH_ROWS_MAX)
		return glyph_rows_blame(rows, 0, "too many rows: all slots together have %u%s",
					GLYPH_ROWS_MAX, WHICH_ARE_MEANT);

	rows->row[rows->count++] = (struct glyph_row) { dots, rows->gap, rows->input->number };
	rows->gap = false;

	return true;
}

bool consists_of(const char *word, const char *set)
{
	return *word && !word[strspn(word, set)];
}

/* Takes "..#.." and "  *  ". Return: the dots, or -1. */
int glyph_row_from_art(const char *word)
{
	int dots = 0;

	if (strlen(word) != GLYPH_WIDTH || !consists_of(word, "#*. "))
		return -1;

	for (; *word; word++)
		dots = dots << 1 | (*word == '#' || *word == '*');

	return dots;
}

/* Takes "0b100", "B100", "00100" and "00000100". Return: the dots, or -1. */
int glyph_row_from_binary(const char *word)
{
	const char *digits = word + (!strncasecmp(word, "0b", 2) ? 2 : tolower(*word) == 'b');
	size_t length = strlen(digits);

	if (!consists_of(digits, "01") || length > CHAR_BIT ||
	    (digits == word && length != GLYPH_WIDTH && length != CHAR_BIT))
		return -1;

	return strtol(digits, NULL, 2);
}

/* Return: how many of the first @length characters could be dots. */
size_t glyph_marks(const char *line, size_t length)
{
	size_t marks = 0;

	while (length--)
		marks += !!strchr("#*.", line[length]);

	return marks;
}

/* Also a row with a slip in it, which must not pass for a comment. */
bool looks_like_art(const char *line)
{
	size_t length = strcspn(line, " \t,");

	if (!*line || !strchr("#*.", *line))
		return false;

	return *line != '#' || (line[1] && consists_of(line, "#*. \t")) ||
	       (length >= GLYPH_WIDTH - 1 && 2 * glyph_marks(line, length) >= length);
}

void glyph_rows_add_art(struct glyph_rows *rows, const char *line)
{
	size_t length = strcspn(line, " \t,");
	const char *rest = line + length + strspn(line + length, " \t,");
	char word[GLYPH_WIDTH + 1] = "";

	/* What follows may be a comment, but not a second glyph. */
	if (length == GLYPH_WIDTH && (!*rest || !strncmp(rest, "//", 2) ||
				      (*rest == '#' && !looks_like_art(rest))))
		memcpy(word, line, length);

	if (glyph_row_from_art(word) < 0)
		glyph_rows_blame(rows, 0, "a row is five of # and ., or of * and ., not '%.20s'",
				 line);
	else
		glyph_rows_add(rows, glyph_row_from_art(word), word);
}
