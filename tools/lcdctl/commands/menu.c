// SPDX-License-Identifier: GPL-2.0
/* menu */

#include <fcntl.h>

#include "screen/charset.h"
#include "screen/text.h"
#include "display/keys.h"
#include "display/loan.h"
#include "os/error.h"
#include "text/items.h"
#include "commands.h"

#define MARK		'>'
#define STEP_MS		300
/* A long item rests at each end, to be read. */
#define REST_MS		1000

static int timeout_ms;

/**
 * struct menu - a list to choose from
 * @lcd: the display
 * @charset: its ROM, which decides how many cells some characters take
 * @items: the list
 * @top: the item in the first row
 * @current: the one with the mark
 * @offset: its cells that have moved out to the left
 * @excess: its cells that the row has no room for
 */
struct menu {
	struct lcd lcd;
	enum hd44780_charset charset;
	struct items items;
	size_t top;
	size_t current;
	size_t offset;
	size_t excess;
};

static void draw_row(struct menu *m, u32 row)
{
	size_t i, count = 0, start = 0, index = m->top + row, width = m->lcd.info.columns - 1;
	u32 window[HD44780_MAX_COLUMNS] = { index == m->current ? MARK : ' ' };
	static u32 cells[INPUT_LINE_MAX];

	if (index < m->items.count)
		count = hd44780_text_cells(m->charset, true, m->items.list[index].label.at,
					   m->items.list[index].label.length, cells,
					   ARRAY_SIZE(cells));
	while (count && cells[count - 1] == ' ')
		count--;
	if (index == m->current) {
		m->excess = count - min(count, width);
		start = m->offset;
	}

	for (i = 0; i < width; i++)
		window[1 + i] = start + i < count ? cells[start + i] : ' ';
	lcd_put_cells(&m->lcd, (struct hd44780_text) { .row = row }, window, 1 + width);
}

/* Return: when the current item is to move. */
static ktime_t draw(struct menu *m)
{
	u32 row;

	for (row = 0; row < m->lcd.info.rows; row++)
		draw_row(m, row);
	if (!m->excess)
		return FOREVER;

	return ktime_add_ms(ktime_get(), m->offset % m->excess ? STEP_MS : REST_MS);
}

/* The ends are joined, so one key is enough to reach each item. */
static void move(struct menu *m, bool down)
{
	size_t rows = m->lcd.info.rows;

	m->current = (m->current + (down ? 1 : m->items.count - 1)) % m->items.count;
	m->top = clamp(m->top, m->current - min(m->current, rows - 1), m->current);
	m->offset = 0;
}

static ktime_t deadline(void)
{
	return timeout_ms ? ktime_add_ms(ktime_get(), timeout_ms) : FOREVER;
}

/* Return: whether the current item was chosen. */
static bool choose_item(struct menu *m)
{
	ktime_t end = deadline();

	for (;;) {
		enum press press;
		enum wakeup wakeup = keys_wait(sooner(draw(m), end), &press);

		if (wakeup == WOKEN_BY_SIGNAL)
			return false;
		if (wakeup == WOKEN_BY_TIME) {
			if (end != FOREVER && ktime_get() >= end)
				return false;
			m->offset = (m->offset + 1) % (m->excess + 1);
			continue;
		}

		lcd_wake(&m->lcd);
		/* A plate has no back key, so left is one too. */
		if (press != PRESS_UP && press != PRESS_DOWN)
			return press == PRESS_SELECT || press == PRESS_RIGHT;
		move(m, press == PRESS_DOWN);
		end = deadline();
	}
}

static int run_menu(int argc, char **argv)
{
	static struct input input;
	static struct menu menu;
	const struct bytes *choice;
	bool chosen;
	int i;

	lcd_open(&menu.lcd, O_RDWR);
	menu.charset = lcd_charset(&menu.lcd);

	/* The keys come later: the items' source may want the terminal, as sudo does. */
	for (i = 0; i < argc; i++)
		items_add_word(&menu.items, argv[i]);
	if (!argc) {
		input_from_arguments(&input, 0, NULL);
		items_add_lines(&menu.items, &input);
	}
	if (!menu.items.count)
		die("there are no items: give them as arguments, or as lines of standard input");

	catch_signals();
	keys_open(&menu.lcd, KEYS_ALONE);
	loan_begin(&menu.lcd);
	chosen = choose_item(&menu);
	loan_end();
	keys_close();
	lcd_close(&menu.lcd);

	choice = &menu.items.list[menu.current].given;
	if (chosen) {
		fwrite(choice->at, 1, choice->length, stdout);
		putchar('\n');
	}
	items_free(&menu.items);

	return chosen ? EXIT_SUCCESS : EXIT_NO_CHOICE;
}

static const struct opt options[] = {
	{ "--timeout", opt_number, &timeout_ms, 1, MAX_DELAY_MS, .since = RELEASE_1_2 },
	{ }
};

const struct command menu_command = {
	.name = "menu",
	.usage = "[--keys DEVICE] [--timeout MS] [ITEM]...",
	.summary = "show ITEMs or the lines of standard input,\n"
		   "and print the one that is chosen",
	.run = run_menu,
	.max_args = INT_MAX,
	.options = { options, keys_options },
};
