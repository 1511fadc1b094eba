// SPDX-License-Identifier: GPL-2.0
/* What the screen looks like: as a controller's image, or as text. */

#include <linux/kernel.h>

#include "render.h"

/* What a slot holds. A character takes the slot that is worth least, if less than itself. */
enum worth {
	EMPTY,
	SPARE,		/* a shape that is no longer on show */
	UNSHOWN,	/* a glyph of the user's that is not on show */
	LEAVING,	/* one that still is on the glass, so a cell that moved in would blink */
	DRAWN,		/* plus the loss that its shape averts */
	RESERVED = DRAWN + HD44780_LOSSES,
};

/**
 * struct painter - the rendering of one controller's share of the screen
 * @screen: what is wanted
 * @slots: its drawn characters
 * @end: behind the last of their wishes
 * @shown: the blocks of the user's that this image shows
 * @worth: of each slot
 * @image: the result
 */
struct painter {
	const struct hd44780_screen *screen;
	struct hd44780_slots *slots;
	struct hd44780_wish *end;
	u8 shown;
	u8 worth[HD44780_MAX_GLYPHS];
	struct hd44780_image *image;
};

/**
 * struct spot - a cell of the glass
 * @address: in DDRAM, or -1 if it is not driven
 * @filled: text comes there
 * @source: from this cell of the screen
 */
struct spot {
	int address;
	bool filled;
	struct hd44780_place source;
};

static bool find_source(const struct hd44780_screen *screen, struct hd44780_place *place)
{
	return hd44780_geometry_source(screen->geo, screen->two_lines, place, screen->shift);
}

/* What is seen at a place on the glass, once the shift is applied. */
u32 hd44780_render_cell(const struct hd44780_screen *screen, struct hd44780_place place)
{
	return find_source(screen, &place) ? screen->cells[place.row][place.column] : ' ';
}

static u8 users_blocks(const struct hd44780_screen *screen, u8 code)
{
	return screen->defined & hd44780_code_blocks(code, hd44780_screen_tall(screen));
}

/* The ROM's character; share_slots() may put a better one in its place. */
static u8 code_for(struct painter *p, u32 ch, u8 address)
{
	struct hd44780_look look = hd44780_charset_look(p->screen->charset, ch);
	u8 blocks = users_blocks(p->screen, look.code);

	if (look.shapes[0])
		*p->end++ = (struct hd44780_wish) { look, address };
	p->shown |= blocks;

	/* A glyph that the user never defined would show whatever is drawn there. */
	return look.code < HD44780_GLYPH_CODES && !blocks ? HD44780_BLANK : look.code;
}

static void paint_run(struct painter *p, struct spot at, int count)
{
	const struct hd44780_screen *screen = p->screen;
	const u32 *cells = &screen->cells[at.source.row][at.source.column];
	u16 *ram = p->image->ram + HD44780_OP_DDRAM + at.address;
	struct hd44780_place cursor;
	int i;

	for (i = 0; i < count; i++)
		ram[i] = hd44780_is_plain(cells[i]) ? cells[i] :
			 code_for(p, cells[i], at.address + i);

	if (!screen->display || !(screen->cursor || screen->blink))
		return;

	cursor = hd44780_screen_position(screen);
	i = cursor.column - at.source.column;
	if (cursor.row == at.source.row && i >= 0 && i < count) {
		p->image->location = HD44780_OP_DDRAM + at.address + i;
		p->image->control |= (screen->cursor ? HD44780_CONTROL_CURSOR : 0) |
				     (screen->blink ? HD44780_CONTROL_BLINK : 0);
	}
}

static struct spot locate(const struct painter *p, int column, int row)
{
	const struct hd44780_screen *screen = p->screen;
	struct spot spot = { .source = { column, row } };

	spot.address = hd44780_geometry_address(screen->geo, screen->two_lines, spot.source,
						p->image->shift);
	spot.filled = find_source(screen, &spot.source);

	return spot;
}

/* Whether the cells up to @end, @distance on, follow each other in DDRAM and in the screen. */
static bool runs_to(struct spot at, struct spot end, int distance)
{
	return end.filled && end.address == at.address + distance &&
	       end.source.row == at.source.row && end.source.column == at.source.column + distance;
}

