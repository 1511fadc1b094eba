// SPDX-License-Identifier: GPL-2.0
/* Kernel modules. */

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "module.h"

/* Only root can. The caller looks whether it worked. */
void load_module(const char *name)
{
	char *const words[] = { (char *)"modprobe", (char *)"-q", (char *)name, NULL };
	pid_t child;

	if (!geteuid() && !posix_spawnp(&child, *words, NULL, NULL, words, environ))
		waitpid(child, NULL, 0);
}
