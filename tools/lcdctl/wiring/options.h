/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_WIRING_OPTIONS_H
#define _LCDCTL_WIRING_OPTIONS_H

#include "os/command.h"
#include "wiring.h"

/* WIRING on the command line, and whether any of it was given. */
extern struct opt wiring_options[];
extern bool wiring_is_given;

void wiring_options_init(void);
const struct wiring *wiring_get(void);
void print_wiring_help(void);

#endif
