// SPDX-License-Identifier: GPL-2.0
/* Settings and glyphs as text, the way sysfs and lcdctl spell them. */

#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../bus/variants.h"
#include "../compat.h"
#include "charset.h"
#include "values.h"

static const char *const fonts[] = {
	[HD44780_FONT_5X8] = "5x8",
	[HD44780_FONT_5X10] = "5x10",
};

static const char *const directions[] = {
	[HD44780_DIRECTION_LTR] = "ltr",
	[HD44780_DIRECTION_RTL] = "rtl",
};

/* Those of kstrtobool(), in pairs. It reads one letter, and would take "flash" for off. */
static const char *const booleans[] = {
	"n", "y", "no", "yes", "f", "t", "false", "true", "off", "on",
};

const char *const hd44780_status_names[] = {
	[HD44780_STATUS_OK] = "ok",
	[HD44780_STATUS_UNVERIFIED] = "unverified",
	[HD44780_STATUS_NOT_RESPONDING] = "not-responding",
};

#define FIELD(name)	offsetof(struct hd44780_state, name)

const struct hd44780_setting hd44780_settings[] = {
	{ "display", HD44780_STATE_DISPLAY, FIELD(display), 1, NULL },
	{ "cursor", HD44780_STATE_CURSOR, FIELD(cursor), 1, NULL },
	{ "blink", HD44780_STATE_BLINK, FIELD(blink), 1, NULL },
	{ "backlight", HD44780_STATE_BACKLIGHT, FIELD(backlight), 1, NULL },
	{ "position", HD44780_STATE_POSITION, FIELD(column), U32_MAX, NULL },
	{ "shift", HD44780_STATE_SHIFT, FIELD(shift), U32_MAX, NULL },
	{ "font", HD44780_STATE_FONT, FIELD(font), ARRAY_SIZE(fonts) - 1, fonts },
	{ "direction", HD44780_STATE_DIRECTION, FIELD(direction), ARRAY_SIZE(directions) - 1,
	  directions },
	{ "autoshift", HD44780_STATE_AUTOSHIFT, FIELD(autoshift), 1, NULL },
	{ "wrap", HD44780_STATE_WRAP, FIELD(wrap), 1, NULL },
	{ "scroll", HD44780_STATE_SCROLL, FIELD(scroll), 1, NULL },
	{ "charset", HD44780_STATE_CHARSET, FIELD(charset), HD44780_CHARSETS - 1,
	  hd44780_charset_names },
	{ "refresh_interval_ms", HD44780_STATE_REFRESH, FIELD(refresh_interval_ms),
	  HD44780_MAX_MS, NULL },
	{ "contrast", HD44780_STATE_CONTRAST, FIELD(contrast), HD44780_MAX_CONTRAST, NULL },
	{ "backlight_timeout_ms", HD44780_STATE_TIMEOUT, FIELD(backlight_timeout_ms),
	  HD44780_MAX_MS, NULL },
	{ }
};

const struct hd44780_setting *hd44780_setting_find(const char *name)
{
	const struct hd44780_setting *setting;

	for (setting = hd44780_settings; setting->name; setting++)
		if (!strcasecmp(setting->name, name))
			return setting;

	return NULL;
}

u32 hd44780_setting_value(const struct hd44780_setting *setting, const struct hd44780_state *state)
{
	return *(const u32 *)((const char *)state + setting->offset);
}

/* Copies the next word off the front of @text. Return: whether one is there and fits. */
static bool next_word(const char **text, char word[HD44780_VALUE_MAX])
{
	size_t length = 0;

	for (*text = skip_spaces(*text); **text && !isspace(**text) && **text != ','; ++*text) {
		if (length == HD44780_VALUE_MAX - 1)
			return false;
		word[length++] = **text;
	}
	word[length] = '\0';

	return length;
}

static int find_word(const char *const *words, int count, const char *word)
{
	while (--count >= 0 && strcasecmp(word, words[count]))
		continue;

	return count;
}

static int parse_value(const struct hd44780_setting *setting, const char **text, u32 *value)
{
	char word[HD44780_VALUE_MAX];
	int number, ret;

	if (!next_word(text, word))
		return -EINVAL;

	if (setting->words) {
		number = find_word(setting->words, setting->max + 1, word);
		*value = number;
		return number < 0 ? -EINVAL : 0;
	}

	number = find_word(booleans, ARRAY_SIZE(booleans), word);
	if (setting->max == 1 && number >= 0) {
		*value = number % 2;
		return 0;
	}

	ret = kstrtoint(word, 10, &number);
	if (ret)
		return ret;
	*value = number;

	return *value > setting->max ? -ERANGE : 0;
}

static const char *skip_comma(const char *text)
{
	text = skip_spaces(text);

	return *text == ',' ? text + 1 : text;
}

/* Fills in the setting's field and mask bit. Return: 0, -EINVAL or -ERANGE. */
int hd44780_setting_parse(const struct hd44780_setting *setting, const char *text,
			  struct hd44780_state *state)
{
	int ret;

	ret = parse_value(setting, &text, (u32 *)((char *)state + setting->offset));
	if (!ret && setting->mask == HD44780_STATE_POSITION) {
		text = skip_comma(text);
		ret = parse_value(setting, &text, &state->row);
	}
	if (ret)
		return ret;
	if (*skip_spaces(text))
		return -EINVAL;

	state->mask |= setting->mask;

	return 0;
}

void hd44780_setting_format(const struct hd44780_setting *setting,
			    const struct hd44780_state *state, char *text)
{
	u32 value = hd44780_setting_value(setting, state);

	if (setting->mask == HD44780_STATE_POSITION)
		snprintf(text, HD44780_VALUE_MAX, "%u %u", state->column, state->row);
	else if (setting->words && value <= setting->max)
		snprintf(text, HD44780_VALUE_MAX, "%s", setting->words[value]);
	else
		snprintf(text, HD44780_VALUE_MAX, "%d", (s32)value);
}

/* Takes @rows hex bytes, or none to free the slot. Return: 0, -EINVAL or -ERANGE. */
int hd44780_glyph_parse(const char *text, unsigned int rows, struct hd44780_glyph *glyph)
{
	unsigned int row = 0;

	memset(glyph->rows, 0, sizeof(glyph->rows));
	for (text = skip_spaces(text); *text; text = skip_spaces(text)) {
		bool prefixed = !strncasecmp(text, "0x", 2);

		if (prefixed)
			text += 2;
		if (row == rows || hex2bin(&glyph->rows[row], text, 1))
			return -EINVAL;
		if (glyph->rows[row++] > HD44780_GLYPH_DOTS)
			return -ERANGE;
		/* With commas and no prefix, the numbers may well be decimal. */
		text = prefixed ? skip_comma(text + 2) : text + 2;
	}
	glyph->flags = row ? 0 : HD44780_GLYPH_FREE;

	return row && row != rows ? -EINVAL : 0;
}

void hd44780_glyph_format(const struct hd44780_glyph *glyph, unsigned int rows, char *text)
{
	unsigned int row, length = 0;

	text[0] = '\0';
	for (row = 0; row < rows && !(glyph->flags & HD44780_GLYPH_FREE); row++)
		length += snprintf(text + length, HD44780_VALUE_MAX - length, "%s%02x",
				   row ? " " : "", glyph->rows[row]);
}
