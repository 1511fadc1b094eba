// SPDX-License-Identifier: GPL-2.0
/* A display, through the driver or in direct mode. */

#include <fcntl.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "screen/utf8.h"
#include "screen/values.h"
#include "wiring/direct.h"
#include "lcd.h"

/* The sysfs folders of this driver's displays. Free them with globfree(). */
void lcd_find_all(glob_t *found)
{
	size_t i;

	if (glob(SYSFS_CLASS "lcd*/bus_width", 0, NULL, found))
		*found = (glob_t) { };
	for (i = 0; i < found->gl_pathc; i++)
		*strrchr(found->gl_pathv[i], '/') = '\0';
}

/* Good until the next call; empty if there is no such attribute. */
const char *lcd_attribute(const char *folder, const char *name)
{
	static char value[256];
	int length = read_file(value, sizeof(value), "%s/%s", folder, name);

	if (length > 0 && value[length - 1] == '\n')
		value[length - 1] = '\0';

	return printable(value);
}

const char *lcd_status_name(u32 status)
{
	return status <= HD44780_STATUS_NOT_RESPONDING ? hd44780_status_names[status] : "unknown";
}

void lcd_resolve(const struct config *config, char path[PATH_MAX])
{
	const char *name = config->device ?: getenv("LCD_DEVICE");
	glob_t found;
	size_t i;

	if (!name || !*name)
		name = "lcd";
	snprintf(path, PATH_MAX, "%s%s", strchr(name, '/') ? "" : "/dev/", name);

	lcd_find_all(&found);
	for (i = 0; i < found.gl_pathc; i++) {
		if (!strcmp(lcd_attribute(found.gl_pathv[i], "label"), name)) {
			snprintf(path, PATH_MAX, "/dev/%s", basename(found.gl_pathv[i]));
			break;
		}
	}
	globfree(&found);
}

void lcd_failed(const struct lcd *lcd)
{
	switch (errno) {
	case EIO:
		die("%s: the panel cannot be reached: check its wires and power", lcd->path);
	case ENODEV:
		die("%s: the display has gone away: run 'lcdctl doctor'", lcd->path);
	case EBUSY:
		die("%s: another program has it open: wait for that one to end", lcd->path);
	case ENOTTY:
		die("%s is not a display of the hd44780-gpio driver: run 'lcdctl doctor'",
		    lcd->path);
	default:
		die("%s: %m: run 'lcdctl doctor'", lcd->path);
	}
}

void lcd_call(const struct lcd *lcd, unsigned long request, void *arg)
{
	if (ioctl(lcd->fd, request, arg))
		lcd_failed(lcd);
}

void lcd_open(struct lcd *lcd, const struct config *config, int mode)
{
	const struct hd44780_geometry *geo = &config->wiring.geo;

	if (config->direct) {
		*lcd = (struct lcd) {
			.fd = -1,
			.info.columns = geo->columns,
			.info.rows = geo->rows,
			.info.buffer_columns = geo->buffer_columns,
		};
		direct_open(&config->wiring);
		return;
	}

	lcd_resolve(config, lcd->path);
	/* If the path is a pipe or a terminal by mistake, neither wait for it nor adopt it. */
	lcd->fd = open(lcd->path, mode | O_CLOEXEC | O_NONBLOCK | O_NOCTTY);
	if (lcd->fd < 0)
		lcd_failed(lcd);
	lcd_call(lcd, HD44780_GET_INFO, &lcd->info);
}

/* The field that the options name, with its width worked out. */
struct hd44780_text lcd_field(const struct lcd *lcd, const struct config *config)
{
	const struct hd44780_info *info = &lcd->info;
	struct hd44780_text field = config->field;
	u32 edge = field.column < info->columns ? info->columns : info->buffer_columns;

	if (field.row >= info->rows)
		die_usage("there is no row %u: give --row from 0 to %u", field.row, info->rows - 1);
	if (field.column + (field.width ?: 1) > info->buffer_columns)
		die_usage("the field ends past column %u: give a smaller --col or --width",
			  info->buffer_columns - 1);

	field.width = field.width ?: edge - field.column;

	return field;
}

/* Shows UTF-8 in a field, of which only the place and the alignment count. */
void lcd_put(const struct lcd *lcd, struct hd44780_text field, const char *text, size_t length)
{
	/* More than any field holds; cut it between two characters. */
	if (length > sizeof(field.text))
		for (length = sizeof(field.text); (text[length] & 0xc0) == 0x80; length--)
			continue;

	memcpy(field.text, text, length);
	field.length = length;
	field.flags = HD44780_TEXT_UTF8;

	if (lcd->fd < 0)
		direct_put(&field);
	else
		lcd_call(lcd, HD44780_SET_TEXT, &field);
}

/* The same for at most HD44780_MAX_COLUMNS code points. */
void lcd_put_cells(const struct lcd *lcd, struct hd44780_text field, const u32 *cells, size_t count)
{
	char text[HD44780_MAX_COLUMNS * HD44780_UTF8_MAX];
	size_t length = 0;

	while (count--)
		length += hd44780_utf8_encode(*cells++, text + length);
	lcd_put(lcd, field, text, length);
}

/* Waits until the glass shows what was put. */
void lcd_sync(const struct lcd *lcd)
{
	if (lcd->fd < 0)
		direct_sync();
	else if (fsync(lcd->fd))
		lcd_failed(lcd);
}

/* Does that too. */
void lcd_close(const struct lcd *lcd)
{
	if (lcd->fd < 0)
		direct_sync();
	else if (close(lcd->fd))
		lcd_failed(lcd);
}
