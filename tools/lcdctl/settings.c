// SPDX-License-Identifier: GPL-2.0
/* get, set, info and list */

#include <fcntl.h>
#include <string.h>
#include <sys/ioctl.h>

#include "charset.h"
#include "lcd.h"
#include "values.h"

#define MAX_VALUES	32

/**
 * struct value - an attribute, as sysfs spells it
 * @name: its name
 * @text: its value
 */
struct value {
	char name[32];
	char text[HD44780_VALUE_MAX];
};

static struct value *add_value(struct value *value, const char *name, const char *text)
{
	snprintf(value->name, sizeof(value->name), "%s", name);
	snprintf(value->text, sizeof(value->text), "%s", text);

	return value + 1;
}

static struct value *add_number(struct value *value, const char *name, u32 number)
{
	char text[16];

	snprintf(text, sizeof(text), "%u", number);

	return add_value(value, name, text);
}

static const char *status_name(u32 status)
{
	return status <= HD44780_STATUS_NOT_RESPONDING ? hd44780_status_names[status] : "unknown";
}

/* Return: the end of what it has added. */
static struct value *add_facts(struct value *value, const struct hd44780_info *info)
{
	value = add_value(value, "label", info->label);
	value = add_number(value, "columns", info->columns);
	value = add_number(value, "rows", info->rows);
	value = add_number(value, "bus_width", info->bus_width);
	value = add_value(value, "status", status_name(info->status));

	return add_number(value, "recoveries", info->recoveries);
}

static struct value *add_settings(struct value *value, const struct lcd *lcd)
{
	const struct hd44780_setting *setting;
	struct hd44780_state state;
	u32 index;

	lcd_call(lcd, HD44780_GET_STATE, &state);
	for (setting = hd44780_settings; setting->name; setting++, value++) {
		add_value(value, setting->name, "");
		hd44780_setting_format(setting, &state, value->text);
	}

	for (index = 0; index < HD44780_MAX_GLYPHS; index++, value++) {
		struct hd44780_glyph glyph = { .index = index, .flags = HD44780_GLYPH_FREE };

		if (index < lcd->info.glyphs)
			lcd_call(lcd, HD44780_GET_GLYPH, &glyph);
		snprintf(value->name, sizeof(value->name), "glyph%u", index);
		hd44780_glyph_format(&glyph, lcd->info.glyph_rows, value->text);
	}

	return value;
}

static noreturn void no_such_setting(const char *name)
{
	die_usage("there is no setting '%s': 'lcdctl get' lists them", name);
}

int command_get(const struct config *config)
{
	struct value values[MAX_VALUES], *value, *end;
	struct lcd lcd;

	lcd_open(&lcd, config, O_RDONLY);
	end = add_settings(add_facts(values, &lcd.info), &lcd);

	for (value = values; value < end; value++) {
		if (!config->argc) {
			printf("%s=%s\n", value->name, printable(value->text));
		} else if (!strcmp(value->name, config->argv[0])) {
			puts(printable(value->text));
			return EXIT_SUCCESS;
		}
	}
	if (config->argc)
		no_such_setting(config->argv[0]);

	return EXIT_SUCCESS;
}

static noreturn void bad_value(const struct lcd *lcd, const struct hd44780_setting *setting,
			       const char *text)
{
	char choices[80] = "";
	u32 i, length = 0;

	if (setting->mask == HD44780_STATE_POSITION)
		die_usage("position cannot be '%s': give a column up to %u and a row up to %u",
			  text, lcd->info.columns - 1, lcd->info.rows - 1);
	if (setting->mask == HD44780_STATE_SHIFT)
		die_usage("shift cannot be '%s': give a number of cells, less than a full turn",
			  text);
	if (!setting->words)
		die_usage("%s cannot be '%s': give 0 %s %u", setting->name, text,
			  setting->max == 1 ? "or" : "to", setting->max);

	for (i = 0; i <= setting->max; i++)
		length += snprintf(choices + length, sizeof(choices) - length, "%s%s",
				   !i ? "" : i < setting->max ? ", " : " or ", setting->words[i]);
	die_usage("%s cannot be '%s': give %s", setting->name, text, choices);
}

static void set_state(const struct lcd *lcd, const struct hd44780_setting *setting,
		      const char *text)
{
	struct hd44780_state state = { };

	if (hd44780_setting_parse(setting, text, &state))
		bad_value(lcd, setting, text);
	if (!ioctl(lcd->fd, HD44780_SET_STATE, &state))
		return;
	if (errno == EINVAL)
		bad_value(lcd, setting, text);
	lcd_failed(lcd);
}

