/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _STAND_IN_VERSION_H
#define _STAND_IN_VERSION_H

/* These stand-ins are laid out as the newest kernels are. */
#define KERNEL_VERSION(major, minor, patch)	0
#define LINUX_VERSION_CODE			1

#endif
