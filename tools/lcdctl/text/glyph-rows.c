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
		return glyph_rows_blame(rows, 0, "too many rows: all slots together have %u",
					GLYPH_ROWS_MAX);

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
