/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _STAND_IN_DELAY_H
#define _STAND_IN_DELAY_H

#include <linux/ktime.h>

static inline void ndelay(u32 ns)
{
	ktime_t until = ktime_get() + ns;

	while (ktime_get() <= until)
		continue;
}

#endif