/* Geometry is dear, and a row is one run unless it is shifted or split. */
static void paint_row(struct painter *p, int row)
{
	int column, last = p->screen->geo->columns - 1;
	struct spot end = locate(p, last, row);

	for (column = 0; column <= last; column++) {
		struct spot at = locate(p, column, row);

		if (at.filled && runs_to(at, end, last - column)) {
			paint_run(p, at, last - column + 1);
			return;
		}

		if (at.filled)
			paint_run(p, at, 1);
		else if (at.address >= 0)
			p->image->ram[HD44780_OP_DDRAM + at.address] = HD44780_BLANK;
	}
}

static enum worth worth_before_wishes(const struct painter *p, int slot)
{
	u8 blocks = users_blocks(p->screen, hd44780_screen_glyph_code(p->screen, slot));

	if (!blocks)
		return p->slots->shapes[slot] ? SPARE : EMPTY;
	if (p->shown & blocks || p->screen->charset == HD44780_CHARSET_RAW)
		return RESERVED;

	return p->slots->shown & blocks ? LEAVING : UNSHOWN;
}

static int find_slot(const struct painter *p, u16 shape)
{
	int slot = hd44780_screen_glyphs(p->screen);

	while (--slot >= 0)
		if (p->slots->shapes[slot] == shape && p->worth[slot] != RESERVED)
			break;

	return slot;
}

/* Searches from the top, because users number their own glyphs from 0. */
static bool claim_slot(struct painter *p, u16 shape, enum worth worth)
{
	int slot, least = hd44780_screen_glyphs(p->screen) - 1;

	for (slot = least - 1; slot >= 0; slot--)
		if (p->worth[slot] < p->worth[least])
			least = slot;
	if (p->worth[least] >= worth)
		return false;

	p->slots->shapes[least] = shape;
	p->worth[least] = worth;

	return true;
}

/* A shape gives way only to one that is worth more, so a screen that stays keeps its look. */
static void share_slots(struct painter *p)
{
	const struct hd44780_wish *wish, *first = p->slots->wishes;
	int slot, loss;

	for (slot = 0; slot < (int)hd44780_screen_glyphs(p->screen); slot++)
		p->worth[slot] = worth_before_wishes(p, slot);

	for (wish = first; wish < p->end; wish++) {
		slot = find_slot(p, wish->look.shapes[0]);
		if (slot >= 0)
			p->worth[slot] = max_t(u8, p->worth[slot], DRAWN + wish->look.loss);
	}

	for (loss = HD44780_LOSSES - 1; loss >= 0; loss--)
		for (wish = first; wish < p->end; wish++)
			if (wish->look.loss == loss && find_slot(p, wish->look.shapes[0]) < 0 &&
			    !claim_slot(p, wish->look.shapes[0], DRAWN + loss))
				break;
}

static bool is_drawn(const struct painter *p, int slot)
{
	return slot >= 0 && p->worth[slot] >= DRAWN && p->worth[slot] != RESERVED;
}

static void grant_wishes(struct painter *p)
{
	const struct hd44780_wish *wish;

	for (wish = p->slots->wishes; wish < p->end; wish++) {
		int slot = find_slot(p, wish->look.shapes[0]);

		if (slot < 0 && wish->look.shapes[1])
			slot = find_slot(p, wish->look.shapes[1]);
		if (is_drawn(p, slot))
			p->image->ram[HD44780_OP_DDRAM + wish->address] =
				hd44780_screen_glyph_code(p->screen, slot);
	}
}

static void paint_glyphs(struct painter *p)
{
	unsigned int slot, row;

	for (slot = 0; slot < hd44780_screen_glyphs(p->screen); slot++) {
		u8 code = hd44780_screen_glyph_code(p->screen, slot);
		u16 *ram = p->image->ram + HD44780_OP_CGRAM + code * HD44780_GLYPH_BLOCK;
		u8 rows[HD44780_MAX_GLYPH_ROWS] = { };

		if (p->worth[slot] <= SPARE)
			continue;

		if (is_drawn(p, slot)) {
			hd44780_charset_rows(p->slots->shapes[slot], rows);
		} else {
			hd44780_screen_get_glyph(p->screen, slot, rows);
			p->slots->shapes[slot] = 0;
		}
		for (row = 0; row < hd44780_screen_glyph_rows(p->screen); row++)
			ram[row] = rows[row];
	}
}

