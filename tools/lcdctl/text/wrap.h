/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_WRAP_H
#define _LCDCTL_WRAP_H

#include <linux/hd44780.h>
#include <linux/types.h>

size_t wrap_row(enum hd44780_charset charset, u32 width, const char *text, size_t length,
		size_t *shown);

#endif
