/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _HD44780_COMPAT_H
#define _HD44780_COMPAT_H

/* What differs between the kernels that this driver builds against. */
#include <linux/kernel.h>
#include <linux/version.h>

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 4, 0)
#include <linux/hex.h>
#endif

#endif
