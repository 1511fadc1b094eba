/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_SYSTEM_H
#define _LCDCTL_SYSTEM_H

#include <glob.h>

#include "lcdctl.h"

#define OUR_DRIVER	"hd44780-gpio"
#define OUR_MODULE	"hd44780_gpio"
/* Both say what else they need, such as the kernel's headers. */
#define REINSTALL	"run 'sudo make install' or 'sudo dpkg-reconfigure hd44780-gpio-dkms'"

/* The strings that these return last until the next call. */
__printf(1, 2) const char *resolve(const char *format, ...);
__printf(1, 2) const char *display_of(const char *format, ...);
void load_module(const char *name);
int open_log(void);
const char *read_refusal(int log, const char *device);
const char *configfs_mount(void);
void find_attached(glob_t *found);

#endif
