/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _STAND_IN_HEX_H
#define _STAND_IN_HEX_H

#include <ctype.h>
#include <errno.h>

#include <linux/types.h>

static inline int hex_to_bin(unsigned char digit)
{
	if (!isxdigit(digit))
		return -1;

	return isdigit(digit) ? digit - '0' : tolower(digit) - 'a' + 10;
}

static inline int hex2bin(u8 *bytes, const char *digits, size_t count)
{
	for (; count--; digits += 2) {
		if (hex_to_bin(digits[0]) < 0 || hex_to_bin(digits[1]) < 0)
			return -EINVAL;
		*bytes++ = hex_to_bin(digits[0]) * 16 + hex_to_bin(digits[1]);
	}

	return 0;
}

#endif
