/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_FOLLOW_H
#define _LCDCTL_FOLLOW_H

#include <stdbool.h>

int print_following(int argc, char **argv, bool wrap);

#endif
