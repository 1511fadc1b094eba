/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _STAND_IN_TYPES_H
#define _STAND_IN_TYPES_H

/* This folder stands in for the kernel's headers, so the driver's core builds in user space. */
#include_next <linux/types.h>
#include <stdbool.h>
#include <stddef.h>

#define u8	__u8
#define u16	__u16
#define u32	__u32
#define u64	__u64
#define s32	__s32
#define s64	__s64

#endif
