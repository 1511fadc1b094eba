/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_PLAIN_H
#define _LCDCTL_PLAIN_H

#include "terminal/escape.h"

size_t strip_escapes(struct hd44780_escape *escape, char *text, size_t length);

#endif
