// SPDX-License-Identifier: GPL-2.0
/* The end of an endless text. Lines are only broken when they are to be shown. */

#include <string.h>

#include "tail.h"
#include "wrap.h"

/* Takes the line that @input has just read. After a lone \r, it replaces the last one. */
void tail_add(struct tail *tail, const struct input *input)
{
	size_t slot;

	if (input->rewrites && !input->length)
		return;

	tail->count += !input->rewrites;
	slot = (tail->count - 1) % HD44780_MAX_ROWS;
	memcpy(tail->lines[slot], input->line, input->length);
	tail->lengths[slot] = input->length;
}

struct window {
	struct tail_row *rows;
	u32 height;
	u32 filled;
	enum hd44780_charset charset;
	u32 width;
};

static void scroll_in(struct window *w, const char *text, size_t length)
{
	size_t shown = length, taken, whole = length;

	do {
		taken = w->width ? wrap_row(w->charset, w->width, text, length, &shown) : length;
		/* An indent that leaves no room for the first word takes no row. */
		if (shown || taken == whole) {
			if (w->filled == w->height)
				memmove(w->rows, w->rows + 1, --w->filled * sizeof(*w->rows));
			w->rows[w->filled++] = (struct tail_row) { text, shown };
		}
		text += taken;
		length -= taken;
	} while (length);
}

/**
 * tail_rows() - the rows that show the newest lines
 * @tail: the lines
 * @unended: an input that holds the start of the next one, or NULL
 * @charset: the panel's ROM
 * @width: at which lines are broken, or 0
 * @rows: the result, which points into @tail and @unended
 * @height: how many @rows there are
 */
void tail_rows(const struct tail *tail, const struct input *unended, enum hd44780_charset charset,
	       u32 width, struct tail_row *rows, u32 height)
{
	struct window window = { rows, height, 0, charset, width };
	u64 line = tail->count - min_t(u64, tail->count, height);

	for (; line < tail->count - (unended && unended->rewrites); line++)
		scroll_in(&window, tail->lines[line % HD44780_MAX_ROWS],
			  tail->lengths[line % HD44780_MAX_ROWS]);
	if (unended)
		scroll_in(&window, unended->line, unended->length);
	while (window.filled < height)
		scroll_in(&window, "", 0);
}
