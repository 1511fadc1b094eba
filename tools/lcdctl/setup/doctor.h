/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_DOCTOR_H
#define _LCDCTL_DOCTOR_H

#include "display/system.h"

#define RUN_AS_ROOT	"run 'sudo lcdctl doctor'"

__printf(3, 4) bool finding(const char *subject, const char *remedy, const char *format, ...);

/*
 * Each check prints what it finds, and returns whether all was well. A @device is a folder in
 * sysfs, and is @bound if a driver has it. No remedy may take a driver from a display.
 */
bool check_displays(void);
bool check_wiring(const char *device, bool bound);
void warn_of_pin_numbers(const char *device);
bool check_radix(const char *subject, const char *node);
bool check_address(const char *path, const char *folder);

bool is_display_node(const char *node);
size_t find_stranded(void);
const char *before_scan(void);

#endif
