/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_TTY_H
#define _LCDCTL_TTY_H

enum tty_keys {
	TTY_PLAIN_KEYS,		/* Ctrl-C is still a signal */
	TTY_ALL_KEYS,		/* each byte as it is typed */
};

void tty_take(int fd, enum tty_keys keys);
void tty_give_back(void);

#endif
