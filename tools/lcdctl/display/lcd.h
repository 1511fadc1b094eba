/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_LCD_H
#define _LCDCTL_LCD_H

#include <glob.h>

#include "lcdctl.h"

#define SYSFS_CLASS	"/sys/class/misc/"

/**
 * struct lcd - an open display
 * @path: its device; unused in direct mode
 * @fd: the same, or -1 in direct mode
 * @info: as when it was opened; direct mode has the size only
 */
struct lcd {
	char path[PATH_MAX];
	int fd;
	struct hd44780_info info;
};

const char *lcd_status_name(u32 status);

/* All of these exit on failure. */
void lcd_find_all(glob_t *found);
const char *lcd_attribute(const char *folder, const char *name);
void lcd_resolve(const struct config *config, char path[PATH_MAX]);
void lcd_open(struct lcd *lcd, const struct config *config, int mode);
noreturn void lcd_failed(const struct lcd *lcd);
void lcd_call(const struct lcd *lcd, unsigned long request, void *arg);
struct hd44780_text lcd_field(const struct lcd *lcd, const struct config *config);
void lcd_put(const struct lcd *lcd, struct hd44780_text field, const char *text, size_t length);
void lcd_put_cells(const struct lcd *lcd, struct hd44780_text field, const u32 *cells,
		   size_t count);
void lcd_sync(const struct lcd *lcd);
void lcd_close(const struct lcd *lcd);

#endif
