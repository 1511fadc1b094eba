/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _HD44780_VALUES_H
#define _HD44780_VALUES_H

#include <linux/hd44780.h>
#include <linux/types.h>

#define HD44780_MAX_MS		86400000
#define HD44780_ROM_NAMES	"a00, a02, 0b, cyrillic, ascii or raw"
/* Room for the text of any value, with its NUL. */
#define HD44780_VALUE_MAX	64

/**
 * struct hd44780_setting - a field of &struct hd44780_state, and its text
 * @name: as in sysfs; NULL ends the table
 * @mask: its HD44780_STATE_* bit
 * @offset: of the field; the position has two
 * @max: its greatest value, unless that depends on the screen
 * @words: the names of its values, or NULL if it is a number
 */
struct hd44780_setting {
	const char *name;
	u32 mask;
	size_t offset;
	u32 max;
	const char *const *words;
};

extern const struct hd44780_setting hd44780_settings[];
extern const char *const hd44780_status_names[];

const struct hd44780_setting *hd44780_setting_find(const char *name);
u32 hd44780_setting_value(const struct hd44780_setting *setting, const struct hd44780_state *state);
int hd44780_setting_parse(const struct hd44780_setting *setting, const char *text,
			  struct hd44780_state *state);
void hd44780_setting_format(const struct hd44780_setting *setting,
			    const struct hd44780_state *state, char *text);
int hd44780_glyph_parse(const char *text, unsigned int rows, struct hd44780_glyph *glyph);
void hd44780_glyph_format(const struct hd44780_glyph *glyph, unsigned int rows, char *text);

#endif
