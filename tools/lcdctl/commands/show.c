// SPDX-License-Identifier: GPL-2.0
/* show */

#include <fcntl.h>
#include <locale.h>
#include <string.h>
#include <unistd.h>
#include <wchar.h>

#include "panel/render.h"
#include "screen/charset.h"
#include "display/lcd.h"
#include "os/wait.h"
#include "commands.h"

#define SUBSCRIPT_ZERO	0x2080
#define REPLACEMENT	0xfffd
/* However fast the screen changes, no one reads it faster than this. */
#define FRAME_MS	40

static bool watch;

/**
 * struct view - the screen as it is to be drawn
 * @cells: a character for each, a glyph as its number in small digits
 * @cell_width: terminal columns for each: 2 if any character needs that
 * @glyphs: mask of the glyphs among them
 */
struct view {
	u32 cells[HD44780_MAX_ROWS * HD44780_MAX_COLUMNS];
	int cell_width;
	unsigned int glyphs;
};

static u32 stand_in(const struct lcd *lcd, struct view *view, u32 ch)
{
	u32 index = (ch - HD44780_CODE(0)) % HD44780_MAX_GLYPHS;

	if (!hd44780_is_code(ch))
		return ch;
	if (ch >= HD44780_CODE(HD44780_GLYPH_CODES))
		return REPLACEMENT;

	index /= HD44780_MAX_GLYPHS / lcd->info.glyphs;
	view->glyphs |= BIT(index);

	return SUBSCRIPT_ZERO + index;
}

static void read_view(struct lcd *lcd, struct view *view)
{
	char text[HD44780_RENDER_TEXT_MAX];
	struct hd44780_utf8 utf8 = { };
	ssize_t i, length, count = 0;

	/* The font may have changed. */
	lcd_call(lcd, HD44780_GET_INFO, &lcd->info);
	length = pread(lcd->fd, text, sizeof(text), 0);
	if (length < 0)
		lcd_failed(lcd);

	*view = (struct view) { .cell_width = 1 };
	for (i = 0; i < length; i++) {
		int ch = hd44780_utf8_add(&utf8, text[i]);

		if (ch < ' ')
			continue;
		view->cells[count] = stand_in(lcd, view, ch);
		view->cell_width = max(view->cell_width, wcwidth(view->cells[count++]));
	}
}

static void put_char(u32 ch)
{
	char bytes[HD44780_UTF8_MAX];

	fwrite(bytes, 1, hd44780_utf8_encode(ch, bytes), stdout);
}

static void draw_rule(const char *left, int length, const char *right)
{
	fputs(left, stdout);
	while (length--)
		fputs("─", stdout);
	puts(right);
}

static void draw_text(const struct lcd *lcd, const struct view *view)
{
	const u32 *cell = view->cells;
	u32 row, column;

	draw_rule("┌", lcd->info.columns * view->cell_width, "┐");
	for (row = 0; row < lcd->info.rows; row++) {
		fputs("│", stdout);
		for (column = 0; column < lcd->info.columns; column++, cell++) {
			/* The padding comes first, for an accent on its own to sit on. */
			printf("%*s", view->cell_width - abs(wcwidth(*cell)), "");
			put_char(*cell);
		}
		puts("│");
	}
	draw_rule("└", lcd->info.columns * view->cell_width, "┘");
}

/* Side by side, with two rows of dots to a line. */
static void draw_glyphs(const struct lcd *lcd, const struct hd44780_frame *frame, unsigned int mask)
{
	static const char *const halves[2][2] = { { " ", "▄" }, { "▀", "█" } };
	unsigned int row, index;
	int bit;

	for (row = 0; mask && row < lcd->info.glyph_rows; row += 2) {
		for (index = 0; index < HD44780_MAX_GLYPHS; index++) {
			const u8 *rows = frame->glyphs[index] + row;

			if (!(mask & BIT(index)))
				continue;
			put_char(row ? ' ' : SUBSCRIPT_ZERO + index);
			putchar(' ');
			for (bit = 4; bit >= 0; bit--)
				fputs(halves[rows[0] >> bit & 1][rows[1] >> bit & 1], stdout);
			fputs("  ", stdout);
		}
		putchar('\n');
	}
}

static int run_show(int argc, char **argv)
{
	bool in_place = watch && isatty(STDOUT_FILENO);
	struct hd44780_frame frame;
	struct lcd lcd, watcher;
	struct view view;

	/* The drawing is in UTF-8 whatever the locale, so the widths must be too. */
	setlocale(LC_CTYPE, "C.UTF-8");
	/* Each look resets poll(), so the one that tells of changes comes first, on its own. */
	lcd_open(&watcher, O_RDONLY);
	lcd_open(&lcd, O_RDONLY);
	catch_signals();

	do {
		lcd_call(&watcher, HD44780_GET_FRAME, &frame);
		read_view(&lcd, &view);
		if (in_place)
			fputs("\033[H\033[J", stdout);
		draw_text(&lcd, &view);
		draw_glyphs(&lcd, &frame, view.glyphs);
	} while (watch && !fflush(stdout) &&
		 wait_for(-1, ktime_add_ms(ktime_get(), FRAME_MS)) == WOKEN_BY_TIME &&
		 wait_for(watcher.fd, FOREVER) == WOKEN_BY_INPUT);

	return EXIT_SUCCESS;
}

static const struct opt options[] = {
	{ "--watch", opt_flag, &watch },
	{ }
};

const struct command show_command = {
	.name = "show",
	.usage = "[--watch]",
	.summary = "draw the display in the terminal",
	.run = run_show,
	.options = { options },
};
