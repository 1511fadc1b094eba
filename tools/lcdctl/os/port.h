/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_PORT_H
#define _LCDCTL_PORT_H

int port_open(const char *path);
void port_forget(int master);

#endif
