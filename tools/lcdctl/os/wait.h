/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_WAIT_H
#define _LCDCTL_WAIT_H

#include <linux/ktime.h>

#define FOREVER		0
/* The most that an option may ask for. */
#define MAX_DELAY_MS	3600000

enum wakeup {
	WOKEN_BY_INPUT,
	WOKEN_BY_TIME,
	WOKEN_BY_SIGNAL,
};

void catch_signals(void);
enum wakeup wait_for(int fd, ktime_t until);

#endif
