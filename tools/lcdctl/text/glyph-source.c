// SPDX-License-Identifier: GPL-2.0
/*
 * Finds the glyphs in C or Python: each is a list of literals. One that only nearly is gets
 * a message, since passing over it would put those after it in the wrong slots.
 */

#include <ctype.h>
#include <string.h>

#include <linux/hex.h>

#include "glyph-source.h"

/* Fewer decimal numbers are a position or a colour, and fewer others are addresses. */
#define MANY_VALUES	5
#define MANY_TELLING	3

static bool is_glyph(const struct glyph_span *span)
{
	if (span->code)
		return false;
	if (span->call && span->opener == '(')
		return span->telling >= MANY_VALUES;

	/* C fills a short array up with zeros. */
	return span->values >= (span->opener == '{' ? 1 : MANY_VALUES) ||
	       span->telling >= MANY_TELLING;
}

static void take_bracket(struct glyph_source *source, char bracket)
{
	struct glyph_span *span = &source->span;
	bool glyph, opens = strchr("([{", bracket);

	/* In braces, a number before a bracket is more likely part of a statement. */
	if (opens && span->opener == '{')
		span->opener = 0;

	glyph = source->depth && is_glyph(span);
	if (glyph) {
		if (opens || !span->opener)
			glyph_rows_blame(&source->rows, 0, "a glyph's list has a bracket in it");
	} else {
		source->after_values = span->values && span->opener == '[' && !span->call && !opens;
		source->rows = span->before;
	}

	source->rows.gap = true;
	*span = (struct glyph_span) {
		.opener = opens ? bracket : 0,
		.call = opens && bracket != '{' && source->after_name,
		.code = source->pins,
		.before = source->rows,
	};
	source->depth += opens ? 1 : source->depth ? -1 : 0;
	source->bracketed |= opens;
	source->after_name = !opens && !glyph;
	source->pins = false;
}

static void take_value(struct glyph_source *source, const char *word, bool quoted)
{
	long dots = max(glyph_row_from_binary(word), glyph_row_from_art(word));
	bool decimal = dots < 0 && !quoted && consists_of(word, DECIMAL_DIGITS);

	if (!strncasecmp(word, "0x", 2) && consists_of(word + 2, HEX_DIGITS))
		dots = strtol(word, NULL, 16);
	else if (decimal)
		dots = strtol(word, NULL, 10);

	if (dots < 0) {
		glyph_rows_blame(&source->rows, 0,
				 "'%.20s' is no row: write one as 0b01110, 0x0e, 14 or \".###.\"",
				 word);
		return;
	}
	if (decimal && word[0] == '0' && dots > 7)
		glyph_rows_blame(&source->rows, 0,
				 "%.20s may be octal, hex or decimal: write 0x, or drop the 0",
				 word);

	glyph_rows_add(&source->rows, dots, word);
	source->span.values++;
	source->span.telling += !decimal;
}

/* Python's b"\x04\x0e\n". With any other character in it, it is text. */
static void take_bytes(struct glyph_source *source, const char *text)
{
	static const char letters[] = "0tnr";
	u8 bytes[GLYPH_ROWS_MAX + 1];
	size_t i, count = 0;
	char word[5];

	for (; *text && count < sizeof(bytes); count++) {
		if (!strncmp(text, "\\x", 2) && !hex2bin(&bytes[count], text + 2, 1)) {
			text += 4;
		} else if (text[0] == '\\' && text[1] && strchr(letters, text[1])) {
			bytes[count] = "\0\t\n\r"[strchr(letters, text[1]) - letters];
			text += 2;
		} else {
			return;
		}
	}

	if (count < MANY_VALUES)
		return;

	source->span.before.gap = true;
	for (i = 0; i < count; i++) {
		snprintf(word, sizeof(word), "\\x%02x", bytes[i]);
		glyph_rows_add(&source->span.before, bytes[i], word);
	}
}

static size_t word_length(const char *at)
{
	size_t length = 0;

	while (isalnum(at[length]) || at[length] == '_' || !isascii(at[length]))
		length++;

	return length;
}

/* Up to the closing quote, or the end of the line. */
static size_t string_length(const char *at, char quote)
{
	size_t length = 0;

	while (at[length] && at[length] != quote)
		length += at[length] == '\\' && at[length + 1] ? 2 : 1;

	return length;
}

/* Return: what follows the token at @at. */
static char *take_token(struct glyph_source *source, char *at)
{
	bool bytes = at[0] == 'b' && (at[1] == '"' || at[1] == '\'');
	bool quoted = bytes || *at == '"' || *at == '\'';
	char *start = at + bytes + quoted, *end, next;

	if (source->after_values && (*at == '*' || *at == '+'))
		glyph_rows_blame(&source->span.before, 0,
				 "this list is computed: write out its rows, or remove it");
	source->after_values = false;

	if (strchr("([{}])", *at)) {
		take_bracket(source, *at);
		return at + 1;
	}

	source->after_name = !quoted && word_length(at);
	source->span.code |= *at == ';' || *at == ':' || *at == '=';
	if (*at == ',' || *at == '=')
		return at + 1;

	end = start + (quoted ? string_length(start, start[-1]) : word_length(at) ?: 1);
	next = *end;
	*end = '\0';
	source->pins = !strcmp(start, "pins_data");
	if (bytes)
		take_bytes(source, start);
	else
		take_value(source, start, quoted);
	*end = next;

	return end + (quoted && next);
}

/* Return: what follows the comment at @at, or @at if there is none. */
static char *skip_comment(struct glyph_source *source, char *at)
{
	/* Python's long strings serve as comments. */
	static const char *const pairs[][2] = {
		{ "/*", "*/" }, { "\"\"\"", "\"\"\"" }, { "'''", "'''" },
	};
	char *end;
	size_t i;

	for (i = 0; !source->comment_end && i < ARRAY_SIZE(pairs); i++) {
		if (!strncmp(at, pairs[i][0], strlen(pairs[i][0]))) {
			source->comment_end = pairs[i][1];
			at += strlen(pairs[i][0]);
		}
	}
	/* A paste from a forum may have Markdown's fences around it. */
	if (!source->comment_end)
		return *at == '#' || !strncmp(at, "//", 2) || !strncmp(at, "```", 3) ?
		       at + strlen(at) : at;

	end = strstr(at, source->comment_end);
	if (!end)
		return at + strlen(at);

	end += strlen(source->comment_end);
	source->comment_end = NULL;

	return end;
}

/* Reads @line, and blanks out its comments. */
void glyph_source_line(struct glyph_source *source, char *line)
{
	source->after_name = false;
	source->after_values = false;

	while (*line) {
		char *end = skip_comment(source, line);

		memset(line, ' ', end - line);
		line = end > line ? end : isspace(*line) ? line + 1 : take_token(source, line);
	}
}

void glyph_source_end(struct glyph_source *source)
{
	bool cut = source->depth && is_glyph(&source->span);

	source->rows = source->span.before;
	if (cut)
		glyph_rows_blame(&source->rows, 0, "it ends before a list's closing bracket");
}