/**
 * hd44780_render_image() - what a controller must hold to show the screen
 * @screen: the screen
 * @controller: which one
 * @shift_in_software: move the text itself, and leave the display shift at 0
 * @slots: that controller's drawn characters, kept from call to call
 * @image: the result; what cannot be seen is left unknown
 */
void hd44780_render_image(const struct hd44780_screen *screen, unsigned int controller,
			  bool shift_in_software, struct hd44780_slots *slots,
			  struct hd44780_image *image)
{
	struct painter p = {
		.screen = screen,
		.slots = slots,
		.end = slots->wishes,
		.image = image,
	};
	int row, ring = hd44780_geometry_ring(screen->geo, screen->two_lines);

	hd44780_image_forget(image);
	image->memory = screen->geo->memory;
	image->function = HD44780_OP_FUNCTION;
	if (screen->two_lines)
		image->function |= HD44780_FUNCTION_LINES;
	if (hd44780_screen_tall(screen))
		image->function |= HD44780_FUNCTION_TALL;

	/* Direction and autoshift have done their work in the screen already. */
	image->entry = HD44780_OP_ENTRY | HD44780_ENTRY_FORWARD;
	image->control = HD44780_OP_CONTROL | (screen->display ? HD44780_CONTROL_ON : 0);
	image->shift = shift_in_software || screen->geo->split ? 0 : (screen->shift + ring) % ring;

	for (row = 0; row < (int)screen->geo->rows; row++)
		if (hd44780_geometry_controller(screen->geo, row) == controller)
			paint_row(&p, row);
	share_slots(&p);
	grant_wishes(&p);
	paint_glyphs(&p);
	slots->shown = p.shown;
}

/* Return: how many bytes of UTF-8 went to @text, a line for each row. */
size_t hd44780_render_text(const struct hd44780_screen *screen, char *text)
{
	struct hd44780_place place;
	size_t length = 0;

	for (place.row = 0; place.row < (int)screen->geo->rows; place.row++) {
		for (place.column = 0; place.column < (int)screen->geo->columns; place.column++) {
			u32 ch = hd44780_render_cell(screen, place);

			/* The C1 controls are shown so, and would act on a terminal. */
			if (ch >= 0x80 && ch < 0xa0)
				ch = '?';
			length += hd44780_utf8_encode(hd44780_charset_char(screen->charset, ch),
						      text + length);
		}
		text[length++] = '\n';
	}

	return length;
}

/* FNV-1a, on whole numbers. */
static u32 digest(u32 sum, u32 number)
{
	return (sum ^ number) * 0x01000193;
}

/* Return: a number that changes with what can be seen of the screen, and with nothing else. */
u32 hd44780_render_digest(const struct hd44780_screen *screen)
{
	struct hd44780_place place = hd44780_screen_position(screen);
	u32 sum = digest(digest(screen->contrast + 1, screen->backlight), screen->display);
	unsigned int i, shown = 0;

	if (!screen->display)
		return sum;

	sum = digest(digest(sum, screen->two_lines), hd44780_screen_tall(screen));
	sum = digest(digest(sum, screen->cursor), screen->blink);
	if (screen->cursor || screen->blink)
		sum = digest(digest(sum, place.column), place.row);

	for (place.row = 0; place.row < (int)screen->geo->rows; place.row++) {
		for (place.column = 0; place.column < (int)screen->geo->columns; place.column++) {
			u32 ch = hd44780_render_cell(screen, place);

			sum = digest(sum, ch);
			if (ch - HD44780_CODE(0) < HD44780_GLYPH_CODES)
				shown |= users_blocks(screen, ch - HD44780_CODE(0));
		}
	}

	for (i = 0; i < HD44780_CGRAM_SIZE; i++)
		if (shown & BIT(i / HD44780_GLYPH_BLOCK))
			sum = digest(sum, screen->dots[i]);

	return sum;
}
