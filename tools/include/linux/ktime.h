/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _STAND_IN_KTIME_H
#define _STAND_IN_KTIME_H

#include <time.h>

#include <linux/types.h>

#define NSEC_PER_USEC		1000U
#define NSEC_PER_MSEC		1000000LL
#define NSEC_PER_SEC		1000000000

#define ktime_t			s64
#define ktime_to_ns(t)		((s64)(t))
#define ktime_sub(a, b)		((a) - (b))
#define ktime_sub_ns(t, ns)	((t) - (ns))
#define ktime_add_ns(t, ns)	((t) + (ns))
#define ktime_add_ms(t, ms)	((t) + (ms) * NSEC_PER_MSEC)
#define ktime_after(a, b)	((a) > (b))

static inline ktime_t ktime_get(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return (ktime_t)now.tv_sec * NSEC_PER_SEC + now.tv_nsec;
}

static inline struct timespec ns_to_timespec(s64 ns)
{
	return (struct timespec) { ns / NSEC_PER_SEC, ns % NSEC_PER_SEC };
}

#endif
