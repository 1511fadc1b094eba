/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _STAND_IN_KERNEL_H
#define _STAND_IN_KERNEL_H

#include <assert.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/param.h>

#include <linux/types.h>

#define __printf(at, first)	__attribute((format(printf, at, first)))

#define U32_MAX			((u32)~0U)
#define U64_MAX			((u64)~0ULL)
#define BIT(n)			(1U << (n))
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define container_of(at, type, member) ((type *)((char *)(at) - offsetof(type, member)))
#define DIV_ROUND_UP(n, d)	howmany(n, d)

#define min(a, b)		({ __auto_type a_ = (a); __auto_type b_ = (b); MIN(a_, b_); })
#define max(a, b)		({ __auto_type c_ = (a); __auto_type d_ = (b); MAX(c_, d_); })
#define min_t(type, a, b)	({ type e_ = (a), f_ = (b); MIN(e_, f_); })
#define max_t(type, a, b)	({ type g_ = (a), h_ = (b); MAX(g_, h_); })
#define clamp(n, low, high)	min(max(n, low), high)
#define clamp_t(type, n, low, high) ((type)clamp((type)(n), (type)(low), (type)(high)))

static inline int kstrtoint(const char *text, unsigned int base, int *result)
{
	char *end;
	s64 number = strtoll(text, &end, base);

	if (end == text || *end)
		return -EINVAL;
	if (number < INT_MIN || number > INT_MAX)
		return -ERANGE;
	*result = number;

	return 0;
}

#endif
