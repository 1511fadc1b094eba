/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_DIRECT_H
#define _LCDCTL_DIRECT_H

#include "display/lcd.h"
#include "wiring.h"

/* These exit on failure. Direct mode has one panel at a time, until lcd_close(). */
void direct_open(struct lcd *lcd, const struct wiring *wiring);
void open_display(struct lcd *lcd);

#endif
