/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_ATTACH_H
#define _LCDCTL_ATTACH_H

#include "wiring/wiring.h"

const char *attach_display(const struct wiring *given);

#endif
