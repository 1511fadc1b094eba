/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _HD44780_COMPAT_H
#define _HD44780_COMPAT_H

/* What differs between the kernels that this driver builds against. */
#include <linux/kernel.h>

/* hex_to_bin() has left kernel.h. Older versions of sparse lack __has_include. */
#ifdef __has_include
#if __has_include("linux/hex.h")
#include <linux/hex.h>
#endif
#endif

#endif
