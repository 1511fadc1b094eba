/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_PAGES_H
#define _LCDCTL_PAGES_H

#include <stdbool.h>

int print_wrapped(int argc, char **argv, int delay_ms, bool loop);

#endif
