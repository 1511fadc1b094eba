/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_WORDS_H
#define _LCDCTL_WORDS_H

#include "wiring.h"

/* The strings that these return last until the next call. */
const char *option_of(const char *parameter);
const char *property_value(const struct hd44780_config *config,
			   const struct hd44780_property *property);
bool is_usual(const struct hd44780_config *config, const struct hd44780_property *property);
const char *join_lines(const struct wiring *wiring, const struct hd44780_property *pins,
		       const char *between);
void wiring_describe(const struct wiring *wiring,
		     void (*say)(const char *option, const char *value));

#endif
