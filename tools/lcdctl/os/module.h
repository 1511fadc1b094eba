/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_MODULE_H
#define _LCDCTL_MODULE_H

void load_module(const char *name);

#endif
