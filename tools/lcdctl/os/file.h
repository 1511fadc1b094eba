/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_FILE_H
#define _LCDCTL_FILE_H

#include <linux/kernel.h>

/* The strings that these return last until the next call. */
__printf(3, 4) int read_file(void *buffer, size_t size, const char *format, ...);
const char *read_attribute(const char *folder, const char *name);
__printf(1, 2) const char *resolve(const char *format, ...);

#endif
