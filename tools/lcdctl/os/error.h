/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_ERROR_H
#define _LCDCTL_ERROR_H

#include <stdnoreturn.h>

#include <linux/kernel.h>

#define EXIT_USAGE	2
#define SEE_HELP	": see lcdctl --help"

#define die(...)	quit(EXIT_FAILURE, __VA_ARGS__)
#define die_usage(...)	quit(EXIT_USAGE, __VA_ARGS__)

noreturn __printf(2, 3) void quit(int status, const char *format, ...);
const char *printable(char *text);

#endif
