// SPDX-License-Identifier: GPL-2.0
/* Kernel modules. */

#include <unistd.h>

#include "child.h"
#include "module.h"

/* Only root can. The caller looks whether it worked. */
void load_module(const char *name)
{
	if (!geteuid())
		run_program("modprobe", "-q", name);
}
