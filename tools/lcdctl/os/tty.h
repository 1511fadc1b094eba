/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_TTY_H
#define _LCDCTL_TTY_H

void tty_take(int fd);
void tty_give_back(void);

#endif
