// SPDX-License-Identifier: GPL-2.0
/* marquee */

#include <fcntl.h>
#include <string.h>

#include "screen/charset.h"
#include "screen/text.h"
#include "text/input.h"
#include "display/lcd.h"

#define STEP_MS		300
/* Blanks between the text's end and its next start. */
#define GAP		3

/**
 * struct marquee - a row that scrolls
 * @lcd: the display
 * @field: where on it
 * @charset: its ROM, which decides how many cells some characters take
 * @cells: the text
 * @count: how many there are
 * @offset: of the first one on show
 * @turns: how often this text has come round
 */
struct marquee {
	struct lcd lcd;
	struct hd44780_text field;
	enum hd44780_charset charset;
	u32 cells[INPUT_LINE_MAX];
	size_t count;
	size_t offset;
	int turns;
};

static bool scrolls(const struct marquee *m)
{
	return m->count > m->field.width;
}

/* A narrow field gets a narrower gap, so that it is never all blank. */
static size_t period(const struct marquee *m)
{
	return m->count + min_t(u32, GAP, m->field.width - 1);
}

static void draw(const struct marquee *m)
{
	u32 i, window[HD44780_MAX_COLUMNS];

	for (i = 0; i < m->field.width; i++) {
		size_t at = scrolls(m) ? (m->offset + i) % period(m) : i;

		window[i] = at < m->count ? m->cells[at] : ' ';
	}
	lcd_put_cells(&m->lcd, m->field, window, m->field.width);
}

/* The same line again, as from a loop that polls a player, does not start it over. */
static bool take_line(struct marquee *m, const struct input *input)
{
	static u32 cells[INPUT_LINE_MAX];
	size_t count = hd44780_text_cells(m->charset, true, input->line, input->length, cells,
					  ARRAY_SIZE(cells));

	if (input->number > 1 && count == m->count && !memcmp(cells, m->cells, count * sizeof(u32)))
		return false;

	memcpy(m->cells, cells, count * sizeof(u32));
	m->count = count;
	m->offset = 0;
	m->turns = 0;

	return true;
}

static void run(struct marquee *m, struct input *input, const struct config *config)
{
	ktime_t next_step = FOREVER;

	while (!config->count || m->turns < config->count) {
		enum input_result result = input_next(input, next_step);

		if (result == INPUT_END &&
		    (!scrolls(m) || wait_for(-1, next_step) != WOKEN_BY_TIME))
			return;
		if (result == INPUT_SIGNAL)
			return;

		if (result != INPUT_LINE) {
			m->offset = (m->offset + 1) % period(m);
			m->turns += !m->offset;
		} else if (!take_line(m, input)) {
			continue;
		}

		draw(m);
		next_step = scrolls(m) ? ktime_add_ms(ktime_get(), config->delay_ms ?: STEP_MS) :
					 FOREVER;
	}
}

int command_marquee(const struct config *config)
{
	static struct marquee marquee;
	static struct input input;
	struct hd44780_state state;

	input_from_arguments(&input, config);
	lcd_open(&marquee.lcd, config, O_WRONLY);
	lcd_call(&marquee.lcd, HD44780_GET_STATE, &state);
	marquee.charset = state.charset < HD44780_CHARSETS ? state.charset : 0;
	marquee.field = lcd_field(&marquee.lcd, config);
	catch_signals();

	run(&marquee, &input, config);

	/* Leave the start of the text, not whatever piece of it was passing. */
	if (marquee.offset) {
		marquee.offset = 0;
		draw(&marquee);
	}
	lcd_close(&marquee.lcd);

	return EXIT_SUCCESS;
}
