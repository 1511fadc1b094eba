// SPDX-License-Identifier: GPL-2.0
/* Glyph files: rows of # and ., or hex bytes. */

#include <string.h>

#include <linux/hex.h>
#include <linux/string.h>

#include "glyph-file.h"

#define DOTS		5
#define SEPARATORS	" \t,"

/**
 * struct reader - a glyph file in progress
 * @input: the file
 * @height: rows that the font has
 * @rows: the result
 * @count: how many of them have been read
 */
struct reader {
	struct input *input;
	unsigned int height;
	u8 *rows;
	unsigned int count;
};

static bool add_row(struct reader *reader, unsigned int dots)
{
	if (dots > HD44780_GLYPH_DOTS)
		return input_blame(reader->input, "%02x has more than five dots: 1f is the most",
				   dots);
	if (reader->count == reader->height)
		return input_blame(reader->input, "too many rows: a glyph has %u", reader->height);

	reader->rows[reader->count++] = dots;

	return true;
}

static bool read_art(struct reader *reader, const char *line)
{
	unsigned int i, dots = 0;

	if (strlen(line) != DOTS || strspn(line, "#.") != DOTS)
		return input_blame(reader->input, "a row is five of # and ., not '%.20s'", line);

	for (i = 0; i < DOTS; i++)
		dots = dots << 1 | (line[i] == '#');

	return add_row(reader, dots);
}

/* Takes "0a", "0x0a", "a", and runs such as "000a1f". */
static bool read_hex_word(struct reader *reader, const char *word)
{
	const char *digits = word + (strncasecmp(word, "0x", 2) ? 0 : 2);
	u8 byte;

	if (strlen(digits) == 1 && hex_to_bin(*digits) >= 0)
		return add_row(reader, hex_to_bin(*digits));

	do {
		if (hex2bin(&byte, digits, 1))
			return input_blame(reader->input,
					   "'%.20s' is neither hex bytes nor a row of # and .",
					   word);
		if (!add_row(reader, byte))
			return false;
		digits += 2;
	} while (*digits);

	return true;
}

static bool read_line(struct reader *reader)
{
	char *word, *rest = reader->input->line;
	const char *line = skip_spaces(rest);

	if (strlen(rest) != reader->input->length)
		return input_blame(reader->input, "this is no text: check the file's encoding");
	if (*line == '#' || *line == '.')
		return read_art(reader, line);

	while ((word = strsep(&rest, SEPARATORS)))
		if (*word && !read_hex_word(reader, word))
			return false;

	return true;
}

/* Return: whether @rows now has the glyph; if not, @input->error says why. */
bool glyph_file_read(struct input *input, unsigned int height, u8 *rows)
{
	struct reader reader = { input, height, rows, 0 };
	enum input_result result;

	memset(rows, 0, height);
	while ((result = input_read(input, FOREVER)) == INPUT_LINE)
		if (!read_line(&reader))
			return false;
	if (result != INPUT_END)
		return false;

	/* The last row is the cursor's, and is often left out. */
	if (reader.count < height - 1)
		return input_blame(input, "it ends after %u rows: a glyph has %u", reader.count,
				   height);

	return true;
}
