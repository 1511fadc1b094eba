// SPDX-License-Identifier: GPL-2.0
/*
 * What the glass has for each character of a screen, by the driver's own rendering. Of shapes
 * that are worth the same, those that came first have the slots, and only the driver knows
 * which did. So the screen is rendered after each past that could make a difference.
 */

#include <string.h>

#include <linux/kernel.h>

#include "panel/render.h"
#include "stand-ins.h"

static void note_cell(const struct hd44780_screen *screen, const struct hd44780_slots *slots,
		      u32 ch, u16 code, struct forms *forms)
{
	struct hd44780_look look = hd44780_charset_look(screen->charset, ch);
	u16 shape = 0;
	int form = FORMS - 1;

	if (look.shapes[0] && code < HD44780_GLYPH_CODES) {
		shape = slots->shapes[code / hd44780_screen_glyph_code(screen, 1)];
		form = shape != look.shapes[0];
	}
	forms->chars[form] = hd44780_charset_form(screen->charset, ch, shape);
}

static void render(const struct hd44780_screen *screen, unsigned int controller,
		   struct hd44780_slots *slots, struct forms found[][HD44780_MAX_COLUMNS])
{
	const struct hd44780_geometry *geo = screen->geo;
	struct hd44780_image image;
	struct hd44780_place at;

	hd44780_render_image(screen, controller, true, slots, &image);
	for (at.row = 0; at.row < (int)geo->rows; at.row++) {
		for (at.column = 0; at.column < (int)geo->columns; at.column++) {
			int address = hd44780_geometry_address(geo, screen->two_lines, at, 0);

			if (address >= 0 && hd44780_geometry_controller(geo, at.row) == controller)
				note_cell(screen, slots, hd44780_render_cell(screen, at),
					  image.ram[HD44780_OP_DDRAM + address],
					  &found[at.row][at.column]);
		}
	}
}

/* Whether the shape of @wish has got no slot, and is named by no wish before it. */
static bool is_left_out(const struct hd44780_slots *slots, const struct hd44780_wish *wish)
{
	const struct hd44780_wish *other;
	size_t slot;

	for (slot = 0; slot < ARRAY_SIZE(slots->shapes); slot++)
		if (slots->shapes[slot] == wish->look.shapes[0])
			return false;
	for (other = slots->wishes; other < wish; other++)
		if (other->look.shapes[0] == wish->look.shapes[0])
			return false;

	return true;
}

void stand_ins_find(const struct hd44780_screen *screen,
		    struct forms found[HD44780_MAX_ROWS][HD44780_MAX_COLUMNS])
{
	unsigned int controller, slot;

	memset(found, 0, HD44780_MAX_ROWS * sizeof(*found));
	for (controller = 0; controller < screen->geo->controllers; controller++) {
		struct hd44780_slots fresh = { }, past;
		const struct hd44780_wish *wish;

		render(screen, controller, &fresh, found);
		for (wish = fresh.wishes; wish < fresh.wishes + ARRAY_SIZE(fresh.wishes); wish++) {
			if (!wish->look.shapes[0] || !is_left_out(&fresh, wish))
				continue;
			for (slot = 0; slot < hd44780_screen_glyphs(screen); slot++) {
				past = fresh;
				past.shapes[slot] = wish->look.shapes[0];
				render(screen, controller, &past, found);
			}
		}
	}
}