static void set_glyph(const struct lcd *lcd, const char *number, const char *text)
{
	struct hd44780_glyph glyph = {
		.index = parse_number("the glyph", number, 0, lcd->info.glyphs - 1),
	};

	if (hd44780_glyph_parse(text, lcd->info.glyph_rows, &glyph))
		die_usage("a glyph cannot be '%s': give %u hex bytes up to 1f, or '' to free it",
			  text, lcd->info.glyph_rows);
	lcd_call(lcd, HD44780_SET_GLYPH, &glyph);
}

int command_set(const struct config *config)
{
	const char *name = config->argv[0];
	const struct hd44780_setting *setting = hd44780_setting_find(name);
	char *text = join_words(config->argc - 1, config->argv + 1);
	struct value facts[MAX_VALUES], *end;
	struct lcd lcd = { };

	for (end = add_facts(facts, &lcd.info); end > facts; end--)
		if (!strcmp(end[-1].name, name))
			die_usage("%s is read-only: 'lcdctl get %s' prints it", name, name);
	if (!setting && strncmp(name, "glyph", strlen("glyph")))
		no_such_setting(name);

	lcd_open(&lcd, config, O_WRONLY);
	if (setting)
		set_state(&lcd, setting, text);
	else
		set_glyph(&lcd, name + strlen("glyph"), text);
	lcd_close(&lcd);
	free(text);

	return EXIT_SUCCESS;
}

/* Bytes that are no UTF-8 become U+FFFD, as JSON has no way to hold them. */
static void print_json_string(const char *text)
{
	putchar('"');
	while (*text) {
		struct hd44780_utf8 utf8 = { };
		const char *start = text;
		int ch = hd44780_utf8_add(&utf8, *text++);

		while (ch == HD44780_UTF8_INCOMPLETE && hd44780_utf8_continues(&utf8, *text))
			ch = hd44780_utf8_add(&utf8, *text++);
		if (ch < ' ' || ch == '"' || ch == '\\')
			printf("\\u%04x", ch < 0 ? 0xfffd : ch);
		else
			fwrite(start, 1, text - start, stdout);
	}
	putchar('"');
}

static void print_json(const struct lcd *lcd, const char *charset)
{
	const struct hd44780_info *info = &lcd->info;

	printf("{\"device\": ");
	print_json_string(lcd->path);
	printf(", \"label\": ");
	print_json_string(info->label);
	printf(", \"columns\": %u, \"rows\": %u, \"buffer_columns\": %u, \"bus_width\": %u",
	       info->columns, info->rows, info->buffer_columns, info->bus_width);
	printf(", \"controllers\": %u, \"charset\": \"%s\", \"has_backlight\": %s, \"reads\": %s",
	       info->controllers, charset,
	       info->features & HD44780_FEATURE_BACKLIGHT ? "true" : "false",
	       info->features & HD44780_FEATURE_READS ? "true" : "false");
	printf(", \"status\": \"%s\", \"recoveries\": %u}\n", status_name(info->status),
	       info->recoveries);
}

int command_info(const struct config *config)
{
	char charset[HD44780_VALUE_MAX];
	struct hd44780_state state;
	struct hd44780_info *info;
	struct lcd lcd;

	lcd_open(&lcd, config, O_RDONLY);
	lcd_call(&lcd, HD44780_GET_STATE, &state);
	hd44780_setting_format(hd44780_setting_find("charset"), &state, charset);

	if (config->json) {
		print_json(&lcd, charset);
		return EXIT_SUCCESS;
	}

	info = &lcd.info;
	printf("device:     %s\n", lcd.path);
	if (*info->label)
		printf("label:      %s\n", printable(info->label));
	printf("size:       %ux%u, with memory for %u columns\n", info->columns, info->rows,
	       info->buffer_columns);
	printf("bus:        %u-bit, %s\n", info->bus_width,
	       info->features & HD44780_FEATURE_READS ? "with reads" : "write-only");
	printf("backlight:  %s\n",
	       info->features & HD44780_FEATURE_BACKLIGHT ? "can be switched" : "not wired");
	printf("charset:    %s\n", charset);
	printf("status:     %s\n", status_name(info->status));
	printf("recoveries: %u\n", info->recoveries);

	return EXIT_SUCCESS;
}

/* From sysfs, so that it needs no access to the devices. */
int command_list(const struct config *config)
{
	static const char *const parts[][2] = {
		{ "\t", "columns" }, { "x", "rows" }, { "\t", "status" }, { "\t", "label" },
	};
	size_t i, part;
	glob_t found;

	lcd_find_all(&found);
	if (!found.gl_pathc)
		die("there is no display: run 'lcdctl doctor'");

	for (i = 0; i < found.gl_pathc; i++) {
		printf("/dev/%s", basename(found.gl_pathv[i]));
		for (part = 0; part < ARRAY_SIZE(parts); part++)
			printf("%s%s", parts[part][0],
			       lcd_attribute(found.gl_pathv[i], parts[part][1]));
		putchar('\n');
	}
	globfree(&found);

	return EXIT_SUCCESS;
}
