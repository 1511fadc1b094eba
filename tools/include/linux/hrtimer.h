/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _STAND_IN_HRTIMER_H
#define _STAND_IN_HRTIMER_H

#include <linux/ktime.h>

#define hrtimer_resolution	1
#define HRTIMER_MODE_ABS	TIMER_ABSTIME

static inline int schedule_hrtimeout(const ktime_t *until, int mode)
{
	struct timespec time = ns_to_timespec(*until);

	return clock_nanosleep(CLOCK_MONOTONIC, mode, &time, NULL);
}

#endif
